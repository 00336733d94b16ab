package io.typehl.core.ast;

import io.typehl.core.text.Parsed;
import io.typehl.core.text.Spellings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.immutables.value.Value;

/**
 * Declarations in order, and the errors of text that belongs to none of them. It may come from
 * several files, so it is made with {@link Span#NONE}.
 */
@Value.Immutable
@SuppressWarnings({"immutables:subtype", "immutables:incompat"}) // See AbstractNode.
public abstract class Program extends AbstractNode {
  /** How deep a declaration may nest. A chain of statements or of {@code else if} is one level. */
  public static final int MAX_DEPTH = 10_000;

  /** How many nodes one declaration may have. */
  public static final int MAX_NODES = 1_000_000;

  /** A length of text too short to pass a limit: no character gives more than a few nodes. */
  private static final int SURELY_WITHIN_LIMITS = MAX_DEPTH / 5;

  public abstract List<Declaration> declarations();

  /** Returns the errors outside declarations. Those inside are in {@link Declaration.Broken}. */
  public abstract List<SyntaxError> errors();

  /** Makes a program. A declaration that passes a limit becomes a {@link Declaration.Broken}. */
  public static Program of(Collection<? extends Declaration> declarations) {
    return of(declarations, List.of());
  }

  /** Makes a program with errors that belong to no declaration. */
  public static Program of(
      Collection<? extends Declaration> declarations, List<SyntaxError> errors) {
    List<Declaration> bounded = new ArrayList<>(declarations.size());
    for (Declaration declaration : declarations) {
      if (declarations instanceof Parsed<?> parsed
          && declaration instanceof Declaration.Function function) {
        String text = parsed.text(bounded.size());
        function.verbatim = text;
        function.measured |= text != null && text.length() <= SURELY_WITHIN_LIMITS;
      }
      Optional<String> excess = Trees.excess((AbstractNode) declaration);
      bounded.add(excess.isEmpty() ? declaration : tooLarge(declaration, excess.get()));
    }
    return ImmutableProgram.of(Span.NONE, bounded, errors);
  }

  private static Declaration tooLarge(Declaration declaration, String excess) {
    Name name = declaration.name();
    String message = "`" + name.text() + "` " + excess;
    SyntaxError error =
        SyntaxError.of(
            SyntaxError.Code.LIMIT,
            message,
            Optional.of("split it into smaller declarations"),
            name.span().isKnown() ? name.span() : declaration.span());
    Optional<Signature> signature =
        declaration instanceof Declaration.Function function
                && Trees.excess(function.signature()).isEmpty()
            ? Optional.of(function.signature())
            : Optional.empty();
    String text =
        declaration.kind().keyword()
            + " "
            + Spellings.write(name.text(), name.isUpper())
            + " /* limit: "
            + excess
            + " */";
    return Declaration.Broken.of(
        declaration.kind(), name, error, signature, List.of(), text, declaration.span());
  }

  @Override
  public abstract Program withSpan(Span span);

  @Override
  Object[] parts() {
    return new Object[] {declarations(), errors()};
  }
}
