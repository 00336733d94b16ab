package io.typehl.core.logic;

import io.typehl.core.ast.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A function's specification, flattened to one case for each {@code ens} that is not excluded.
 *
 * @param explicitBinders how many of each case's first binders are the {@code [...]} ones
 * @param overlaps the pairs of guards that must be disjoint, those of excluded cases too
 */
public record Signature(
    List<Term.Variable> parameters,
    Term.Variable result,
    int explicitBinders,
    List<Case> cases,
    List<Overlap> overlaps) {

  /**
   * One promise of a function.
   *
   * @param binders the {@code [...]} binders, then the {@code forall} binders on the way here
   * @param guard the parameter types and every guard on the way here
   * @param postcondition what holds after a normal return, the result type included
   * @param raises what holds after each checked exception that may escape, in a fixed order; it
   *     does not mention the result
   * @param guardSpan the innermost guard, or else the parameters
   * @param postconditionSpan the {@code ens} or the result type, or else the parameters
   */
  public record Case(
      List<Binder> binders,
      Formula guard,
      Formula postcondition,
      Map<ExceptionKind, Formula> raises,
      Span guardSpan,
      Span postconditionSpan) {
    /** Positions take no part in equality. */
    @Override
    public boolean equals(Object other) {
      return other instanceof Case that
          && binders.equals(that.binders)
          && guard.equals(that.guard)
          && postcondition.equals(that.postcondition)
          && raises.equals(that.raises);
    }

    @Override
    public int hashCode() {
      return guard.hashCode();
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

  /** Returns the signature of a {@link Type.Function}, or the one that an arrow abbreviates. */
  public static Signature of(Type functionType) {
    if (functionType instanceof Type.Function function) {
      return function.signature;
    }
    Type.Arrow arrow = (Type.Arrow) functionType;
    List<Term.Variable> parameters = new ArrayList<>();
    List<Formula> guard = new ArrayList<>();
    for (Type type : arrow.parameters) {
      Term.Variable parameter = new Term.Variable(-2 - parameters.size(), "argument");
      parameters.add(parameter);
      guard.add(new Formula.Is(parameter, type));
    }
    Term.Variable result = new Term.Variable(-1, "result");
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
    Case only = cases.get(0);
    if (cases.size() > 1 || !only.binders().isEmpty()) {
      return new Type.Function(this);
    }
    for (Formula raised : only.raises().values()) {
      if (!raised.conjuncts().isEmpty()) {
        return new Type.Function(this);
      }
    }
    List<Type> domain = typesOf(parameters, only.guard());
    List<Type> range = typesOf(List.of(result), only.postcondition());
    if (domain.size() != parameters.size() || range.size() != 1) {
      return new Type.Function(this);
    }
    return new Type.Arrow(domain, range.get(0), only.raises().keySet());
  }

  /** Returns a type for each subject, or a list of another length if the formula says more. */
  private List<Type> typesOf(List<Term.Variable> subjects, Formula formula) {
    List<Type> types = new ArrayList<>();
    for (int i = 0; i < subjects.size(); i++) {
      types.add(Types.ANY);
    }
    for (Formula part : formula.conjuncts()) {
      if (!(part instanceof Formula.Is is
          && is.subject() instanceof Term.Variable subject
          && subjects.contains(subject)
          && isIndependent(is.type()))) {
        return Lists.append(types, Types.NEVER);
      }
      int index = subjects.indexOf(subject);
      types.set(index, Types.intersection(types.get(index), is.type()));
    }
    return types;
  }

  private boolean isIndependent(Type type) {
    if (type.mentionsTerms()) {
      for (Term.Variable variable : FreeVariables.of(type).values()) {
        if (parameters.contains(variable) || variable.equals(result)) {
          return false;
        }
      }
    }
    return true;
  }
}
