package io.typehl.core.explanation;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Parameter;
import io.typehl.core.ast.Specification;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.elaboration.Names;
import io.typehl.core.elaboration.Symbol;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Says how to bind a variable that a type or an assertion mentions, given where it stands. */
final class Unbound {
  private static final List<String> RESULTS = List.of("result", "res", "ret", "retval", "r");

  private final Name name;
  private final Surroundings text;
  private final Names names;

  Unbound(Name name, Surroundings text, Names names) {
    this.name = name;
    this.text = text;
    this.names = names;
  }

  /** Whether it stands where a type is expected, and not for an index. */
  boolean standsAsType() {
    Node singleton = text.parent(text.parent(name));
    if (!(singleton instanceof TypeExpression.Singleton
        && text.parent(name) instanceof TermExpression.Variable
        && singleton.span().equals(name.span()))) {
      return false;
    }
    if (!(text.parent(singleton) instanceof TypeExpression.Named applied)) {
      return !(text.parent(singleton) instanceof Expression.Variable);
    }
    int index = applied.arguments().indexOf(singleton);
    for (Symbol symbol : names.types().getOrDefault(applied.name().text(), List.of())) {
      if (symbol.parameters.size() == applied.arguments().size()) {
        return symbol.parameters.get(index).isUpper();
      }
    }
    return Synonyms.ofType(name.text()) != null;
  }

  /** Returns the help for a usual name of the result in a postcondition, and else null. */
  @Nullable String asResult() {
    Specification.Ensures ensures = text.around(name, Specification.Ensures.class);
    if (ensures == null || !RESULTS.contains(name.text())) {
      return null;
    }
    return ensures
        .result()
        .map(result -> "the result is called " + Refusals.quote(result) + " here")
        .orElse(naming());
  }

  private String naming() {
    return "name the result: write `ens[" + name.text() + "]`";
  }

  /** Returns the help that binds it, or null if it stands in code. */
  @Nullable String binding() {
    if (!(text.parent(name) instanceof TermExpression.Variable
        || text.parent(name) instanceof Assertion)) {
      return null;
    }
    String exists = "bind it with `exists " + name.text() + ".`";
    Specification.Ensures ensures = text.around(name, Specification.Ensures.class);
    io.typehl.core.ast.Signature signature = text.around(name, io.typehl.core.ast.Signature.class);
    Node direct = text.parent(text.parent(text.parent(name)));
    if (standsAsType()
        && (direct instanceof Parameter
            || direct instanceof io.typehl.core.ast.Signature
            || direct instanceof TypeExpression)
        && signature != null) {
      String upper =
          name.text().substring(0, 1).toUpperCase(Locale.ROOT) + name.text().substring(1);
      return "a type variable starts with an upper-case letter, and is declared: write `"
          + upper
          + "`, and "
          + binders(signature.binders(), upper)
          + " before the parameters";
    } else if (ensures != null) {
      return ensures.result().isEmpty() && text.around(name, TypeExpression.class) == null
          ? naming()
          : exists;
    } else if (signature != null) {
      return "declare it as a binder: write "
          + binders(signature.binders(), name.text())
          + " before the parameters";
    } else if (text.declaration instanceof Declaration.Claim claim) {
      return "declare it as a binder, in "
          + binders(claim.binders(), name.text())
          + ", or "
          + exists;
    } else if (text.declaration instanceof Declaration.Predicate) {
      return exists + ", or make it a parameter of the predicate";
    }
    return text.declaration instanceof Declaration.Alias
        ? "make it a parameter of the type, or write `_` for any value"
        : null;
  }

  private static String binders(List<? extends Node> declared, String added) {
    StringJoiner all = new StringJoiner(", ", "`[", "]`");
    declared.forEach(binder -> all.add(binder.toString()));
    return all.add(added).toString();
  }
}
