package io.typehl.core.ast;

import static io.typehl.core.ast.Printer.TIGHTEST;

import java.util.List;

/** How expressions and patterns are written. Each method gives the level of its form. */
final class ExpressionForms implements Expression.Visitor<Integer>, Pattern.Visitor<Integer> {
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
      out.text("if ").node(branch.condition(), OR).text(" then").body(branch.body(), STATEMENT);
    } else if (node instanceof Statement step) {
      if (step.name().isEmpty() && step.type().isEmpty()) {
        out.node(step.value(), STATEMENT).text(";");
      } else {
        out.text("let ").orWildcard(step.name()).optional(" : ", step.type());
        out.text(" =").body(step.value(), STATEMENT).text(" in");
      }
    } else {
      return false;
    }
    return true;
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
    out.node(node.target(), node.target() instanceof Expression.ReadField ? TIGHTEST : OR);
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
}
