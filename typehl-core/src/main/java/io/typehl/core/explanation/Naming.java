package io.typehl.core.explanation;

import io.typehl.core.ast.Compound;
import io.typehl.core.ast.Expression;
import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Invocation;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.kernel.program.Trail;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Substitution;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.notation.Notation;
import io.typehl.core.search.Parts;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Shape;
import io.typehl.core.state.State;
import io.typehl.core.text.Spellings;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes a state's values in the user's words: by a name in scope, by the expression that gave
 * them, by what they are built from, or by how they are reached from one of those. A hidden name
 * and the witness of an existential get primes, and any other value is {@code _}.
 */
final class Naming extends Notation {
  private static final int DEEPEST = 4;
  private static final int LONGEST_NAME = 40;

  /** The names that the rules give to values that the program does not name. */
  private static final Set<String> INTERNAL =
      Set.of("value", "field", "content", "result", "function", "payload", "argument", "");

  private final State state;
  private final Demand demand;
  private final Map<Term.Variable, String> names = new LinkedHashMap<>();

  /** The names of the very variables, which tell apart two values that were found to be equal. */
  private final Map<Term.Variable, String> spellings = new HashMap<>();

  private final Set<String> taken = new HashSet<>();
  private final Map<Term.Variable, Term> definitions = new HashMap<>();
  private final Map<Term.Variable, String> hidden = new HashMap<>();
  private final Map<Term.Variable, String> paths = new HashMap<>();

  /** The primed names, which all the states of one message share. */
  private final Map<Term.Variable, String> invented;

  /**
   * The numbered names of binders that would else read as the function's own, and their written
   * ones.
   */
  private final Map<String, String> numbered;

  /** The values that only a binder names, so that code cannot mention them. */
  private final Set<Term.Variable> binders = new HashSet<>();

  Naming(State state, Demand demand) {
    this(state, demand, List.of(), new LinkedHashMap<>(), new LinkedHashMap<>());
  }

  private Naming(
      State state,
      Demand demand,
      List<Formula> more,
      Map<Term.Variable, String> invented,
      Map<String, String> numbered) {
    this.numbered = numbered;
    this.invented = invented;
    this.state = state;
    this.demand = demand;
    for (Formula fact : Lists.concat(state.log(), more)) {
      if (fact instanceof Formula.Equal equal
          && equal.left() instanceof Term.Variable variable
          && !(equal.right() instanceof Term.Variable)) {
        definitions.putIfAbsent(state.find(variable), equal.right());
      }
    }
    Map<Term, Code> operands = operands(demand);
    operands.forEach(
        (value, code) -> give(value, code instanceof Code.Value ? Phrases.text(code) : ""));
    nameVariables();
    operands.forEach((value, code) -> nameExpression(value, code, DEEPEST));
    nameParts();
  }

  /** Names the values of a later state, of which some more facts may define some. */
  Naming in(State later, List<Formula> more) {
    return new Naming(later, demand, more, invented, numbered);
  }

  /** Returns the values that the demand is about, each with the first expression that gave it. */
  static Map<Term, Code> operands(Demand demand) {
    Map<Term, Code> operands = new LinkedHashMap<>();
    Code code = demand.code();
    Invocation call = demand.goals().invocation();
    if (call != null && code instanceof Code.Call written) {
      operands.put(call.callee(), written.callee());
      for (int i = 0; i < call.arguments().size(); i++) {
        operands.putIfAbsent(call.arguments().get(i), written.arguments().get(i));
      }
    } else if (demand.subject() != null && code != null) {
      List<Code> parts = Parts.of(code);
      boolean whole =
          demand.kind() == Demand.Kind.POSTCONDITION
              || demand.kind() == Demand.Kind.CONDITION
              || demand.kind() == Demand.Kind.PAYLOAD
              || parts.isEmpty();
      if (demand.kind() != Demand.Kind.ESCAPE && demand.kind() != Demand.Kind.ESCAPE_FROM_PAR) {
        operands.put(
            demand.subject(),
            whole ? code : parts.get(demand.kind() == Demand.Kind.RIGHT_OPERAND ? 1 : 0));
      }
      Term index = ElementMessage.indexOf(demand);
      if (index != null) {
        operands.putIfAbsent(index, parts.get(1));
      }
      if ((code instanceof Code.Write || code instanceof Code.Store)
          && demand.kind() == Demand.Kind.WRITE
          && !demand.goals().goals().isEmpty()
          && demand.goals().formula(0) instanceof Formula.Is stored) {
        operands.putIfAbsent(stored.subject(), parts.get(parts.size() - 1));
      }
    }
    return operands;
  }

