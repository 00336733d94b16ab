package io.typehl.core.notation;

import static io.typehl.core.ast.Span.NONE;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import io.typehl.core.ast.Literal;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.ast.TermExpression.Operator;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The part of the {@link Translation} that writes terms. */
final class TermSyntax {
  private static final Splitter WORDS = Splitter.on(CharMatcher.anyOf(" !()[].,+-*/%"));

  /** One multiple in a sum. The constant has no unknown. */
  private record Summand(BigInteger factor, @Nullable TermExpression unknown) {}

  private final Notation notation;

  /** The names of the bound variables that have been met. */
  private final Map<Term.Variable, String> bound = new HashMap<>();

  TermSyntax(Notation notation) {
    this.notation = notation;
  }

  Name name(Term.Variable variable) {
    String own = bound.get(variable);
    return Name.lower(own != null ? own : notation.name(variable), NONE);
  }

  /** Names the variables that are bound in a phrase, so that none hides what is free in it. */
  void bind(List<? extends Binder> binders, Phrase scope, boolean avoidsOuterNames) {
    Set<String> free = new HashSet<>();
    for (Term.Variable variable : FreeVariables.of(scope).values()) {
      Iterables.addAll(free, WORDS.split(name(variable).text()));
    }
    for (Binder binder : binders) {
      if (binder instanceof Term.Variable variable) {
        String name = variable.name();
        for (int count = 1;
            free.contains(name) || (avoidsOuterNames && notation.isTaken(name));
            count++) {
          name = variable.name() + count;
        }
        free.add(name);
        bound.put(variable, name);
      }
    }
  }

  TermExpression term(Term term) {
    return switch (term.form()) {
      case VARIABLE -> TermExpression.Variable.of(name((Term.Variable) term), NONE);
      case GLOBAL -> variable(((Global) term).name());
      case NUMERAL -> number(((Term.Numeral) term).value());
      case TEXT -> TermExpression.Constant.of(Literal.of(((Term.Text) term).value()), NONE);
      case CONSTANT -> TermExpression.Constant.of(atom((Term.Constant) term), NONE);
      case DATA -> data((Term.Data) term);
      case LINEAR -> sum((Linear) term);
      case APPLIED -> applied((Term.Applied) term);
      case PRODUCT -> product((Term.Product) term);
      case QUOTIENT -> division(Operator.DIVIDE, (Term.Quotient) term);
    };
  }

  /** Writes the term to the left of a colon, where a notation may have a name for a literal. */
  TermExpression subject(Term term) {
    String text = term instanceof Term.Literal ? notation.subject(term) : null;
    return text == null || text.equals(notation.show(term)) ? term(term) : variable(text);
  }

  private static TermExpression variable(String name) {
    return TermExpression.Variable.of(Name.lower(name, NONE), NONE);
  }

  private static TermExpression number(BigInteger value) {
    return TermExpression.Constant.of(Literal.of(value), NONE);
  }

  private static Literal atom(Term.Constant constant) {
    for (Literal.Atom atom : Literal.Atom.values()) {
      if (atom.toString().equals(constant.name())) {
        return atom;
      }
    }
    throw new IllegalArgumentException(constant.name());
  }

  private List<TermExpression> terms(List<? extends Phrase> terms) {
    List<TermExpression> written = new ArrayList<>();
    for (Phrase each : terms) {
      written.add(term((Term) each));
    }
    return written;
  }

  private TermExpression data(Term.Data data) {
    if (data.constructor().isTuple()) {
      return TermExpression.Tuple.of(terms(data.fields()), NONE);
    }
    return TermExpression.Construct.of(
        Name.upper(data.constructor().name(), NONE), terms(data.fields()), NONE);
  }

  private TermExpression applied(Term.Applied applied) {
    Operation operation = applied.operation();
    List<TermExpression> arguments = terms(applied.arguments());
    return switch (operation.kind()) {
      case LENGTH, TEXT_LENGTH, ELEMENT, TOTAL, MEASURE ->
          TermExpression.Call.of(Name.lower(operation.name(), NONE), arguments, NONE);
      case FIELD -> field(arguments.get(0), operation);
      case HAS_FIELD ->
          TermExpression.Call.of(
              Name.lower("has field " + operation.name(), NONE), arguments, NONE);
    };
  }

