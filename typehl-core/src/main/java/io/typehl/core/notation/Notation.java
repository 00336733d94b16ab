package io.typehl.core.notation;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Specification;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.text.Spellings;
import java.util.List;

/**
 * Gives terms, types and formulas as a user would write them: as syntax trees, and as the text of
 * those for a message. A subclass chooses the names of values.
 */
public class Notation {
  /** Writes each variable by the name that it was made with. */
  public static final Notation PLAIN = new Notation();

  protected String name(Term.Variable variable) {
    return variable.name();
  }

  protected String name(Type.Parameter variable) {
    return variable.name();
  }

  /** Whether the name means something around the phrase, so that a binder should have another. */
  protected boolean isTaken(String name) {
    return false;
  }

  /** Writes the literal to the left of a colon. */
  protected String subject(Term term) {
    return show(term);
  }

  public final TermExpression syntax(Term term) {
    return new TermSyntax(this).term(term);
  }

  public final TypeExpression syntax(Type type) {
    return new Translation(this).type(type);
  }

  public final Assertion syntax(Formula formula) {
    return new Translation(this).assertion(formula);
  }

  public final io.typehl.core.ast.Signature syntax(Signature signature) {
    return new SignatureSyntax(signature, new Translation(this)).signature();
  }

  /** Returns one case of a signature, as {@code guard => ens ...}. */
  public final Specification.Case syntax(Signature signature, int index) {
    return new SignatureSyntax(signature, new Translation(this)).arm(signature.cases().get(index));
  }

  public final String show(Term term) {
    return term instanceof Term.Variable variable ? name(variable) : text(syntax(term));
  }

  public final String show(Type type) {
    return text(syntax(type));
  }

  /** The two goals that no program can state read better in words of their own. */
  public final String show(Formula formula) {
    if (formula instanceof Formula.Subtype subtype) {
      return show(subtype.lower()) + " <: " + show(subtype.upper());
    } else if (formula instanceof Formula.HasField has) {
      return show(has.subject()) + " has a field " + (has.field() + 1);
    }
    List<Formula> parts = formula.conjuncts();
    for (int index = 0; index < parts.size(); index++) {
      if (parts.get(index) instanceof Formula.Subtype) {
        String first = show(parts.get(index));
        return parts.size() == 1
            ? first
            : first + " && " + show(Formula.all(Lists.without(parts, index)));
      }
    }
    return text(syntax(formula));
  }

  /** A message has backticks of its own, and so shows each name as it is. */
  private static String text(Node node) {
    return Spellings.unquote(node.toString());
  }
}