  private void nameVariables() {
    List<Trail.Named> visible = new ArrayList<>();
    for (Trail trail = demand.path().trail(); trail != null; trail = trail.earlier()) {
      if (trail instanceof Trail.Named named && named.name().name().isEmpty()) {
        continue;
      }
      if (trail instanceof Trail.Named named && taken.add(named.name().name())) {
        // A `var` names the value that it has now.
        Term now = demand.path().scope().apply(named.name());
        visible.add(
            now.equals(named.name()) ? named : new Trail.Named(named.earlier(), named.name(), now));
      } else if (trail instanceof Trail.Named named
          && named.value() instanceof Term.Variable value) {
        hidden.put(state.find(value), named.name().name());
      }
    }
    Goals.Hypothesis claim = demand.goals().hypothesis();
    for (Term value : claim == null ? List.<Term>of() : claim.values()) {
      give(value, value instanceof Term.Variable variable ? variable.name() : "");
    }
    for (Formula fact : demand.kind() == Demand.Kind.OVERLAP ? state.log() : List.<Formula>of()) {
      FreeVariables.of(fact)
          .values()
          .forEach(value -> give(value, INTERNAL.contains(value.name()) ? "" : value.name()));
    }
    Collections.reverse(visible);
    visible.forEach(named -> give(named.value(), named.name().name()));
    Signature.Case promise = demand.path().body() == null ? null : demand.path().body().promise();
    for (Binder binder : promise == null ? List.<Binder>of() : promise.binders()) {
      if (binder instanceof Term.Variable value && !taken.contains(value.name())) {
        if (demand.path().scope().apply(value) instanceof Term.Variable meant
            && !isWritten(meant)) {
          binders.add(state.find(meant));
        }
        give(demand.path().scope().apply(value), value.name());
      }
    }
  }

  private void nameExpression(Term value, Code code, int depth) {
    if (!(value instanceof Term.Variable variable) || spellings.containsKey(variable)) {
      return;
    }
    Term definition = definitions.get(state.find(variable));
    if (!(code instanceof Code.Primitive
        && definition != null
        && canName(new Formula.Equal(definition, definition)))) {
      String text = expression(code, depth == DEEPEST);
      String name = text;
      for (int count = 2; names.containsValue(name) && !isWritten(value); count++) {
        name = text + "#" + count;
      }
      give(value, name);
    }
    Shape shape = state.shape(value);
    if (code instanceof Code.Construct built && shape != null && depth > 0) {
      for (int field = 0; field < shape.fields().size(); field++) {
        nameExpression(part(variable, shape, field), built.fields().get(field), depth - 1);
      }
    }
  }

  /** Returns an expression's text, in a form that can stand in a formula. */
  private String expression(Code code, boolean outermost) {
    String text = Phrases.text(code);
    Signature signature = demand.path().body() == null ? null : demand.path().body().signature();
    boolean lengthy = text.length() > LONGEST_NAME;
    if (code instanceof Code.Lambda) {
      return "(fun ...)";
    } else if (lengthy
        && outermost
        && demand.kind() == Demand.Kind.POSTCONDITION
        && signature != null
        && !taken.contains(signature.result().name())) {
      return signature.result().name();
    } else if (lengthy && (code instanceof Code.Call || code instanceof Code.Construct)) {
      return (code instanceof Code.Call call
              ? Phrases.text(call.callee())
              : ((Code.Construct) code).constructor().name())
          + "(...)";
    }
    boolean arithmetic =
        code instanceof Code.Primitive primitive
            && primitive.operator().compareTo(Code.Operator.CONCATENATE) <= 0;
    boolean closed =
        arithmetic
            || code.source() instanceof Expression.Variable
            || (code instanceof Code.Value && code.source().children().size() < 2)
            || code instanceof Code.Call
            || code instanceof Code.Construct
            || code instanceof Code.Read
            || code instanceof Code.Index
            || code.source() instanceof Compound.ConstructNamed
            || code.source() instanceof Compound.ReadNamedField;
    return closed ? text : "(" + text + ")";
  }

