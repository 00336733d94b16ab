package io.typehl.core.elaboration;

import io.typehl.core.ast.Arm;
import io.typehl.core.ast.Branch;
import io.typehl.core.ast.Compound;
import io.typehl.core.ast.Exhaustive;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Flow;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Statement;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Matcher;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.problem.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves the body of one function. */
final class CodeReader implements Exhaustive.Expressions<Code> {
  /** The variables that are assigned anywhere, each with its name in an assignment. */
  final Map<Phrase, Name> assigned = new HashMap<>();

  /** The type that a variable is declared with. */
  final Map<Term.Variable, Type> declared = new HashMap<>();

  private final Scope scope;
  private FlowReader flow;

  private CodeReader(Scope scope) {
    this.scope = scope;
    this.flow = new FlowReader(this, scope, null);
  }

  /** Reads a body, with the binders and parameters of its signature in scope. */
  static Code readFunction(Header header, Expression node, Scope scope) {
    CodeReader reader = new CodeReader(scope);
    Code body = reader.readApart(header.visible(), node, new Code.Label());
    for (Map.Entry<Phrase, Name> mention : scope.captured.entrySet()) {
      Name assignment = reader.assigned.get(mention.getKey());
      if (assignment != null) {
        scope.report(Problem.CAPTURED_VAR, mention.getValue(), assignment);
      }
    }
    return body;
  }

  /** Reads code that no jump leaves: a function's body, or with no exit, a side of {@code par}. */
  private Code readApart(List<Local> locals, Expression node, Code.@Nullable Label exit) {
    FlowReader outer = flow;
    flow = new FlowReader(this, scope, exit);
    Code body = flow.landing(exit, readWith(locals, node));
    flow = outer;
    return body;
  }

  Code refuse(Problem problem, Expression node) {
    scope.report(problem, node);
    return new Code.Abort(node);
  }

  /** Returns code that a measure may not have. */
  private Code impure(Code code) {
    scope.effect(true, code.source());
    return code;
  }

  Code readWith(List<Local> locals, Expression node) {
    int mark = scope.mark();
    locals.forEach(scope::bind);
    Code code = read(node);
    scope.release(mark);
    return code;
  }

  Code read(Expression node) {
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
        : construct(constructor, fields, node);
  }

  Code construct(Constructor constructor, List<Code> fields, Expression node) {
    scope.effect(constructor.isCell(), node);
    return new Code.Construct(constructor, List.copyOf(fields), node);
  }

  @Override
  public Code visitCall(Expression.Call node) {
    Expression.Variable name = node.function() instanceof Expression.Variable named ? named : null;
    Code callee = name != null ? variable(name) : read(node.function());
    List<Type> explicit = name != null ? ExplicitBinders.read(name, callee, scope) : List.of();
    scope.effect(
        scope.inMeasure && !(callee instanceof Code.Abort) && !Measures.isPure(callee), node);
    scope.findings.mayRaise |=
        !(callee instanceof Code.Value value && value.term() instanceof Global);
    return new Code.Call(callee, explicit, readAll(node.arguments()), node);
  }

  @Override
  public Code visitUnary(Expression.Unary node) {
    Code operand = read(node.operand());
    return switch (node.operator()) {
      case NEGATE ->
          new Code.Primitive(
              Code.Operator.SUBTRACT, new Code.Value(Term.of(0), node), operand, node);
      case DEREFERENCE -> impure(new Code.Read(operand, 0, Constructor.REF, node));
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
    return new Code.Read(Measures.immutable(read(node.target()), field, scope), field, null, node);
  }

  @Override
  public Code visitWriteField(Expression.WriteField node) {
    int field = OwnershipReader.fieldIndex(node.index(), node, scope);
    return impure(new Code.Write(read(node.target()), field, null, read(node.value()), node));
  }

  @Override
  public Code visitAssign(Expression.Assign node) {
    return impure(
        new Code.Write(read(node.target()), 0, Constructor.REF, read(node.value()), node));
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
    scope.findings.mayRaise = true;
    scope.doubt(Problem.NOT_GRADUAL, node, operand, Optional.ofNullable(local));
    return impure(
        new Code.GradualCast(operand, node.pattern().accept(new PatternReader(scope, node)), node));
  }

  @Override
  public Code visitBlock(Expression.Block node) {
    int mark = scope.mark();
    Code block = statements(node, 0);
    scope.release(mark);
    return block;
  }

  /** Reads a block from one of its statements on. */
  private Code statements(Expression.Block node, int first) {
    List<Code.Binding> bindings = new ArrayList<>();
    int next = first;
    for (;
        next < node.statements().size() && node.statements().get(next).pattern().isEmpty();
        next++) {
      bindings.add(binding(node.statements().get(next)));
    }
    Code rest = next < node.statements().size() ? takeApart(node, next) : read(node.result());
    return new Code.Let(List.copyOf(bindings), rest, node);
  }

  private Code.Binding binding(Statement statement) {
    Code value =
        switch (statement.kind()) {
          case LET, VAR, TUPLE -> read(statement.value());
          case RECURSIVE -> closure((Expression.Lambda) statement.value(), statement);
        };
    Type type =
        statement.type().isPresent() ? TypeReader.read(statement.type().get(), scope) : null;
    Local local = statement.name().isPresent() ? local(statement) : null;
    if (local != null) {
      scope.bind(local);
    }
    Term.Variable variable = local == null ? null : (Term.Variable) local.meaning();
    if (variable != null && type != null) {
      declared.put(variable, type);
    }
    return new Code.Binding(
        variable, type == null ? value : new Code.Cast(value, type, statement.value()));
  }

  private static Local local(Statement statement) {
    String name = statement.name().orElseThrow().text();
    return new Local(name, new Term.Variable(name), statement, null);
  }

  /** {@code let (p, q) = e in} is a match whose one arm is the rest of the block. */
  private Code takeApart(Expression.Block node, int index) {
    Statement statement = node.statements().get(index);
    Code subject = read(statement.value());

    PatternReader reader = new PatternReader(scope, null);
    Matcher pattern = statement.pattern().orElseThrow().accept(reader);
    reader.locals(statement).forEach(scope::bind);
    Code.Arm only = new Code.Arm(pattern, reader.variables(), statements(node, index + 1));
    return new Code.Match(subject, List.of(only), node);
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
      arms.add(
          new Code.Arm(pattern, reader.variables(), readWith(reader.locals(node), node.body())));
    }
    return List.copyOf(arms);
  }

