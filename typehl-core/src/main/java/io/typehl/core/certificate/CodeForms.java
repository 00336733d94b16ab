package io.typehl.core.certificate;

import io.typehl.core.logic.Code;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The schema of code: for each form, its word and then its parts. Code is never read back. */
final class CodeForms {
  private final Node none;

  private CodeForms(Node none) {
    this.none = none;
  }

  /** Returns the schema, in which a part that is absent is {@code none}. */
  static List<?> of(Code code, Node none) {
    return new CodeForms(none).of(code);
  }

  private List<?> of(Code code) {
    return switch (code.form()) {
      case VALUE -> visit((Code.Value) code);
      case ABORT -> List.of("abort");
      case LET -> visit((Code.Let) code);
      case IF -> visit((Code.If) code);
      case LAMBDA -> visit((Code.Lambda) code);
      case PRIMITIVE -> visit((Code.Primitive) code);
      case CONSTRUCT -> visit((Code.Construct) code);
      case CALL -> visit((Code.Call) code);
      case READ -> visit((Code.Read) code);
      case WRITE -> visit((Code.Write) code);
      case CAST -> visit((Code.Cast) code);
      case GRADUAL_CAST -> visit((Code.GradualCast) code);
      case MATCH -> visit((Code.Match) code);
      case RAISE -> visit((Code.Raise) code);
      case TRY -> visit((Code.Try) code);
      case PAR -> visit((Code.Par) code);
      case ASSIGN -> visit((Code.Assign) code);
      case BLOCK -> visit((Code.Block) code);
      case JUMP -> visit((Code.Jump) code);
      case LOOP -> visit((Code.Loop) code);
      case FINALLY -> visit((Code.Finally) code);
      case ASSERT -> visit((Code.Assert) code);
      case INDEX -> visit((Code.Index) code);
      case STORE -> visit((Code.Store) code);
    };
  }

  private Object or(@Nullable Object part) {
    return part != null ? part : none;
  }

  private static List<?> arms(List<Code.Arm> arms) {
    return arms.stream().map(arm -> List.of(arm.pattern(), arm.body())).toList();
  }

  private List<?> visit(Code.Value code) {
    return List.of("value", code.term());
  }

  private List<?> visit(Code.Let code) {
    return List.of(
        "let",
        code.bindings().stream().map(each -> List.of(or(each.variable()), each.value())).toList(),
        code.body());
  }

  private List<?> visit(Code.If code) {
    return List.of("if", code.condition(), code.then(), code.otherwise());
  }

  private List<?> visit(Code.Lambda code) {
    return List.of("lambda", code.signature(), or(code.self()), code.body());
  }

  private List<?> visit(Code.Primitive code) {
    return List.of("primitive", code.operator(), code.left(), code.right());
  }

  private List<?> visit(Code.Construct code) {
    return List.of("build", code.constructor(), code.fields());
  }

  private List<?> visit(Code.Call code) {
    return List.of("call", code.callee(), code.explicit(), code.arguments());
  }

  private List<?> visit(Code.Read code) {
    return List.of("read", code.subject(), code.field(), or(code.needs()));
  }

  private List<?> visit(Code.Write code) {
    return List.of("write", code.subject(), code.field(), or(code.needs()), code.value());
  }

  private List<?> visit(Code.Cast code) {
    return List.of("cast", code.value(), code.type());
  }

  private List<?> visit(Code.GradualCast code) {
    return List.of("gradual-cast", code.value(), code.pattern());
  }

  private List<?> visit(Code.Match code) {
    return List.of("match", code.subject(), arms(code.arms()));
  }

  private List<?> visit(Code.Raise code) {
    return List.of("raise", code.kind(), code.payload());
  }

  private List<?> visit(Code.Try code) {
    return List.of("try", code.body(), arms(code.arms()), code.unchecked());
  }

  private List<?> visit(Code.Par code) {
    return List.of("par", code.left(), code.right());
  }

  private List<?> visit(Code.Assign code) {
    return List.of("assign", code.variable(), code.value());
  }

  private List<?> visit(Code.Block code) {
    return List.of("block", code.body());
  }

  private List<?> visit(Code.Jump code) {
    return List.of("jump", code.label(), code.value());
  }

  private List<?> visit(Code.Loop code) {
    return List.of("loop", code.invariant(), code.assigned(), code.body());
  }

  private List<?> visit(Code.Finally code) {
    return List.of("finally", code.body(), code.last());
  }

  private List<?> visit(Code.Assert code) {
    return List.of("assert", code.formula());
  }

  private List<?> visit(Code.Index code) {
    return List.of("index", code.array(), code.index());
  }

  private List<?> visit(Code.Store code) {
    return List.of("store", code.array(), code.index(), code.value());
  }
}