  private Term part(Term.Variable whole, Shape shape, int field) {
    int owned = shape.constructor().isMutable(field) ? state.indexOfField(whole, field) : -1;
    return owned < 0
        ? shape.fields().get(field)
        : ((Chunk.Field) state.heap().get(owned)).content();
  }

  /** Gives each value that can be reached from a named one the shortest path to it. */
  private void nameParts() {
    Map<Term.Variable, Map<Integer, Term>> contents = new HashMap<>();
    for (Chunk chunk : state.heap()) {
      if (chunk instanceof Chunk.Field field) {
        contents
            .computeIfAbsent(state.find(field.cell()), cell -> new HashMap<>())
            .put(field.field(), field.content());
      }
    }
    Map<Term.Variable, String> layer = names;
    for (int round = 0; round < DEEPEST; round++) {
      Map<Term.Variable, String> next = new LinkedHashMap<>();
      layer.forEach(
          (whole, name) -> {
            Shape shape = state.shape(whole);
            boolean built = Spellings.looksUpper(name);
            for (int field = 0;
                shape != null
                    && !built
                    && !shape.constructor().equals(Constructor.ARRAY)
                    && field < shape.fields().size();
                field++) {
              Term part =
                  contents
                      .getOrDefault(whole, Map.of())
                      .getOrDefault(field, shape.fields().get(field));
              String path =
                  shape.constructor().equals(Constructor.REF)
                      ? "!" + name
                      : (name.startsWith("!") ? "(" + name + ")" : name) + "." + (field + 1);
              if (state.find(part) instanceof Term.Variable found
                  && !names.containsKey(found)
                  && paths.putIfAbsent(found, path) == null) {
                next.put(found, path);
              }
            }
          });
      layer = next;
    }
  }

  private void give(Term value, String name) {
    if (value instanceof Term.Variable variable && variable.id() >= 0 && !name.isEmpty()) {
      names.putIfAbsent(state.find(variable), name);
      spellings.putIfAbsent(variable, name);
      taken.add(name);
    }
  }

  private boolean isOfState(Term.Variable variable) {
    return variable.id() >= 0 && variable.id() < state.nextIdentifier();
  }

  /** Whether the program itself has a name or an expression for the value. */
  boolean isWritten(Term term) {
    return term instanceof Term.Variable variable
        && isOfState(variable)
        && names.containsKey(state.find(variable));
  }

  /** Whether only a binder names the value. */
  boolean isBinder(Term term) {
    return term instanceof Term.Variable variable
        && isOfState(variable)
        && binders.contains(state.find(variable));
  }

  /** Whether each value in the term has a name, an expression or a path of the program's. */
  boolean isCalledByName(Term term) {
    for (Term.Variable variable : FreeVariables.of(term).values()) {
      if (!isWritten(variable) && !paths.containsKey(state.find(variable))) {
        return false;
      }
    }
    return true;
  }

  /** Returns what a value is defined as by arithmetic, if it is. */
  @Nullable Term definition(Term.Variable variable) {
    Term definition = definitions.get(state.find(variable));
    return definition != null && definition.isArithmetic() ? definition : null;
  }

  /** Whether every value in the formula can be told from the others. */
  boolean canName(Formula formula) {
    for (Term.Variable variable : FreeVariables.of(new Spelling(DEEPEST).apply(formula)).values()) {
      Term.Variable found = isOfState(variable) ? state.find(variable) : variable;
      if (variable.id() >= 0
          && !names.containsKey(found)
          && !paths.containsKey(found)
          && !hidden.containsKey(found)
          && INTERNAL.contains(variable.name())) {
        return false;
      }
    }
    return true;
  }

  /** Whether two terms are written alike. It gives no value a name. */
  boolean looksTheSame(Term first, Term second) {
    Set<Term.Variable> before = new HashSet<>(invented.keySet());
    boolean same = show(first).equals(show(second));
    invented.keySet().retainAll(before);
    return same;
  }

