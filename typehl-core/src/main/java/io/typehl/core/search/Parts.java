package io.typehl.core.search;

import io.typehl.core.logic.Code;
import io.typehl.core.logic.Lists;
import java.util.ArrayList;
import java.util.List;

/** Lists the expressions directly inside one, in the order of evaluation. */
public final class Parts {
  private Parts() {}

  public static List<Code> of(Code code) {
    return switch (code.form()) {
      case LET -> chain((Code.Let) code);
      case VALUE -> List.of();
      case ABORT -> List.of();
      case ASSERT -> List.of();
      case IF ->
          List.of(
              ((Code.If) code).condition(), ((Code.If) code).then(), ((Code.If) code).otherwise());
      case LAMBDA -> List.of(((Code.Lambda) code).body());
      case PRIMITIVE -> List.of(((Code.Primitive) code).left(), ((Code.Primitive) code).right());
      case CONSTRUCT -> ((Code.Construct) code).fields();
      case CALL ->
          Lists.concat(List.of(((Code.Call) code).callee()), ((Code.Call) code).arguments());
      case READ -> List.of(((Code.Read) code).subject());
      case WRITE -> List.of(((Code.Write) code).subject(), ((Code.Write) code).value());
      case CAST -> List.of(((Code.Cast) code).value());
      case GRADUAL_CAST -> List.of(((Code.GradualCast) code).value());
      case MATCH -> before(((Code.Match) code).subject(), ((Code.Match) code).arms());
      case RAISE -> ((Code.Raise) code).payload();
      case TRY -> before(((Code.Try) code).body(), ((Code.Try) code).arms());
      case PAR -> List.of(((Code.Par) code).left(), ((Code.Par) code).right());
      case ASSIGN -> List.of(((Code.Assign) code).value());
      case BLOCK -> List.of(((Code.Block) code).body());
      case JUMP -> List.of(((Code.Jump) code).value());
      case LOOP -> List.of(((Code.Loop) code).body());
      case FINALLY -> List.of(((Code.Finally) code).body(), ((Code.Finally) code).last());
      case INDEX -> List.of(((Code.Index) code).array(), ((Code.Index) code).index());
      case STORE ->
          List.of(
              ((Code.Store) code).array(),
              ((Code.Store) code).index(),
              ((Code.Store) code).value());
    };
  }

  private static List<Code> before(Code first, List<Code.Arm> arms) {
    List<Code> parts = new ArrayList<>(List.of(first));
    for (Code.Arm arm : arms) {
      parts.add(arm.body());
    }
    return parts;
  }

  private static List<Code> chain(Code.Let code) {
    List<Code> parts = new ArrayList<>();
    for (Code.Binding binding : code.bindings()) {
      parts.add(binding.value());
    }
    parts.add(code.body());
    return parts;
  }
}
