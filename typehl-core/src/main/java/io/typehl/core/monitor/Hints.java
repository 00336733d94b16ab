package io.typehl.core.monitor;

import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Literal;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Pattern;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.interpreter.Executable;
import io.typehl.core.logic.Constructor;
import io.typehl.core.value.Value;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a generator tries first. Hints change only how soon a failure is found, so any may be given.
 *
 * @param constants the integers and strings that are worth trying
 * @param favoured the constructors that are tried more often than the others
 * @param pinned the values that some parameters are given, by name
 */
record Hints(List<Value> constants, List<Constructor> favoured, Map<String, Value> pinned) {
  static final Hints USUAL =
      new Hints(
          List.of(
              Value.of(0),
              Value.of(1),
              Value.of(-1),
              Value.of(2),
              Value.of(""),
              Value.of("a"),
              Value.of("7")),
          List.of(),
          Map.of());

  private static final int MAX_CONSTANTS = 24;

  /** Takes hints from the literals and the patterns among the nodes of a declaration. */
  static Hints from(List<Node> nodes, Executable program) {
    Set<Value> constants = new LinkedHashSet<>(USUAL.constants);
    Set<Constructor> favoured = new LinkedHashSet<>();
    for (Node node : nodes) {
      Literal literal = constants.size() < MAX_CONSTANTS ? literal(node) : null;
      if (literal instanceof Literal.Int number) {
        for (int offset = -1; offset <= 1; offset++) {
          constants.add(Value.of(number.value().add(BigInteger.valueOf(offset))));
        }
      } else if (literal instanceof Literal.Str) {
        constants.add(Value.of(literal));
      } else if (node instanceof Pattern.Named named) {
        Constructor constructor =
            program.constructor(named.name().text(), named.arguments().size());
        if (constructor != null) {
          favoured.add(constructor);
        } else if (named.name().text().equals(Constructor.ARRAY.name())) {
          favoured.add(Constructor.ARRAY);
        }
      } else if (node instanceof Pattern.Tuple tuple) {
        favoured.add(Constructor.tuple(tuple.elements().size()));
      }
    }
    return new Hints(List.copyOf(constants), List.copyOf(favoured), Map.of());
  }

  /**
   * Returns hints that stay close to a solution of a failed proof's arithmetic, if there is one.
   */
  Hints seeded(Map<TermExpression, Value> seed) {
    if (seed.isEmpty()) {
      return this;
    }
    Map<String, Value> named = new HashMap<>();
    seed.forEach(
        (term, value) -> {
          if (term instanceof TermExpression.Variable variable) {
            named.put(variable.name().text(), value);
          }
        });
    Set<Value> few = new LinkedHashSet<>(seed.values());
    few.add(Value.of(""));
    return new Hints(List.copyOf(few), favoured, named);
  }

  private static @Nullable Literal literal(Node node) {
    if (node instanceof Expression.Constant constant) {
      return constant.value();
    }
    if (node instanceof TermExpression.Constant constant) {
      return constant.value();
    }
    return node instanceof Pattern.Constant constant ? constant.value() : null;
  }
}
