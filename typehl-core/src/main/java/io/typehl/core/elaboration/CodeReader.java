package io.typehl.core.elaboration;

import io.typehl.core.ast.Arm;
import io.typehl.core.ast.Branch;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.Statement;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Matcher;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Resolves the body of one function. */
final class CodeReader implements Expression.Visitor<Code> {
  /** The {@code as?} expressions read so far. */
  final List<Expression> casts = new ArrayList<>();

  private final Scope scope;
  private final Headers headers;

  CodeReader(Scope scope, Headers headers) {
    this.scope = scope;
    this.headers = headers;
  }

  /** Reads a body, with the binders and parameters of its signature in scope. */
  Code readBody(Header header, Expression body) {
    int mark = scope.mark();
    for (Local local : header.visible()) {
      scope.bind(local);
    }
    Code code = read(body);
    scope.release(mark);
    return code;
  }

  private Code read(Expression node) {
    return node.accept(this);
  }

  private List<Code> readAll(List<Expression> nodes) {
    List<Code> codes = new ArrayList<>(nodes.size());
    for (int i = 0; i < nodes.size(); i++) {
      codes.add(read(nodes.get(i)));
    }
    return codes;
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
    explicitBinders(node, value);
    return value;
  }

  private Code variable(Expression.Variable node) {
    Local local = scope.findRunning(node.name().text());
    Term term = local != null ? local.variable : Lookup.function(node.name(), scope);
    return term == null ? new Code.Abort(node) : new Code.Value(term, node);
  }

  private List<Type> explicitBinders(Expression.Variable node, Code function) {
    if (node.instantiation().isEmpty()) {
      return List.of();
    }
    List<Binder> binders = null;
    if (function instanceof Code.Value value && value.term() instanceof Global global) {
      Symbol symbol = scope.names.functions.get(global.name());
      binders = symbol == null ? List.of() : headers.binders(symbol);
    }
    return ExplicitBinders.read(node, binders, scope);
  }

  @Override
  public Code visitConstruct(Expression.Construct node) {
    Constructor constructor =
        Lookup.constructor(node.constructor(), node.arguments().size(), scope);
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
      return new Code.Call(callee, explicitBinders(name, callee), readAll(node.arguments()), node);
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
      case DEREFERENCE -> new Code.Read(operand, 0, true, node);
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
    int field = OwnershipReader.fieldIndex(node.index(), node.span(), scope);
    return new Code.Read(read(node.target()), field, false, node);
  }

  @Override
  public Code visitWriteField(Expression.WriteField node) {
    int field = OwnershipReader.fieldIndex(node.index(), node.span(), scope);
    return new Code.Write(read(node.target()), field, false, read(node.value()), node);
  }

  @Override
  public Code visitAssign(Expression.Assign node) {
    return new Code.Write(read(node.target()), 0, true, read(node.value()), node);
  }

  @Override
  public Code visitIs(Expression.Is node) {
    Code operand = read(node.operand());
    Matcher pattern = PatternReader.readTest(node.pattern(), "is", scope);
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
    Span span = node.operand().span();
    if (node.operand() instanceof Expression.Variable variable) {
      String name = variable.name().text();
      Local local = scope.findRunning(name);
      if (local != null ? !local.gradual : operand instanceof Code.Value) {
        scope.findings.report(
            Diagnostic.error(
                    DiagnosticCode.CAST,
                    span,
                    "`" + name + "` is not declared `?t`, so `as?` may not cast it")
                .withHelp(
                    "put `?` before the type of `" + name + "`, or test it with `match` or `is`"));
      }
    } else {
      scope.findings.report(
          Diagnostic.error(
                  DiagnosticCode.CAST, span, "`as?` casts only a variable that is declared `?t`")
              .withHelp("name the value first, as in `let x : ?Any = ... in`"));
    }
    casts.add(node);
    return new Code.GradualCast(
        operand, PatternReader.readTest(node.pattern(), "as?", scope), node);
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
        variable = scope.variable(statement.name().get().text());
        Local local = Local.running(variable);
        local.gradual = type != null && TypeReader.isGradual(type);
        scope.bind(local);
      }
      bindings.add(new Code.Binding(variable, value));
    }
    Code result = read(node.result());
    scope.release(mark);
    return new Code.Let(bindings, result, node);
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
    Code subject = read(node.subject());
    List<Code.Arm> arms = new ArrayList<>(node.arms().size());
    for (Arm arm : node.arms()) {
      PatternReader patterns = new PatternReader(scope);
      arms.add(arm(patterns.read(arm.pattern()), patterns.variables(), arm.body()));
    }
    return new Code.Match(subject, arms, node);
  }

  private Code.Arm arm(Matcher pattern, List<Term.Variable> variables, Expression body) {
    int mark = scope.mark();
    for (Term.Variable variable : variables) {
      scope.bind(Local.running(variable));
    }
    Code code = read(body);
    scope.release(mark);
    return new Code.Arm(pattern, variables, code);
  }

  @Override
  public Code visitLambda(Expression.Lambda node) {
    Header header = SignatureReader.read(node.signature(), scope);
    if (header.signature().cases().isEmpty()) {
      scope.findings.report(SignatureReader.onlyExcludedCases(node.signature().span()));
    }
    return new Code.Lambda(header.signature(), readBody(header, node.body()), node);
  }

  @Override
  public Code visitRaise(Expression.Raise node) {
    ExceptionKind kind = Lookup.exception(node.exception(), scope);
    List<Code> payload = readAll(node.arguments());
    if (kind != null && kind.payload().size() != payload.size()) {
      Lookup.wrongArity(node.exception(), kind.payload().size(), payload.size(), scope);
    }
    return kind == null ? new Code.Abort(node) : new Code.Raise(kind, payload, node);
  }

  @Override
  public Code visitTry(Expression.Try node) {
    Code body = read(node.body());
    Set<ExceptionKind> caught = new LinkedHashSet<>();
    List<Code.Arm> arms = new ArrayList<>();
    for (Arm arm : node.arms()) {
      PatternReader patterns = new PatternReader(scope);
      arms.add(arm(patterns.readHandler(arm.pattern(), caught), patterns.variables(), arm.body()));
    }
    List<ExceptionKind> unchecked = new ArrayList<>();
    for (ExceptionKind kind : caught) {
      if (!kind.checked()) {
        unchecked.add(kind);
      }
    }
    return new Code.Try(body, arms, unchecked, node);
  }

  @Override
  public Code visitParallel(Expression.Parallel node) {
    return new Code.Par(read(node.left()), read(node.right()), node);
  }
}
