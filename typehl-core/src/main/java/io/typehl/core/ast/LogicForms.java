package io.typehl.core.ast;

import static io.typehl.core.ast.Printer.TIGHTEST;

import java.util.List;

/** How types, terms and assertions are written. Each method gives the level of its form. */
final class LogicForms
    implements Exhaustive.Types<Integer>,
        Exhaustive.Terms<Integer>,
        Exhaustive.Assertions<Integer> {
  private static final int LOOSEST = 0;
  private static final int SUM = 1;
  private static final int PRODUCT = 2;
  private static final int ATOM = 3;

  private final Printer out;

  LogicForms(Printer out) {
    this.out = out;
  }

  @Override
  public Integer visitNamed(TypeExpression.Named node) {
    return out.node(node.name()).arguments("(", node.arguments(), ")").at(ATOM);
  }

  @Override
  public Integer visitWildcard(TypeExpression.Wildcard node) {
    return out.text("_").at(ATOM);
  }

  @Override
  public Integer visitSingleton(TypeExpression.Singleton node) {
    TermExpression term = node.term();
    return term instanceof TermExpression.Variable || term instanceof TermExpression.Constant
        ? out.node(term).at(ATOM)
        : out.text("{").node(term).text("}").at(ATOM);
  }

  @Override
  public Integer visitRefinement(TypeExpression.Refinement node) {
    out.text("{").node(node.variable()).text(" : ").node(node.base());
    return out.text(" where ").node(node.condition()).text("}").at(ATOM);
  }

  @Override
  public Integer visitUnion(TypeExpression.Union node) {
    return out.joined(node.operands(), " | ", PRODUCT).at(SUM);
  }

  @Override
  public Integer visitIntersection(TypeExpression.Intersection node) {
    return out.joined(node.operands(), " & ", ATOM).at(PRODUCT);
  }

  @Override
  public Integer visitComplement(TypeExpression.Complement node) {
    return out.text("~").node(node.operand(), ATOM).at(ATOM);
  }

  @Override
  public Integer visitGradual(TypeExpression.Gradual node) {
    return out.text("?").node(node.operand(), ATOM).at(ATOM);
  }

  @Override
  public Integer visitArrow(TypeExpression.Arrow node) {
    List<TypeExpression> parameters = node.parameters();
    if (parameters.size() == 1 && !readsAsParameters(parameters.get(0))) {
      out.node(parameters.get(0), SUM);
    } else {
      out.text("(").joined(parameters, ", ", LOOSEST).text(")");
    }
    return out.text(" -> ").node(node.result()).at(LOOSEST);
  }

  private static boolean readsAsParameters(TypeExpression type) {
    return type instanceof TypeExpression.Tuple
        || (type instanceof TypeExpression.Singleton singleton
            && is(singleton.term(), Literal.Atom.UNIT));
  }

  private static boolean is(TermExpression term, Literal value) {
    return term instanceof TermExpression.Constant constant && constant.value().equals(value);
  }

  @Override
  public Integer visitFunction(TypeExpression.Function node) {
    return out.text("(fun ").node(node.signature()).text(")").at(ATOM);
  }

  @Override
  public Integer visitTuple(TypeExpression.Tuple node) {
    return out.arguments("(", node.elements(), ")").at(ATOM);
  }

  @Override
  public Integer visitFields(TypeExpression.Fields node) {
    return out.node(node.constructor()).bracketed("(", node.fields(), ")").at(ATOM);
  }

  @Override
  public Integer visitVariable(TermExpression.Variable node) {
    return out.node(node.name()).at(ATOM);
  }

  @Override
  public Integer visitConstant(TermExpression.Constant node) {
    return out.text(node.value().toString()).at(ATOM);
  }

  @Override
  public Integer visitConstruct(TermExpression.Construct node) {
    return out.node(node.constructor()).bracketed("(", node.arguments(), ")").at(ATOM);
  }

  @Override
  public Integer visitNegate(TermExpression.Negate node) {
    Node first = node.operand();
    while (first instanceof TermExpression.ReadField
        || first instanceof TermExpression.ReadNamedField) {
      first = first.children().get(0);
    }
    boolean wouldBeLiteral = first instanceof TermExpression.Constant;
    return out.text("-").node(node.operand(), wouldBeLiteral ? TIGHTEST : ATOM).at(ATOM);
  }

  @Override
  public Integer visitArithmetic(TermExpression.Arithmetic node) {
    int level =
        switch (node.operator()) {
          case ADD, SUBTRACT -> SUM;
          case MULTIPLY, DIVIDE, REMAINDER -> PRODUCT;
        };
    // In an assertion, `true * x` would be a conjunction.
    boolean truth = is(node.left(), Literal.Atom.TRUE) || is(node.left(), Literal.Atom.FALSE);
    out.node(node.left(), truth ? TIGHTEST : level).text(" " + node.operator().symbol() + " ");
    return out.node(node.right(), level + 1).at(level);
  }

  @Override
  public Integer visitCall(TermExpression.Call node) {
    return out.node(node.function())
        .text("(")
        .joined(node.arguments(), ", ", LOOSEST)
        .text(")")
        .at(ATOM);
  }

  @Override
  public Integer visitTuple(TermExpression.Tuple node) {
    return out.bracketed("(", node.elements(), ")").at(ATOM);
  }

  @Override
  public Integer visitReadField(TermExpression.ReadField node) {
    return target(node.target()).text("." + node.index()).at(ATOM);
  }

  @Override
  public Integer visitReadNamedField(TermExpression.ReadNamedField node) {
    return target(node.target()).text(".").node(node.field()).at(ATOM);
  }

  private Printer target(TermExpression term) {
    return out.node(term, term instanceof TermExpression.Negate ? TIGHTEST : ATOM);
  }

  @Override
  public Integer visitTruth(Assertion.Truth node) {
    return out.text(String.valueOf(node.value())).at(ATOM);
  }

  @Override
  public Integer visitHasType(Assertion.HasType node) {
    return out.node(node.subject()).text(" : ").node(node.type()).at(ATOM);
  }

  @Override
  public Integer visitOwns(Assertion.Owns node) {
    out.text(node.unique() ? "unique " : "").node(node.subject());
    out.text(node.field().isPresent() ? "." + node.field().get() : "");
    return out.text(" |-> ").node(node.type()).at(ATOM);
  }

  @Override
  public Integer visitCompare(Assertion.Compare node) {
    out.node(node.operands().get(0));
    for (int i = 0; i < node.relations().size(); i++) {
      out.text(" " + node.relations().get(i).symbol() + " ").node(node.operands().get(i + 1));
    }
    return ATOM;
  }

  @Override
  public Integer visitNot(Assertion.Not node) {
    return out.text("not ").node(node.operand(), ATOM).at(ATOM);
  }

  @Override
  public Integer visitAnd(Assertion.And node) {
    return out.joined(node.operands(), " && ", ATOM).at(PRODUCT);
  }

  @Override
  public Integer visitOr(Assertion.Or node) {
    return out.joined(node.operands(), " || ", PRODUCT).at(SUM);
  }

  @Override
  public Integer visitImplies(Assertion.Implies node) {
    return out.node(node.premise(), SUM).text(" ==> ").node(node.conclusion()).at(LOOSEST);
  }

  @Override
  public Integer visitExists(Assertion.Exists node) {
    return out.bracketed("exists ", node.variables(), ". ").node(node.body()).at(LOOSEST);
  }

  @Override
  public Integer visitForall(Assertion.Forall node) {
    return out.bracketed("forall ", node.variables(), ". ").node(node.body()).at(LOOSEST);
  }

  @Override
  public Integer visitTermHasType(Assertion.TermHasType node) {
    return out.node(node.subject(), ATOM).text(" : ").node(node.type()).at(ATOM);
  }

  @Override
  public Integer visitHolds(Assertion.Holds node) {
    return out.node(node.call()).at(ATOM);
  }

  @Override
  public Integer visitOwnsNamedField(Assertion.OwnsNamedField node) {
    return out.node(node.subject())
        .text(".")
        .node(node.field())
        .text(" |-> ")
        .node(node.type())
        .at(ATOM);
  }

  @Override
  public Integer visitOwnsElement(Assertion.OwnsElement node) {
    return out.node(node.subject())
        .text(".[")
        .node(node.index())
        .text("] |-> ")
        .node(node.type())
        .at(ATOM);
  }

  @Override
  public Integer visitOwnsSlice(Assertion.OwnsSlice node) {
    out.node(node.subject()).text(".[").node(node.from()).text("..").node(node.to());
    return out.text("] |-> ").node(node.type()).at(ATOM);
  }
}