  /** Whether a formula compares two terms that are written alike. */
  boolean comparesAlike(Formula formula) {
    Formula spelled = spell(formula instanceof Formula.Not not ? not.negated() : formula);
    return (spelled instanceof Formula.Less || spelled instanceof Formula.Equal)
        && looksTheSame((Term) spelled.children().get(0), (Term) spelled.children().get(1));
  }

  /** Returns the formula with each unnamed value replaced by what it is built from. */
  Formula spell(Formula formula) {
    return new Spelling(DEEPEST).apply(formula);
  }

  String quote(Phrase phrase) {
    return phrase instanceof Term term
        ? quote(term)
        : phrase instanceof Type type ? quote(type) : quote((Formula) phrase);
  }

  String quote(Formula formula) {
    return Phrases.quote(show(spell(formula)));
  }

  String quote(Type type) {
    return Phrases.quote(show(new Spelling(DEEPEST).apply(type)));
  }

  String quote(Term term) {
    return Phrases.quote(subject(new Spelling(DEEPEST).apply(term)));
  }

  /** Returns what says which things the names that were made up stand for. */
  Legend legend() {
    return new Legend(this, state, demand, invented, hidden, numbered, names.values());
  }

  /** An operand whose value is a known literal is still called by its expression. */
  @Override
  protected String subject(Term term) {
    Code code =
        term instanceof Term.Literal && !(term instanceof Global)
            ? operands(demand).get(term)
            : null;
    return code == null ? show(term) : expression(code, true);
  }

  @Override
  protected String name(Term.Variable variable) {
    if (!isOfState(variable)) {
      return variable.id() >= 0 && INTERNAL.contains(variable.name())
          ? "_"
          : apart(variable.name());
    }
    Term.Variable found = state.find(variable);
    String name =
        spellings.getOrDefault(
            variable,
            names.getOrDefault(found, hidden.containsKey(found) ? null : paths.get(found)));
    if (name != null) {
      return name;
    }
    String base = hidden.getOrDefault(found, variable.name());
    if (!invented.containsKey(found) && (hidden.containsKey(found) || !INTERNAL.contains(base))) {
      String primed = base + "'";
      while (taken.contains(primed) || invented.containsValue(primed)) {
        primed += "'";
      }
      invented.put(found, primed);
    }
    return invented.getOrDefault(found, "_");
  }

  @Override
  protected String name(Type.Parameter variable) {
    return demand.goals().invocation() != null && (variable.isLocal() || variable.isPlaceholder())
        ? apart(variable.name())
        : variable.name();
  }

  @Override
  protected boolean isTaken(String name) {
    return taken.contains(name)
        || (Spellings.looksUpper(name)
            && state.variables().stream()
                .anyMatch(each -> each instanceof Type.Parameter && each.name().equals(name)));
  }

  /** Returns the name, with a number after it if it is taken. */
  String apart(String written) {
    String name = written;
    for (int count = 1; isTaken(name); count++) {
      name = written + count;
    }
    if (!name.equals(written)) {
      numbered.put(name, written);
    }
    return name;
  }

  private final class Spelling extends Substitution {
    private final int depth;

    Spelling(int depth) {
      this.depth = depth;
    }

    @Override
    public @Nullable Term find(Binder binder) {
      if (!(binder instanceof Term.Variable variable)
          || !isOfState(variable)
          || depth == 0
          || isWritten(variable)) {
        return null;
      }
      Term.Variable found = state.find(variable);
      Constructor constructor = state.constructor(found);
      Shape shape = state.shape(found);
      if (state.resolve(found) instanceof Term.Literal literal) {
        return paths.containsKey(found) ? null : literal;
      } else if (constructor != null && constructor.arity() == 0) {
        return paths.containsKey(found) ? null : new Term.Data(constructor, List.of());
      } else if (paths.containsKey(found)
          || hidden.containsKey(found)
          || found.origin() instanceof Code.Loop) {
        return null;
      }
      Term meaning =
          shape != null && !shape.constructor().isCell()
              ? new Term.Data(shape.constructor(), shape.fields())
              : definitions.get(found);
      return meaning == null ? null : new Spelling(depth - 1).apply(meaning);
    }
  }
}
