package io.typehl.core.search;

import io.typehl.core.logic.Code;
import java.util.ArrayList;
import java.util.List;

/** Lists the expressions directly inside one, in the order of evaluation. */
public final class Parts {
  private Parts() {}

  public static List<Code> of(Code code) {
    List<Code> parts = new ArrayList<>();
    if (code instanceof Code.Let let) {
      let.bindings().forEach(binding -> parts.add(binding.value()));
      parts.add(let.body());
    } else if (code instanceof Code.If conditional) {
      return List.of(conditional.condition(), conditional.then(), conditional.otherwise());
    } else if (code instanceof Code.Match match) {
      parts.add(match.subject());
      match.arms().forEach(arm -> parts.add(arm.body()));
    } else if (code instanceof Code.Try attempt) {
      parts.add(attempt.body());
      attempt.arms().forEach(arm -> parts.add(arm.body()));
    } else if (code instanceof Code.Call call) {
      parts.add(call.callee());
      parts.addAll(call.arguments());
    } else if (code instanceof Code.Primitive primitive) {
      return List.of(primitive.left(), primitive.right());
    } else if (code instanceof Code.Write write) {
      return List.of(write.subject(), write.value());
    } else if (code instanceof Code.Par par) {
      return List.of(par.left(), par.right());
    } else if (code instanceof Code.Construct construct) {
      return construct.fields();
    } else if (code instanceof Code.Raise raise) {
      return raise.payload();
    } else if (code instanceof Code.Lambda lambda) {
      return List.of(lambda.body());
    } else if (code instanceof Code.Read read) {
      return List.of(read.subject());
    } else if (code instanceof Code.Cast cast) {
      return List.of(cast.value());
    } else if (code instanceof Code.GradualCast cast) {
      return List.of(cast.value());
    }
    return parts;
  }
}
