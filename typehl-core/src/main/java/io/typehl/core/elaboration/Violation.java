package io.typehl.core.elaboration;

import io.typehl.core.ast.Node;
import io.typehl.core.problem.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A problem at a place.
 *
 * @param details as the problem lists them
 * @param locals the names in scope there
 * @param certain false for a <em>doubt</em>: a place where the language has a rule that no proof
 *     relies on. The text has one meaning whether or not it keeps the rule, so others may judge it.
 */
public record Violation(
    Problem problem, Node node, List<Object> details, @Nullable Locals locals, boolean certain) {}
