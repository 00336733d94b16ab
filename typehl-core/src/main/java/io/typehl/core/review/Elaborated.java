package io.typehl.core.review;

import io.typehl.core.ast.Expression;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Obligation;
import io.typehl.core.report.Diagnostic;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is left to do for one declaration.
 *
 * @param errors why it is rejected before any proof; if there are any, it has no obligations
 * @param obligations what must be proved, the main one last
 * @param claim what a {@code lemma}, {@code axiom} or {@code entails} states
 * @param casts its {@code as?} expressions
 * @param uses the declarations that it names, by their position in the program
 * @param functions the top-level functions that it names, or that the types which it names do
 */
public record Elaborated(
    List<Diagnostic> errors,
    List<Obligation> obligations,
    @Nullable Claim claim,
    List<Expression> casts,
    List<Integer> uses,
    List<String> functions) {}
