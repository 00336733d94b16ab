package io.typehl.core.verify;

import io.typehl.core.kernel.Demand;
import io.typehl.core.kernel.Goals;
import io.typehl.core.kernel.Invocation;
import io.typehl.core.kernel.Trail;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Notation;
import io.typehl.core.logic.Term;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Shape;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Writes a state's values in the user's words: by a name in scope, by the expression that gave
 * them, or by how they are reached from one of those. A value with no such name is {@code _}.
 */
final class Naming extends Notation {
  private static final int DEEPEST = 4;

  private final State state;
  private final Map<Term.Variable, String> names = new LinkedHashMap<>();
  private final Map<Term.Variable, Term> definitions = new HashMap<>();
  private int depth;

  Naming(State state, Demand demand) {
    this.state = state;
    Set<String> taken = new HashSet<>();
    List<Trail.Named> visible = new ArrayList<>();
    for (Trail trail = demand.trail(); trail != null; trail = trail.earlier()) {
      if (trail instanceof Trail.Named named && taken.add(named.name().name())) {
        visible.add(named);
      }
    }
    List<Binder> binders = demand.setting().promise() == null ? List.of() : demand.setting().promise().binders();
    Goals.Hypothesis claim = demand.goals().hypothesis();
    for (Term value : claim == null ? List.<Term>of() : claim.values()) {
      give(value, value instanceof Term.Variable variable ? variable.name() : "");
    }
    Collections.reverse(visible);
    for (Trail.Named named : visible) {
      give(named.value(), named.name().name());
    }
    for (Binder binder : binders) {
      if (binder instanceof Binder.OfValue value) {
        give(demand.setting().scope().apply(value.variable()), value.variable().name());
      }
    }
    nameOperands(demand);
    for (Formula fact : state.log()) {
      if (fact instanceof Formula.Equal equal && equal.left() instanceof Term.Variable variable && (equal.right() instanceof Linear || equal.right() instanceof Term.Quotient)) {
        definitions.putIfAbsent(state.find(variable), equal.right());
      }
    }
    for (int round = 0; round < DEEPEST; round++) {
      nameParts();
    }
  }

  private void nameOperands(Demand demand) {
    Code code = demand.code();
    Invocation call = demand.goals().invocation();
    if (call != null && code instanceof Code.Call written) {
      give(call.callee(), Phrases.text(written.callee()));
      for (int i = 0; i < call.arguments().size(); i++) {
        give(call.arguments().get(i), Phrases.text(written.arguments().get(i)));
      }
    } else if (demand.subject() != null && code != null) {
      give(demand.subject(), Phrases.text(Explanation.subjectOf(demand, code)));
    }
  }

  private void nameParts() {
    for (Map.Entry<Term.Variable, String> whole : List.copyOf(names.entrySet())) {
      Shape shape = state.shape(whole.getKey());
      String path = whole.getValue().contains(" ") || whole.getValue().startsWith("!") ? "(" + whole.getValue() + ")" : whole.getValue();
      for (int field = 0; shape != null && field < shape.fields().size(); field++) {
        int owned = state.indexOfField(whole.getKey(), field);
        Term part = owned < 0 ? shape.fields().get(field) : ((Chunk.Field) state.heap().get(owned)).content();
        if (!Character.isUpperCase(path.codePointAt(path.startsWith("(") ? 1 : 0))) {
          give(part, shape.constructor().equals(Constructor.REF) ? "!" + path : path + "." + (field + 1));
        }
      }
    }
  }

  private void give(Term value, String name) {
    if (value instanceof Term.Variable variable && !name.isEmpty()) {
      names.putIfAbsent(state.find(variable), name);
    }
  }

  boolean isNamed(Term.Variable variable) {
    return variable.id() < 0 || variable.isPlaceholder() || !name(variable).equals("_");
  }

  /** Whether every value in the formula can be told by name. */
  boolean canName(Formula formula) {
    return FreeVariables.of(formula).values().stream().allMatch(this::isNamed);
  }

  @Override
  protected String name(Term.Variable variable) {
    if (variable.id() < 0 || variable.isPlaceholder()) {
      return variable.name();
    }
    Term.Variable found = state.find(variable);
    Shape shape = state.shape(found);
    Term meaning = state.resolve(found) instanceof Term.Literal literal ? literal : shape != null && !shape.constructor().isCell() ? new Term.Data(shape.constructor(), shape.fields()) : definitions.get(found);
    String name = names.get(found);
    if (name != null || meaning == null || depth >= DEEPEST) {
      return name != null ? name : "_";
    }
    depth++;
    String text = show(meaning);
    depth--;
    return meaning instanceof Linear || meaning instanceof Term.Quotient ? "(" + text + ")" : text;
  }
}
