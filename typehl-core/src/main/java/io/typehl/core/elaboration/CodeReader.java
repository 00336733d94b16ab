package io.typehl.core.elaboration;

import io.typehl.core.ast.Arm;
import io.typehl.core.ast.Branch;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Statement;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Matcher;
import io.typehl.core.logic.Term;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves the body of one function. */
final class CodeReader implements Expression.Visitor<Code> {
  private final Scope scope;

  CodeReader(Scope scope) {
    this.scope = scope;
  }

  /** Reads a body, with the binders and parameters of its signature in scope. */
  Code readBody(Header header, Expression body) {
    return readWith(header.visible(), body);
  }

  private Code readWith(List<Local> locals, Expression node) {
    int mark = scope.mark();
    for (Local local : locals) {
      scope.bind(local);
    }
    Code code = read(node);
    scope.release(mark);
    return code;
  }

  private Code read(Expression node) {
    scope.step();
    return node.accept(this);
  }

  private List<Code> readAll(List<Expression> nodes) {
    List<Code> codes = new ArrayList<>(nodes.size());
    for (int i = 0; i < nodes.size(); i++) {
      codes.add(read(nodes.get(i)));
    }
    return List.copyOf(codes);
  }

  @Override
  public Code visitConstant(Expression.Constant node) {
    return new Code.Value(TermReader.literal(node.value()), node);
  }

  @Override
  public Code visitAbort(Expression.Abort node) {
    return new Code.Abort(node);
  }

  @Override
  public Code visitVariable(Expression.Variable node) {
    Code value = variable(node);
    ExplicitBinders.read(node, value, scope);
    return value;
  }

  private Code variable(Expression.Variable node) {
    Local local = scope.variable(node.name(), true);
    Term term = local != null ? (Term) local.meaning() : scope.function(node.name());
    return term == null ? new Code.Abort(node) : new Code.Value(term, node);
  }

  @Override
  public Code visitConstruct(Expression.Construct node) {
    Constructor constructor = scope.constructor(node.constructor(), node.arguments().size());
    List<Code> fields = readAll(node.arguments());
    if (constructor == null) {
      return new Code.Abort(node);
    }
    return fields.isEmpty()
        ? new Code.Value(new Term.Data(constructor, List.of()), node)
        : new Code.Construct(constructor, fields, node);
  }

  @Override
  public Code visitCall(Expression.Call node) {
    if (node.function() instanceof Expression.Variable name) {
      Code callee = variable(name);
      return new Code.Call(
          callee, ExplicitBinders.read(name, callee, scope), readAll(node.arguments()), node);
    }
    return new Code.Call(read(node.function()), List.of(), readAll(node.arguments()), node);
  }

  @Override
  public Code visitUnary(Expression.Unary node) {
    Code operand = read(node.operand());
    return switch (node.operator()) {
      case NEGATE ->
          new Code.Primitive(
              Code.Operator.SUBTRACT, new Code.Value(Term.of(0), node), operand, node);
      case DEREFERENCE -> new Code.Read(operand, 0, Constructor.REF, node);
      case NOT -> new Code.If(operand, truth(false, node), truth(true, node), node);
    };
  }

  @Override
  public Code visitBinary(Expression.Binary node) {
    Code left = read(node.left());
    Code right = read(node.right());
    return switch (node.operator()) {
      case AND -> new Code.If(left, condition(right, node), truth(false, node), node);
      case OR -> new Code.If(left, truth(true, node), condition(right, node), node);
      case ADD -> new Code.Primitive(Code.Operator.ADD, left, right, node);
      case SUBTRACT -> new Code.Primitive(Code.Operator.SUBTRACT, left, right, node);
      case MULTIPLY -> new Code.Primitive(Code.Operator.MULTIPLY, left, right, node);
      case DIVIDE -> new Code.Primitive(Code.Operator.DIVIDE, left, right, node);
      case REMAINDER -> new Code.Primitive(Code.Operator.REMAINDER, left, right, node);
      case CONCATENATE -> new Code.Primitive(Code.Operator.CONCATENATE, left, right, node);
      case EQUAL -> new Code.Primitive(Code.Operator.EQUAL, left, right, node);
      case NOT_EQUAL -> new Code.Primitive(Code.Operator.UNEQUAL, left, right, node);
      case LESS -> new Code.Primitive(Code.Operator.LESS, left, right, node);
      case LESS_OR_EQUAL -> new Code.Primitive(Code.Operator.AT_MOST, left, right, node);
      case GREATER -> new Code.Primitive(Code.Operator.GREATER, left, right, node);
      case GREATER_OR_EQUAL -> new Code.Primitive(Code.Operator.AT_LEAST, left, right, node);
    };
  }

  /** Returns code with the same value as the operand, which aborts unless that is a boolean. */
  private static Code condition(Code operand, Expression source) {
    return new Code.If(operand, truth(true, source), truth(false, source), source);
  }

  private static Code truth(boolean value, Expression source) {
    return new Code.Value(value ? Term.Constant.TRUE : Term.Constant.FALSE, source);
  }

  @Override
  public Code visitReadField(Expression.ReadField node) {
    int field = OwnershipReader.fieldIndex(node.index(), node, scope);
    return new Code.Read(read(node.target()), field, null, node);
  }