  @Override
  public Code visitLambda(Expression.Lambda node) {
    return closure(node, null);
  }

  /** Reads a {@code fun}, or the function of a {@code let rec}. */
  private Code closure(Expression.Lambda node, @Nullable Statement recursive) {
    int outer = scope.closureStart;
    scope.closureStart = scope.mark();
    Header header = SignatureReader.read(node.signature(), scope);
    if (header.signature().cases().isEmpty()) {
      scope.report(Problem.ONLY_EXCLUDED_CASES, node.signature());
    }
    List<Local> self = recursive == null ? List.of() : List.of(local(recursive));
    Code body = readApart(Lists.concat(self, header.visible()), node.body(), new Code.Label());
    scope.closureStart = outer;
    Term.Variable name = self.isEmpty() ? null : (Term.Variable) self.get(0).meaning();
    return impure(new Code.Lambda(header.signature(), body, name, true, node));
  }

  @Override
  public Code visitRaise(Expression.Raise node) {
    ExceptionKind kind = scope.exception(node.exception());
    List<Code> payload = readAll(node.arguments());
    if (kind != null && kind.arity() != payload.size()) {
      scope.report(Problem.ARGUMENT_COUNT, node.exception(), kind.arity(), payload.size());
    }
    scope.findings.mayRaise |= kind == null || !kind.checked();
    return kind == null ? new Code.Abort(node) : impure(new Code.Raise(kind, payload, node));
  }

  @Override
  public Code visitTry(Expression.Try node) {
    Code body = read(node.body());
    Set<ExceptionKind> caught = new LinkedHashSet<>();
    List<Code.Arm> arms = arms(node.arms(), caught);
    caught.removeIf(ExceptionKind::checked);
    return impure(new Code.Try(body, arms, List.copyOf(caught), node));
  }

  @Override
  public Code visitParallel(Expression.Parallel node) {
    Code left = readApart(List.of(), node.left(), null);
    return impure(new Code.Par(left, readApart(List.of(), node.right(), null), node));
  }

  @Override
  public Code visitAssignVariable(Flow.AssignVariable node) {
    return flow.assign(node);
  }

  @Override
  public Code visitIfThen(Flow.IfThen node) {
    return new Code.If(read(node.condition()), discard(read(node.body()), node), unit(node), node);
  }

  static Code unit(Expression source) {
    return new Code.Value(Term.Constant.UNIT, source);
  }

  /** Returns code that runs some other code, and gives {@code ()}. */
  static Code discard(Code code, Expression source) {
    return new Code.Let(List.of(new Code.Binding(null, code)), unit(source), source);
  }

  @Override
  public Code visitWhile(Flow.While node) {
    return impure(flow.loop(node));
  }

  @Override
  public Code visitFor(Flow.For node) {
    return impure(flow.loop(node));
  }

  @Override
  public Code visitLabelledBlock(Flow.LabelledBlock node) {
    return flow.block(node);
  }

  @Override
  public Code visitBreak(Flow.Break node) {
    return flow.leave(node.label(), true, node);
  }

  @Override
  public Code visitContinue(Flow.Continue node) {
    return flow.leave(node.label(), false, node);
  }

  @Override
  public Code visitReturn(Flow.Return node) {
    return flow.leave(node);
  }

  @Override
  public Code visitFinally(Flow.Finally node) {
    return impure(new Code.Finally(read(node.body()), read(node.cleanup()), node));
  }

  @Override
  public Code visitAssert(Flow.Assert node) {
    return new Code.Assert(AssertionReader.read(node.assertion(), scope), node);
  }

  @Override
  public Code visitHostLabel(Flow.HostLabel node) {
    return new Code.Let(List.of(), read(node.body()), node);
  }

  @Override
  public Code visitTuple(Compound.Tuple node) {
    return construct(Constructor.tuple(node.elements().size()), readAll(node.elements()), node);
  }

  @Override
  public Code visitConstructNamed(Compound.ConstructNamed node) {
    return Fields.construct(node, this, scope);
  }

  @Override
  public Code visitReadNamedField(Compound.ReadNamedField node) {
    return Fields.access(read(node.target()), node.field(), null, node, scope);
  }

  @Override
  public Code visitWriteNamedField(Compound.WriteNamedField node) {
    return Fields.access(read(node.target()), node.field(), read(node.value()), node, scope);
  }

  @Override
  public Code visitReadElement(Compound.ReadElement node) {
    return impure(new Code.Index(read(node.target()), read(node.index()), node));
  }

  @Override
  public Code visitWriteElement(Compound.WriteElement node) {
    return impure(
        new Code.Store(read(node.target()), read(node.index()), read(node.value()), node));
  }
}