  static TermExpression field(TermExpression whole, Operation operation) {
    return operation.position() >= 0
        ? TermExpression.ReadField.of(whole, operation.position() + 1, NONE)
        : TermExpression.ReadNamedField.of(whole, Name.lower(operation.name(), NONE), NONE);
  }

  private TermExpression product(Term.Product product) {
    List<TermExpression> factors = terms(product.factors());
    TermExpression total = factors.remove(0);
    for (TermExpression factor : factors) {
      total = TermExpression.Arithmetic.of(Operator.MULTIPLY, total, factor, NONE);
    }
    return total;
  }

  private TermExpression division(Operator operator, Term.Quotient quotient) {
    return TermExpression.Arithmetic.of(
        operator, term(quotient.dividend()), term(quotient.divisor()), NONE);
  }

  /** Starts with something that is added, if anything is. */
  private TermExpression sum(Linear linear) {
    List<Summand> summands = summands(linear);
    for (int index = 0; index < summands.size(); index++) {
      if (summands.get(index).factor().signum() > 0) {
        summands.add(0, summands.remove(index));
        break;
      }
    }
    TermExpression sum =
        summands.isEmpty()
            ? number(BigInteger.ZERO)
            : multiple(summands.get(0).factor(), summands.remove(0).unknown());
    for (Summand next : summands) {
      Operator operator = next.factor().signum() < 0 ? Operator.SUBTRACT : Operator.ADD;
      sum =
          TermExpression.Arithmetic.of(
              operator, sum, multiple(next.factor().abs(), next.unknown()), NONE);
    }
    return sum;
  }

  /** Finds {@code a % k} again in {@code a - k * (a / k)}. */
  private List<Summand> summands(Linear linear) {
    List<Summand> remainders = new ArrayList<>();
    Linear rest = linear;
    for (Term unknown : linear.coefficients().keySet()) {
      Term.Quotient quotient = quotientIn(unknown);
      if (quotient != null && Linear.canMultiply(quotient.divisor(), quotient)) {
        Term remainder = Linear.remainder(quotient.dividend(), quotient.divisor());
        BigInteger once = Linear.reading(remainder).coefficients().get(unknown);
        BigInteger times =
            once == null
                ? BigInteger.ZERO
                : rest.coefficients().getOrDefault(unknown, BigInteger.ZERO).divide(once).negate();
        Linear without = Linear.reading(Linear.combine(rest, times, remainder));
        if (without.coefficients().size() + Linear.reading(remainder).coefficients().size()
            == rest.coefficients().size()) {
          remainders.add(new Summand(times.negate(), division(Operator.REMAINDER, quotient)));
          rest = without;
        }
      }
    }
    List<Summand> summands = new ArrayList<>();
    for (Map.Entry<Term, BigInteger> entry : rest.coefficients().entrySet()) {
      summands.add(new Summand(entry.getValue(), term(entry.getKey())));
    }
    summands.addAll(remainders);
    if (rest.constant().signum() != 0) {
      summands.add(new Summand(rest.constant(), null));
    }
    return summands;
  }

  private static Term.@Nullable Quotient quotientIn(Term unknown) {
    for (Term factor :
        unknown instanceof Term.Product product ? product.factors() : List.of(unknown)) {
      if (factor instanceof Term.Quotient quotient) {
        return quotient;
      }
    }
    return null;
  }

  private static TermExpression multiple(BigInteger factor, @Nullable TermExpression unknown) {
    if (unknown == null) {
      return number(factor);
    } else if (factor.abs().equals(BigInteger.ONE)) {
      return factor.signum() > 0 ? unknown : TermExpression.Negate.of(unknown, NONE);
    }
    return TermExpression.Arithmetic.of(Operator.MULTIPLY, number(factor), unknown, NONE);
  }
}
