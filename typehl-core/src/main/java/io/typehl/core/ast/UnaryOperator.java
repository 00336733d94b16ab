package io.typehl.core.ast;

/** An operator of code with one operand. */
public enum UnaryOperator {
  NEGATE("-"),
  DEREFERENCE("!"),
  NOT("not");

  private final String symbol;

  UnaryOperator(String symbol) {
    this.symbol = symbol;
  }

  /** Returns how it is written. */
  public String symbol() {
    return symbol;
  }
}