  @Override
  public Code visitWriteField(Expression.WriteField node) {
    int field = OwnershipReader.fieldIndex(node.index(), node, scope);
    return new Code.Write(read(node.target()), field, null, read(node.value()), node);
  }

  @Override
  public Code visitAssign(Expression.Assign node) {
    return new Code.Write(read(node.target()), 0, Constructor.REF, read(node.value()), node);
  }

  @Override
  public Code visitIs(Expression.Is node) {
    Code operand = read(node.operand());
    Matcher pattern = node.pattern().accept(new PatternReader(scope, node));
    Code.Arm matches = new Code.Arm(pattern, List.of(), truth(true, node));
    Code.Arm otherwise = new Code.Arm(PatternReader.ANYTHING, List.of(), truth(false, node));
    return new Code.Match(operand, List.of(matches, otherwise), node);
  }

  @Override
  public Code visitCast(Expression.Cast node) {
    return new Code.Cast(read(node.operand()), TypeReader.read(node.type(), scope), node);
  }

  @Override
  public Code visitDynamicCast(Expression.DynamicCast node) {
    Code operand = read(node.operand());
    Local local =
        node.operand() instanceof Expression.Variable name
            ? scope.variable(name.name(), true)
            : null;
    scope.doubt(Problem.NOT_GRADUAL, node, operand, Optional.ofNullable(local));
    return new Code.GradualCast(
        operand, node.pattern().accept(new PatternReader(scope, node)), node);
  }

  @Override
  public Code visitBlock(Expression.Block node) {
    int mark = scope.mark();
    List<Code.Binding> bindings = new ArrayList<>(node.statements().size());
    for (Statement statement : node.statements()) {
      Code value = read(statement.value());
      TypeExpression type = statement.type().orElse(null);
      if (type != null) {
        value = new Code.Cast(value, TypeReader.read(type, scope), statement.value());
      }
      Term.Variable variable = null;
      if (statement.name().isPresent()) {
        variable = new Term.Variable(statement.name().get().text());
        scope.bind(new Local(variable.name(), variable, statement, null));
      }
      bindings.add(new Code.Binding(variable, value));
    }
    Code result = read(node.result());
    scope.release(mark);
    return new Code.Let(List.copyOf(bindings), result, node);
  }

  @Override
  public Code visitIf(Expression.If node) {
    List<Code> parts = new ArrayList<>();
    for (Branch branch : node.branches()) {
      parts.add(read(branch.condition()));
      parts.add(read(branch.body()));
    }
    Code code = read(node.otherwise());
    for (int i = parts.size() - 2; i >= 0; i -= 2) {
      code = new Code.If(parts.get(i), parts.get(i + 1), code, node);
    }
    return code;
  }

  @Override
  public Code visitMatch(Expression.Match node) {
    return new Code.Match(read(node.subject()), arms(node.arms(), null), node);
  }

  /** Reads the arms of a {@code match}, or of a {@code catch} if there is a set to add to. */
  private List<Code.Arm> arms(List<Arm> nodes, @Nullable Set<ExceptionKind> caught) {
    List<Code.Arm> arms = new ArrayList<>(nodes.size());
    for (Arm node : nodes) {
      PatternReader reader = new PatternReader(scope, null);
      Matcher pattern = reader.read(node.pattern(), caught);
      List<Local> locals = new ArrayList<>();
      for (Term.Variable variable : reader.variables.values()) {
        locals.add(new Local(variable.name(), variable, node, null));
      }
      arms.add(
          new Code.Arm(
              pattern, List.copyOf(reader.variables.values()), readWith(locals, node.body())));
    }
    return List.copyOf(arms);
  }

  @Override
  public Code visitLambda(Expression.Lambda node) {
    Header header = SignatureReader.read(node.signature(), scope);
    if (header.signature().cases().isEmpty()) {
      scope.report(Problem.ONLY_EXCLUDED_CASES, node.signature());
    }
    return new Code.Lambda(header.signature(), readBody(header, node.body()), null, node);
  }

  @Override
  public Code visitRaise(Expression.Raise node) {
    ExceptionKind kind = scope.exception(node.exception());
    List<Code> payload = readAll(node.arguments());
    if (kind != null && kind.arity() != payload.size()) {
      scope.report(Problem.ARGUMENT_COUNT, node.exception(), kind.arity(), payload.size());
    }
    return kind == null ? new Code.Abort(node) : new Code.Raise(kind, payload, node);
  }

  @Override
  public Code visitTry(Expression.Try node) {
    Code body = read(node.body());
    Set<ExceptionKind> caught = new LinkedHashSet<>();
    List<Code.Arm> arms = arms(node.arms(), caught);
    List<ExceptionKind> unchecked = new ArrayList<>();
    for (ExceptionKind kind : caught) {
      if (!kind.checked()) {
        unchecked.add(kind);
      }
    }
    return new Code.Try(body, arms, List.copyOf(unchecked), node);
  }

  @Override
  public Code visitParallel(Expression.Parallel node) {
    return new Code.Par(read(node.left()), read(node.right()), node);
  }
}
