package io.typehl.core.ast;

import static io.typehl.core.ast.Printer.TIGHTEST;

import java.util.List;
import java.util.Optional;

/** How expressions and patterns are written. Each method gives the level of its form. */
final class ExpressionForms
    implements Exhaustive.Expressions<Integer>, Exhaustive.Patterns<Integer> {
  private static final int SEQUENCE = 0;
  private static final int STATEMENT = 1;
  private static final int OR = 2;
  private static final int AND = 3;
  private static final int NOT = 4;
  private static final int COMPARISON = 5;
  private static final int SUM = 6;
  private static final int PRODUCT = 7;
  private static final int UNARY = 8;
  private static final int POSTFIX = 9;

  private final Printer out;

  ExpressionForms(Printer out) {
    this.out = out;
  }

  /** Expands an arm, branch or statement, and tells whether the node was one. */
  boolean expandPart(Node node) {
    if (node instanceof Arm arm) {
      out.node(arm.pattern()).text(" =>").body(arm.body(), SEQUENCE);
    } else if (node instanceof Branch branch) {
      out.text("if ").node(branch.condition(), OR).text(" then");
      if (endsWithoutElse(branch.body())) {
        out.text(" ").block(branch.body());
      } else {
        out.body(branch.body(), STATEMENT);
      }
    } else if (node instanceof Statement step) {
      statement(step);
    } else {
      return false;
    }
    return true;
  }

  private void statement(Statement step) {
    if (step.kind() == Statement.Kind.LET && step.name().isEmpty() && step.type().isEmpty()) {
      out.node(step.value(), STATEMENT).text(";");
      return;
    }
    Expression value = step.value();
    out.text(step.kind() == Statement.Kind.VAR ? "var " : "let ");
    if (step.kind() == Statement.Kind.RECURSIVE && value instanceof Expression.Lambda function) {
      out.optional("rec ", step.name()).node(function.signature());
      value = function.body();
    } else if (step.pattern().isPresent()) {
      out.node(step.pattern().get());
    } else {
      out.orWildcard(step.name()).optional(" : ", step.type());
    }
    out.text(" =").body(value, STATEMENT).text(" in");
  }

  /** Tells whether an {@code else} after it would go to an {@code if} at its end. */
  private static boolean endsWithoutElse(Expression expression) {
    Node last = expression;
    while (last instanceof Expression.If
        || last instanceof Expression.Lambda
        || last instanceof Expression.Assign
        || last instanceof Expression.WriteField
        || last instanceof Compound.WriteNamedField
        || last instanceof Compound.WriteElement
        || last instanceof Flow.AssignVariable
        || last instanceof Flow.Return
        || last instanceof Flow.HostLabel) {
      List<Node> children = last.children();
      last = children.get(children.size() - 1);
    }
    return last instanceof Flow.IfThen;
  }

  @Override
  public Integer visitConstant(Expression.Constant node) {
    return out.text(node.value().toString()).at(POSTFIX);
  }

  @Override
  public Integer visitAbort(Expression.Abort node) {
    return out.text("abrt").at(POSTFIX);
  }

  @Override
  public Integer visitVariable(Expression.Variable node) {
    return out.node(node.name()).arguments("[", node.instantiation(), "]").at(POSTFIX);
  }

  @Override
  public Integer visitConstruct(Expression.Construct node) {
    return out.node(node.constructor()).bracketed("(", node.arguments(), ")").at(POSTFIX);
  }

  @Override
  public Integer visitCall(Expression.Call node) {
    boolean wouldConstruct = node.function() instanceof Expression.Construct;
    out.node(node.function(), wouldConstruct ? TIGHTEST : POSTFIX);
    return out.text("(").joined(node.arguments(), ", ", SEQUENCE).text(")").at(POSTFIX);
  }

  @Override
  public Integer visitUnary(Expression.Unary node) {
    Expression operand = node.operand();
    return switch (node.operator()) {
      case NOT -> out.text("not ").node(operand, NOT).at(NOT);
      case DEREFERENCE -> out.text("!").node(operand, UNARY).at(UNARY);
      case NEGATE ->
          out.text("-").node(operand, startsWithInteger(operand) ? TIGHTEST : UNARY).at(UNARY);
    };
  }

  /** Tells whether a minus sign before it would become part of a literal. */
  private static boolean startsWithInteger(Expression expression) {
    Expression first = expression;
    while (true) {
      if (first instanceof Expression.Call call) {
        first = call.function();
      } else if (first instanceof Expression.ReadField read) {
        first = read.target();
      } else if (first instanceof Compound.ReadNamedField read) {
        first = read.target();
      } else if (first instanceof Compound.ReadElement read) {
        first = read.target();
      } else {
        return first instanceof Expression.Constant constant
            && constant.value() instanceof Literal.Int;
      }
    }
  }

  @Override
  public Integer visitBinary(Expression.Binary node) {
    int level =
        switch (node.operator()) {
          case OR -> OR;
          case AND -> AND;
          case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL -> COMPARISON;
          case ADD, SUBTRACT, CONCATENATE -> SUM;
          case MULTIPLY, DIVIDE, REMAINDER -> PRODUCT;
        };
    out.node(node.left(), level == COMPARISON ? SUM : level);
    return out.text(" " + node.operator().symbol() + " ").node(node.right(), level + 1).at(level);
  }

  @Override
  public Integer visitReadField(Expression.ReadField node) {
    return out.node(node.target(), POSTFIX).text("." + node.index()).at(POSTFIX);
  }

  @Override
  public Integer visitWriteField(Expression.WriteField node) {
    out.node(node.target(), POSTFIX).text("." + node.index() + " := ");
    return out.node(node.value(), STATEMENT).at(STATEMENT);
  }

  @Override
  public Integer visitAssign(Expression.Assign node) {
    Expression target = node.target();
    boolean place =
        target instanceof Expression.ReadField
            || target instanceof Compound.ReadNamedField
            || target instanceof Compound.ReadElement;
    out.node(target, place ? TIGHTEST : OR);
    return out.text(" := ").node(node.value(), STATEMENT).at(STATEMENT);
  }

  @Override
  public Integer visitIs(Expression.Is node) {
    return out.node(node.operand(), SUM).text(" is ").node(node.pattern()).at(COMPARISON);
  }

  @Override
  public Integer visitCast(Expression.Cast node) {
    return out.node(node.operand(), SUM).text(" as ").node(node.type()).at(COMPARISON);
  }

  @Override
  public Integer visitDynamicCast(Expression.DynamicCast node) {
    return out.node(node.operand(), SUM).text(" as? ").node(node.pattern()).at(COMPARISON);
  }

  @Override
  public Integer visitBlock(Expression.Block node) {
    for (Statement statement : node.statements()) {
      out.node(statement).line();
    }
    return out.node(node.result()).at(SEQUENCE);
  }

  @Override
  public Integer visitIf(Expression.If node) {
    String separator = "";
    out.indent();
    for (Branch branch : node.branches()) {
      out.text(separator).node(branch).line().text("else");
      separator = " ";
    }
    return out.body(node.otherwise(), STATEMENT).dedent().at(STATEMENT);
  }

  @Override
  public Integer visitMatch(Expression.Match node) {
    return out.text("match ").node(node.subject(), OR).text(" ").braced(node.arms()).at(POSTFIX);
  }

  @Override
  public Integer visitLambda(Expression.Lambda node) {
    return out.text("fun ")
        .node(node.signature())
        .text(" =>")
        .body(node.body(), STATEMENT)
        .at(STATEMENT);
  }

  @Override
  public Integer visitRaise(Expression.Raise node) {
    return out.text("raise ")
        .node(node.exception())
        .bracketed("(", node.arguments(), ")")
        .at(STATEMENT);
  }

  @Override
  public Integer visitTry(Expression.Try node) {
    return out.text("try")
        .body(node.body(), SEQUENCE)
        .text(" catch ")
        .braced(node.arms())
        .at(POSTFIX);
  }

  @Override
  public Integer visitParallel(Expression.Parallel node) {
    return out.text("par ").braced(List.of(node.left(), node.right())).at(POSTFIX);
  }

  @Override
  public Integer visitAssignVariable(Flow.AssignVariable node) {
    return out.node(node.variable()).text(" = ").node(node.value(), STATEMENT).at(STATEMENT);
  }

  @Override
  public Integer visitIfThen(Flow.IfThen node) {
    out.text("if ").node(node.condition(), OR).text(" then ");
    return node.body() instanceof Expression.Block
        ? out.block(node.body()).at(STATEMENT)
        : out.node(node.body(), STATEMENT).at(STATEMENT);
  }

  @Override
  public Integer visitWhile(Flow.While node) {
    label(node.label()).text("while ").node(node.condition(), OR);
    return out.optional(" invariant ", node.invariant()).text(" ").block(node.body()).at(STATEMENT);
  }

  @Override
  public Integer visitFor(Flow.For node) {
    label(node.label()).text("for ").node(node.variable());
    out.text(" in ").node(node.from(), SUM).text("..").node(node.to(), SUM);
    return out.optional(" invariant ", node.invariant()).text(" ").block(node.body()).at(STATEMENT);
  }

  private Printer label(Optional<Name> label) {
    return out.optional("@", label).text(label.isPresent() ? " " : "");
  }

  @Override
  public Integer visitLabelledBlock(Flow.LabelledBlock node) {
    return label(Optional.of(node.label())).block(node.body()).at(STATEMENT);
  }

  @Override
  public Integer visitBreak(Flow.Break node) {
    return out.text("break").optional(" @", node.label()).at(STATEMENT);
  }

  @Override
  public Integer visitContinue(Flow.Continue node) {
    return out.text("continue").optional(" @", node.label()).at(STATEMENT);
  }

  @Override
  public Integer visitReturn(Flow.Return node) {
    return out.text("return ").node(node.value(), STATEMENT).at(STATEMENT);
  }

  @Override
  public Integer visitFinally(Flow.Finally node) {
    if (node.body() instanceof Expression.Try) {
      out.node(node.body());
    } else {
      out.text("try ").block(node.body());
    }
    return out.text(" finally ").block(node.cleanup()).at(POSTFIX);
  }

  @Override
  public Integer visitAssert(Flow.Assert node) {
    return out.text("assert ").node(node.assertion()).at(STATEMENT);
  }

  @Override
  public Integer visitHostLabel(Flow.HostLabel node) {
    return out.text(Literal.of(node.label()) + ": ").node(node.body(), STATEMENT).at(STATEMENT);
  }

  @Override
  public Integer visitTuple(Compound.Tuple node) {
    return out.bracketed("(", node.elements(), ")").at(POSTFIX);
  }

  @Override
  public Integer visitConstructNamed(Compound.ConstructNamed node) {
    return out.node(node.constructor()).bracketed("(", node.fields(), ")").at(POSTFIX);
  }

  @Override
  public Integer visitReadNamedField(Compound.ReadNamedField node) {
    return out.node(node.target(), POSTFIX).text(".").node(node.field()).at(POSTFIX);
  }

  @Override
  public Integer visitWriteNamedField(Compound.WriteNamedField node) {
    out.node(node.target(), POSTFIX).text(".").node(node.field());
    return out.text(" := ").node(node.value(), STATEMENT).at(STATEMENT);
  }

  @Override
  public Integer visitReadElement(Compound.ReadElement node) {
    return out.node(node.target(), POSTFIX).text(".[").node(node.index()).text("]").at(POSTFIX);
  }

  @Override
  public Integer visitWriteElement(Compound.WriteElement node) {
    out.node(node.target(), POSTFIX).text(".[").node(node.index());
    return out.text("] := ").node(node.value(), STATEMENT).at(STATEMENT);
  }

  @Override
  public Integer visitWildcard(Pattern.Wildcard node) {
    return out.text("_").at(TIGHTEST);
  }

  @Override
  public Integer visitVariable(Pattern.Variable node) {
    return out.node(node.name()).at(TIGHTEST);
  }

  @Override
  public Integer visitConstant(Pattern.Constant node) {
    return out.text(node.value().toString()).at(TIGHTEST);
  }

  @Override
  public Integer visitNamed(Pattern.Named node) {
    return out.node(node.name()).bracketed("(", node.arguments(), ")").at(TIGHTEST);
  }

  @Override
  public Integer visitNot(Pattern.Not node) {
    return out.text("~").node(node.operand(), NOT).at(NOT);
  }

  @Override
  public Integer visitAnd(Pattern.And node) {
    return out.joined(node.operands(), " & ", NOT).at(AND);
  }

  @Override
  public Integer visitOr(Pattern.Or node) {
    return out.joined(node.operands(), " | ", AND).at(OR);
  }

  @Override
  public Integer visitTuple(Pattern.Tuple node) {
    return out.bracketed("(", node.elements(), ")").at(TIGHTEST);
  }

  @Override
  public Integer visitFields(Pattern.Fields node) {
    return out.node(node.constructor()).bracketed("(", node.fields(), ")").at(TIGHTEST);
  }
}
