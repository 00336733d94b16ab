package io.typehl.api.certificate;

import com.google.common.collect.ImmutableMap;
import io.typehl.api.outline.Outline;
import io.typehl.api.outline.Outline.State;
import io.typehl.api.outline.Outline.Step;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Node;
import io.typehl.core.report.DeclarationResult;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Turns a derivation into JSON values. They hold no position, only what the program means. */
final class TreeEncoder {
  /** An expression with more nodes is stored as "...": its premises show its parts. */
  private static final int LARGEST_EXPRESSION = 40;

  private TreeEncoder() {}

  /** Returns the members {@code derivation} and {@code states}, or none if there is no proof. */
  static Map<String, Object> encode(DeclarationResult result) {
    if (!result.hasDerivation()) {
      return Map.of();
    }
    Outline outline = new Outline(result.derivation().orElseThrow());
    List<List<Object>> premisesByDepth = new ArrayList<>();
    premisesByDepth.add(new ArrayList<>());
    for (Step step : outline.steps()) {
      List<Object> premises = new ArrayList<>();
      premisesByDepth.get(step.depth()).add(encode(step, premises));
      premisesByDepth.subList(step.depth() + 1, premisesByDepth.size()).clear();
      premisesByDepth.add(premises);
    }
    List<Object> states = new ArrayList<>();
    for (State state : outline.states()) {
      states.add(
          ImmutableMap.of(
              "base", (long) state.base(), "added", state.added(), "removed", state.removed()));
    }
    return ImmutableMap.of("derivation", premisesByDepth.get(0).get(0), "states", states);
  }

  private static Map<String, Object> encode(Step step, List<Object> premises) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("rule", step.rule());
    json.put("detail", step.detail());
    if (step.expression() != null) {
      json.put("expression", isSmall(step.expression()) ? step.expression().toString() : "...");
    }

    json.put("before", (long) step.before().number());
    json.put("after", step.after().stream().map(state -> (long) state.number()).toList());
    json.put("premises", premises);
    return json;
  }

  private static boolean isSmall(Expression expression) {
    List<Node> nodes = new ArrayList<>(List.of(expression));
    for (int i = 0; i < nodes.size() && nodes.size() <= LARGEST_EXPRESSION; i++) {
      nodes.addAll(nodes.get(i).children());
    }
    return nodes.size() <= LARGEST_EXPRESSION;
  }
}
