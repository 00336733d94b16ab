package io.typehl.core.interpreter;

import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Term;
import io.typehl.core.value.Value;
import java.util.Map;
import java.util.Objects;

/** The values of the terms that spell one. */
public final class Literals {
  private static final Map<Term, Value> ATOMS =
      Map.of(
          Term.Constant.TRUE,
          Value.Atom.TRUE,
          Term.Constant.FALSE,
          Value.Atom.FALSE,
          Term.Constant.UNIT,
          Value.Atom.UNIT,
          Term.Constant.ERR,
          Value.Atom.ERR,
          Term.Constant.NULL,
          Value.Atom.NULL,
          Term.Constant.UNDEF,
          Value.Atom.UNDEF);

  private Literals() {}

  /** Returns the value of a numeral, a text or a constant. */
  public static Value value(Term literal) {
    return switch (literal.form()) {
      case NUMERAL -> Value.of(((Term.Numeral) literal).value());
      case TEXT -> Value.of(((Term.Text) literal).value());
      case CONSTANT -> Objects.requireNonNull(ATOMS.get(literal));
      case VARIABLE, GLOBAL, DATA, APPLIED, LINEAR, PRODUCT, QUOTIENT ->
          throw new IllegalArgumentException("not a literal: " + literal);
    };
  }

  /** Tells whether a value has a type that the host decides. */
  public static boolean passes(Value value, Definition decided) {
    Term literal =
        value instanceof Value.Str text
            ? new Term.Text(text.value())
            : value instanceof Value.Int number
                ? new Term.Numeral(number.value())
                : Term.Constant.UNIT;
    return Objects.requireNonNull(decided.traits().test()).apply(literal).isEmpty();
  }
}
