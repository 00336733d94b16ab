package io.typehl.core.certificate;

import io.typehl.core.logic.Code;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The schema of code: for each form, its word and then its parts. Code is never read back. */
final class CodeForms implements Code.Visitor<List<?>, Node> {
  private static Object or(@Nullable Object part, Node none) {
    return part != null ? part : none;
  }

  private static List<?> arms(List<Code.Arm> arms) {
    return arms.stream().map(arm -> List.of(arm.pattern(), arm.body())).toList();
  }

  @Override
  public List<?> visit(Code.Value code, Node none) {
    return List.of("value", code.term());
  }

  @Override
  public List<?> visit(Code.Abort code, Node none) {
    return List.of("abort");
  }

  @Override
  public List<?> visit(Code.Let code, Node none) {
    return List.of(
        "let",
        code.bindings().stream()
            .map(each -> List.of(or(each.variable(), none), each.value()))
            .toList(),
        code.body());
  }

  @Override
  public List<?> visit(Code.If code, Node none) {
    return List.of("if", code.condition(), code.then(), code.otherwise());
  }

  @Override
  public List<?> visit(Code.Lambda code, Node none) {
    return List.of("lambda", code.signature(), or(code.self(), none), code.body());
  }

  @Override
  public List<?> visit(Code.Primitive code, Node none) {
    return List.of("primitive", code.operator(), code.left(), code.right());
  }

  @Override
  public List<?> visit(Code.Construct code, Node none) {
    return List.of("build", code.constructor(), code.fields());
  }

  @Override
  public List<?> visit(Code.Call code, Node none) {
    return List.of("call", code.callee(), code.explicit(), code.arguments());
  }

  @Override
  public List<?> visit(Code.Read code, Node none) {
    return List.of("read", code.subject(), code.field(), or(code.needs(), none));
  }

  @Override
  public List<?> visit(Code.Write code, Node none) {
    return List.of("write", code.subject(), code.field(), or(code.needs(), none), code.value());
  }

  @Override
  public List<?> visit(Code.Cast code, Node none) {
    return List.of("cast", code.value(), code.type());
  }

  @Override
  public List<?> visit(Code.GradualCast code, Node none) {
    return List.of("gradual-cast", code.value(), code.pattern());
  }

  @Override
  public List<?> visit(Code.Match code, Node none) {
    return List.of("match", code.subject(), arms(code.arms()));
  }

  @Override
  public List<?> visit(Code.Raise code, Node none) {
    return List.of("raise", code.kind(), code.payload());
  }

  @Override
  public List<?> visit(Code.Try code, Node none) {
    return List.of("try", code.body(), arms(code.arms()), code.unchecked());
  }

  @Override
  public List<?> visit(Code.Par code, Node none) {
    return List.of("par", code.left(), code.right());
  }

  @Override
  public List<?> visit(Code.Assign code, Node none) {
    return List.of("assign", code.variable(), code.value());
  }

  @Override
  public List<?> visit(Code.Block code, Node none) {
    return List.of("block", code.body());
  }

  @Override
  public List<?> visit(Code.Jump code, Node none) {
    return List.of("jump", code.label(), code.value());
  }

  @Override
  public List<?> visit(Code.Loop code, Node none) {
    return List.of("loop", code.invariant(), code.assigned(), code.body());
  }

  @Override
  public List<?> visit(Code.Finally code, Node none) {
    return List.of("finally", code.body(), code.last());
  }

  @Override
  public List<?> visit(Code.Assert code, Node none) {
    return List.of("assert", code.formula());
  }

  @Override
  public List<?> visit(Code.Index code, Node none) {
    return List.of("index", code.array(), code.index());
  }

  @Override
  public List<?> visit(Code.Store code, Node none) {
    return List.of("store", code.array(), code.index(), code.value());
  }
}
