package io.typehl.core.logic;

import java.util.List;
import java.util.Map;

/**
 * Finds how a phrase changes as a type variable in it grows.
 *
 * @param assumed the variances of the definitions that are not yet defined
 */
public record Polarity(Type.Parameter variable, Map<Definition, List<Variance>> assumed) {

  public Variance in(Phrase phrase) {
    Variance variance = phrase.equals(variable) ? Variance.COVARIANT : Variance.UNUSED;
    for (Binder binder : phrase.binds()) {
      variance = variance.join(Variance.INVARIANT.compose(in(binder.bound())));
    }
    for (int i = 0; !phrase.isGround() && i < phrase.children().size(); i++) {
      if (!(phrase.children().get(i) instanceof Term)) {
        variance = variance.join(position(phrase, i).compose(in(phrase.children().get(i))));
      }
    }
    return variance;
  }

  /** Returns how a phrase changes as one of its children grows. */
  private Variance position(Phrase parent, int child) {
    if (parent instanceof Type type) {
      return switch (type.form()) {
        case BASIC, SINGLETON, PARAMETER, SUCH, UNION, INTERSECTION, FUNCTION, OPERATOR ->
            Variance.COVARIANT;
        case COMPLEMENT -> Variance.CONTRAVARIANT;
        case CONSTRUCT ->
            ((Type.Construct) type).constructor.isMutable(child)
                ? Variance.INVARIANT
                : Variance.COVARIANT;
        case NAMED -> variances(((Type.Named) type).definition).get(child);
        case ARROW ->
            child < type.children().size() - 1 ? Variance.CONTRAVARIANT : Variance.COVARIANT;
        case APPLIED -> Variance.INVARIANT;
      };
    } else if (parent instanceof Formula formula) {
      return switch (formula.form()) {
        case IS, EQUAL, LESS, ALL, EITHER, EXISTS, OWNS, SLICE, HAS_FIELD -> Variance.COVARIANT;
        case NOT -> Variance.CONTRAVARIANT;
        case PREDICATE -> variances(((Formula.Predicate) formula).definition()).get(child - 1);
        case SUBTYPE -> Variance.INVARIANT;
      };
    }
    // The first child of a case is its guard, and that of a claim is its left side.
    return child == 0 && !(parent instanceof Signature)
        ? Variance.CONTRAVARIANT
        : Variance.COVARIANT;
  }

  private List<Variance> variances(Definition definition) {
    return assumed.getOrDefault(definition, definition.variances());
  }
}
