package io.typehl.core.search;

import io.typehl.core.logic.Code;
import io.typehl.core.logic.Lists;
import java.util.ArrayList;
import java.util.List;

/** Lists the expressions directly inside one, in the order of evaluation. */
public final class Parts implements Code.Visitor<List<Code>, List<Code>> {
  private Parts() {}

  public static List<Code> of(Code code) {
    return code.accept(new Parts(), List.of());
  }

  private static List<Code> before(Code first, List<Code.Arm> arms) {
    List<Code> parts = new ArrayList<>(List.of(first));
    for (Code.Arm arm : arms) {
      parts.add(arm.body());
    }
    return parts;
  }

  @Override
  public List<Code> visit(Code.Let code, List<Code> none) {
    List<Code> parts = new ArrayList<>();
    for (Code.Binding binding : code.bindings()) {
      parts.add(binding.value());
    }
    parts.add(code.body());
    return parts;
  }

  @Override
  public List<Code> visit(Code.Value code, List<Code> none) {
    return none;
  }

  @Override
  public List<Code> visit(Code.Abort code, List<Code> none) {
    return none;
  }

  @Override
  public List<Code> visit(Code.Assert code, List<Code> none) {
    return none;
  }

  @Override
  public List<Code> visit(Code.If code, List<Code> none) {
    return List.of(code.condition(), code.then(), code.otherwise());
  }

  @Override
  public List<Code> visit(Code.Lambda code, List<Code> none) {
    return List.of(code.body());
  }

  @Override
  public List<Code> visit(Code.Primitive code, List<Code> none) {
    return List.of(code.left(), code.right());
  }

  @Override
  public List<Code> visit(Code.Construct code, List<Code> none) {
    return code.fields();
  }

  @Override
  public List<Code> visit(Code.Call code, List<Code> none) {
    return Lists.concat(List.of(code.callee()), code.arguments());
  }

  @Override
  public List<Code> visit(Code.Read code, List<Code> none) {
    return List.of(code.subject());
  }

  @Override
  public List<Code> visit(Code.Write code, List<Code> none) {
    return List.of(code.subject(), code.value());
  }

  @Override
  public List<Code> visit(Code.Cast code, List<Code> none) {
    return List.of(code.value());
  }

  @Override
  public List<Code> visit(Code.GradualCast code, List<Code> none) {
    return List.of(code.value());
  }

  @Override
  public List<Code> visit(Code.Match code, List<Code> none) {
    return before(code.subject(), code.arms());
  }

  @Override
  public List<Code> visit(Code.Raise code, List<Code> none) {
    return code.payload();
  }

  @Override
  public List<Code> visit(Code.Try code, List<Code> none) {
    return before(code.body(), code.arms());
  }

  @Override
  public List<Code> visit(Code.Par code, List<Code> none) {
    return List.of(code.left(), code.right());
  }

  @Override
  public List<Code> visit(Code.Assign code, List<Code> none) {
    return List.of(code.value());
  }

  @Override
  public List<Code> visit(Code.Block code, List<Code> none) {
    return List.of(code.body());
  }

  @Override
  public List<Code> visit(Code.Jump code, List<Code> none) {
    return List.of(code.value());
  }

  @Override
  public List<Code> visit(Code.Loop code, List<Code> none) {
    return List.of(code.body());
  }

  @Override
  public List<Code> visit(Code.Finally code, List<Code> none) {
    return List.of(code.body(), code.last());
  }

  @Override
  public List<Code> visit(Code.Index code, List<Code> none) {
    return List.of(code.array(), code.index());
  }

  @Override
  public List<Code> visit(Code.Store code, List<Code> none) {
    return List.of(code.array(), code.index(), code.value());
  }
}
