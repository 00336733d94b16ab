package io.typehl.core.closure;

import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Specification;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import java.util.ArrayList;
import java.util.List;

/**
 * What a signature leaves out.
 *
 * @param parameters those that have no type
 * @param result whether it has neither a result type nor an {@code ens}
 */
public record Gaps(List<Term.Variable> parameters, boolean result) {
  private static final Gaps NONE = new Gaps(List.of(), false);

  /** Returns the gaps of a signature. One with binders, ownership or several cases has none. */
  public static Gaps of(io.typehl.core.ast.Signature text, Signature meaning) {
    if (meaning.cases().size() != 1
        || !meaning.cases().get(0).binders().isEmpty()
        || !meaning.cases().get(0).guard().isPure()
        || !meaning.overlaps().isEmpty()) {
      return NONE;
    }
    // A written guard says all that a call needs.
    boolean guarded = text.specification().orElse(null) instanceof Specification.Requires;
    List<Term.Variable> untyped = new ArrayList<>();
    for (int index = 0; index < meaning.parameters().size(); index++) {
      if (!guarded && text.parameters().get(index).type().isEmpty()) {
        untyped.add(meaning.parameters().get(index));
      }
    }
    return new Gaps(untyped, text.result().isEmpty() && !promises(text));
  }

  static Gaps of(Code.Lambda code) {
    return code.source() instanceof Expression.Lambda text
        ? of(text.signature(), code.signature())
        : NONE;
  }

  private static boolean promises(io.typehl.core.ast.Node node) {
    boolean promises = node instanceof Specification.Ensures;
    for (io.typehl.core.ast.Node child : node.children()) {
      promises |=
          (child instanceof Specification || child instanceof Specification.Case)
              && promises(child);
    }
    return promises;
  }

  /** Whether nothing is left out. */
  public boolean isEmpty() {
    return parameters.isEmpty() && !result;
  }
}
