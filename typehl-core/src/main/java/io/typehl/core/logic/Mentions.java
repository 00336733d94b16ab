package io.typehl.core.logic;

import java.util.List;

/** Computes which sorts of variable occur in a phrase, as the bits that {@link Type} caches. */
final class Mentions {
  private Mentions() {}

  static int of(Term term) {
    if (term instanceof Term.Variable variable) {
      return variable.isPlaceholder() ? Type.TERM_VARIABLE | Type.PLACEHOLDER : Type.TERM_VARIABLE;
    } else if (term instanceof Term.Data data) {
      return of(data.fields());
    } else if (term instanceof Term.Quotient quotient) {
      return of(quotient.dividend());
    }
    return term instanceof Linear linear ? of(linear.coefficients().keySet()) : 0;
  }

  static int of(Iterable<Term> terms) {
    int mentions = 0;
    for (Term term : terms) {
      mentions |= of(term);
    }
    return mentions;
  }

  static int of(Formula formula) {
    if (formula instanceof Formula.Is is) {
      return of(is.subject()) | is.type().mentions();
    } else if (formula instanceof Formula.Equal equal) {
      return of(equal.left()) | of(equal.right());
    } else if (formula instanceof Formula.Less less) {
      return of(less.left()) | of(less.right());
    } else if (formula instanceof Formula.Not not) {
      return of(not.negated());
    } else if (formula instanceof Formula.All all) {
      return ofAll(all.parts());
    } else if (formula instanceof Formula.Either either) {
      return ofAll(either.alternatives());
    } else if (formula instanceof Formula.Exists exists) {
      return of(exists.body());
    } else if (formula instanceof Formula.Owns owns) {
      return of(owns.cell()) | owns.content().mentions();
    } else if (formula instanceof Formula.Predicate predicate) {
      int mentions = of(predicate.root()) | of(predicate.values());
      for (Type type : predicate.types()) {
        mentions |= type.mentions();
      }
      return mentions;
    } else if (formula instanceof Formula.Subtype subtype) {
      return subtype.lower().mentions() | subtype.upper().mentions();
    }
    return of(((Formula.HasField) formula).subject());
  }

  static int of(Signature signature) {
    int mentions = 0;
    for (Signature.Case each : signature.cases()) {
      mentions |= of(each.guard()) | of(each.postcondition());
      for (Formula raised : each.raises().values()) {
        mentions |= of(raised);
      }
      for (Binder binder : each.binders()) {
        mentions |= binder instanceof Binder.OfType type ? type.bound().mentions() : 0;
      }
    }
    return mentions;
  }

  private static int ofAll(List<Formula> formulas) {
    int mentions = 0;
    for (int i = 0; i < formulas.size(); i++) {
      mentions |= of(formulas.get(i));
    }
    return mentions;
  }
}
