package io.typehl.core.logic;

import io.typehl.core.ast.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A function's specification, flattened to one case for each {@code ens} that is not excluded. */
public final class Signature extends Phrase {
  private final List<Term.Variable> parameters;
  private final int explicitBinders;
  private final List<Case> cases;
  private final List<Overlap> overlaps;
  private volatile Type.@Nullable Arrow outline;

  /**
   * Makes a signature, which binds its parameters and its result.
   *
   * @param explicitBinders how many of each case's first binders are the {@code [...]} ones
   * @param overlaps the pairs of written guards that must be disjoint, those of excluded cases too;
   *     they are no part of its meaning
   */
  public Signature(
      List<Term.Variable> parameters,
      Term.Variable result,
      int explicitBinders,
      List<Case> cases,
      List<Overlap> overlaps) {
    super(0, explicitBinders, cases, Lists.append(parameters, result), 0);
    this.parameters = parameters;
    this.explicitBinders = explicitBinders;
    this.cases = cases;
    this.overlaps = overlaps;
  }

  /** One promise of a function. Its positions take no part in equality. */
  public static final class Case extends Phrase {
    private final Map<ExceptionKind, Formula> raises;
    private final Span guardSpan;
    private final Span postconditionSpan;

    /**
     * Makes a case.
     *
     * @param binders the {@code [...]} binders, then the {@code forall} binders on the way here
     * @param guard the parameter types and every guard on the way here
     * @param postcondition what holds after a normal return, the result type included
     * @param raises what holds after each checked exception that may escape, in a fixed order; it
     *     does not mention the result
     * @param guardSpan the innermost guard, or else the parameters
     * @param postconditionSpan the {@code ens} or the result type, or else the parameters
     */
    public Case(
        List<Binder> binders,
        Formula guard,
        Formula postcondition,
        Map<ExceptionKind, Formula> raises,
        Span guardSpan,
        Span postconditionSpan) {
      super(0, kinds(raises), parts(guard, postcondition, raises), binders, 0);
      this.raises = raises;
      this.guardSpan = guardSpan;
      this.postconditionSpan = postconditionSpan;
    }

    private static List<ExceptionKind> kinds(Map<ExceptionKind, Formula> raises) {
      return raises.isEmpty() ? List.of() : List.copyOf(raises.keySet());
    }

    private static List<Formula> parts(
        Formula guard, Formula postcondition, Map<ExceptionKind, Formula> raises) {
      List<Formula> both = List.of(guard, postcondition);
      return raises.isEmpty() ? both : Lists.concat(both, List.copyOf(raises.values()));
    }

    public List<Binder> binders() {
      return List.copyOf(binds());
    }

    public Formula guard() {
      return (Formula) children().get(0);
    }

    public Formula postcondition() {
      return (Formula) children().get(1);
    }

    public Map<ExceptionKind, Formula> raises() {
      return raises;
    }

    public Span guardSpan() {
      return guardSpan;
    }

    public Span postconditionSpan() {
      return postconditionSpan;
    }

    /** Returns the case under other binders, given what takes the place of its own. */
    public Case instance(List<Binder> others, Substitution inside) {
      Map<ExceptionKind, Formula> raised = raises;
      if (!raises.isEmpty()) {
        raised = new LinkedHashMap<>(raises);
        raised.replaceAll((kind, promise) -> inside.apply(promise));
      }
      return with(others, inside.apply(guard()), inside.apply(postcondition()), raised);
    }

    /** Returns another case at the same positions. */
    public Case with(
        List<Binder> others, Formula before, Formula after, Map<ExceptionKind, Formula> raised) {
      return new Case(others, before, after, raised, guardSpan, postconditionSpan);
    }
  }

  /**
   * Two guards of one {@code case}. No state may satisfy both {@code common * first} and {@code
   * common * second}, for any values of the parameters and binders.
   */
  public record Overlap(
      List<Binder> binders,
      Formula common,
      Formula first,
      Formula second,
      Span firstSpan,
      Span secondSpan) {}

  public List<Term.Variable> parameters() {
    return parameters;
  }

  public Term.Variable result() {
    return (Term.Variable) binds().get(parameters.size());
  }

  public int explicitBinders() {
    return explicitBinders;
  }

  public List<Case> cases() {
    return cases;
  }

  public List<Overlap> overlaps() {
    return overlaps;
  }

  /**
   * Returns the opaque resources of the parameters that a case both needs and promises. They are
   * the caller's again after an unchecked exception too. No substitution changes which those are.
   */
  public Formula borrowed(Case promise) {
    if (!promise.guard().holdsResource()) {
      return Formulas.TRUE;
    }
    List<List<Object>> promised = resources(promise.postcondition(), new ArrayList<>());
    List<Formula> parts = new ArrayList<>();
    for (List<Object> needed : resources(promise.guard(), new ArrayList<>())) {
      if (promised.remove(needed)) {
        Definition kind = (Definition) needed.get(0);
        List<Term.Variable> values = kind.valueParameters();
        parts.add(
            Formula.exists(
                values,
                new Formula.Predicate(kind, (Term) needed.get(1), List.of(), List.copyOf(values))));
      }
    }
    return Formula.all(parts);
  }

  private List<List<Object>> resources(Formula formula, List<List<Object>> found) {
    if (formula instanceof Formula.Predicate owned
        && owned.holdsResource()
        && owned.definition().body() == null
        && owned.types().isEmpty()
        && owned.root() instanceof Term.Variable root
        && parameters.contains(root)) {
      found.add(List.of(owned.definition(), root));
    } else if (formula instanceof Formula.All || formula instanceof Formula.Exists) {
      for (Phrase part : formula.children()) {
        resources((Formula) part, found);
      }
    }
    return found;
  }

  /** Returns the signature of a {@link Type.Function}, or the one that an arrow abbreviates. */
  public static Signature of(Type functionType) {
    if (functionType instanceof Type.Function function) {
      return function.signature;
    }
    Type.Arrow arrow = (Type.Arrow) functionType;
    List<Term.Variable> parameters = new ArrayList<>();
    List<Formula> guard = new ArrayList<>();
    for (Type type : arrow.parameters) {
      Term.Variable parameter = new Term.Variable("argument");
      parameters.add(parameter);
      guard.add(new Formula.Is(parameter, type));
    }
    Term.Variable result = new Term.Variable("result");
    Map<ExceptionKind, Formula> raises = new LinkedHashMap<>();
    for (ExceptionKind kind : arrow.raises) {
      raises.put(kind, Formulas.TRUE);
    }
    Formula postcondition = new Formula.Is(result, arrow.result);
    Case only =
        new Case(List.of(), Formula.all(guard), postcondition, raises, Span.NONE, Span.NONE);
    return new Signature(parameters, result, 0, List.of(only), List.of());
  }

  /** Returns the type of the functions that meet it, which is an arrow where one says as much. */
  public Type asType() {
    if (cases.isEmpty()) {
      return Types.FUN;
    }
    Type arrow = cases.get(0).binds().isEmpty() ? arrow() : null;
    return arrow == null ? new Type.Function(this) : arrow;
  }

  /** Returns the arrow that its only case amounts to for each choice of the binders, if any. */
  public Type.@Nullable Arrow arrow() {
    return cases.size() == 1 ? arrow(cases.get(0).postcondition()) : null;
  }

  /** Returns the {@link #arrow} that it has without what it promises of terms. */
  public Type.@Nullable Arrow outline() {
    if (outline == null && cases.size() == 1 && cases.get(0).postcondition().isPure()) {
      List<Formula> promised = cases.get(0).postcondition().conjuncts();
      outline = arrow(Formula.all(Lists.filter(promised, this::onlyTypesResult)));
    }
    return outline;
  }

  private Type.@Nullable Arrow arrow(Formula promised) {
    Case only = cases.get(0);
    boolean plain = true;
    for (Formula raised : only.raises.values()) {
      plain &= raised.conjuncts().isEmpty();
    }
    List<Type> domain = plain ? typesOf(parameters, only.guard()) : null;
    List<Type> range = domain == null ? null : typesOf(List.of(result()), promised);
    return domain == null || range == null
        ? null
        : new Type.Arrow(domain, range.get(0), only.raises.keySet());
  }

  private boolean onlyTypesResult(Formula part) {
    return part instanceof Formula.Is is
        && is.subject().equals(result())
        && !is.type().mentionsTerms();
  }

  /** Returns a type for each subject, or null if the formula says more. */
  private @Nullable List<Type> typesOf(List<Term.Variable> subjects, Formula formula) {
    List<Type> types = new ArrayList<>(Collections.nCopies(subjects.size(), Types.ANY));
    for (Formula part : formula.conjuncts()) {
      if (!(part instanceof Formula.Is is
          && is.subject() instanceof Term.Variable subject
          && subjects.contains(subject)
          && (!is.type().mentionsTerms()
              || Collections.disjoint(binds(), FreeVariables.of(is.type()).values())))) {
        return null;
      }
      int index = subjects.indexOf(subject);
      types.set(index, Types.intersection(types.get(index), is.type()));
    }
    return types;
  }
}
