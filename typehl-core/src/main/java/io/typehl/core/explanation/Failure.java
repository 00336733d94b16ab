package io.typehl.core.explanation;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Name;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.notation.Sugar;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.solver.Solver;
import io.typehl.core.state.State;
import io.typehl.core.value.Value;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives a diagnostic what failed as values: the goal, the two types, and integers that break it.
 */
final class Failure {
  private static final int MOST_VALUES = 16;

  private final Demand demand;
  private final State state;
  private final Naming naming;

  /** The naming is the message's own, or one that shares nothing with it. */
  Failure(Demand demand, State state, Naming naming) {
    this.demand = demand;
    this.state = state;
    this.naming = naming;
  }

  /** Adds the goal and, if it asks for a type of a value, what was expected and what was found. */
  Diagnostic withGoal(Diagnostic diagnostic, Formula goal) {
    Formula spelled = naming.spell(goal);
    Diagnostic described = diagnostic.withGoal(naming.syntax(spelled));
    Term subject = goal instanceof Formula.Is is ? is.subject() : null;
    if (subject != null && isOfState(subject)) {
      return described
          .withExpectedType(naming.syntax(((Formula.Is) spelled).type()))
          .withFoundType(typeOf(subject));
    }
    Type.Construct cell = Sugar.ownedCell(spelled);
    if (cell != null) {
      Diagnostic expecting = described.withExpectedType(naming.syntax(cell));
      List<Formula> owned = new Knowns(state, naming).of(requireNonNull(Blame.subjectOf(goal)));
      Type.Construct found = owned.size() == 1 ? Sugar.ownedCell(naming.spell(owned.get(0))) : null;
      return found == null ? expecting : expecting.withFoundType(naming.syntax(found));
    }
    Term unmatched = demand.kind() == Demand.Kind.EXHAUSTIVE ? demand.subject() : null;
    return unmatched == null ? described : described.withFoundType(typeOf(unmatched));
  }

  private boolean isOfState(Phrase phrase) {
    return !phrase.mentionsPlaceholder() && state.hasInScope(FreeVariables.of(phrase));
  }

  private TypeExpression typeOf(Term value) {
    Formula known = naming.spell(new Formula.Is(value, new SimpleTypes(state).of(value)));
    return naming.syntax(((Formula.Is) known).type());
  }

  /**
   * Adds a solution of what arithmetic knows and of the atom's negation: first for the atom's own
   * terms.
   */
  Diagnostic withValues(Diagnostic diagnostic, Formula atom, Solver solver) {
    Map<Term, BigInteger> model;
    try {
      State broken = atom.isPure() && isOfState(atom) ? state.assume(Formula.not(atom)) : state;
      model =
          broken.isAbsurd()
              ? Map.of()
              : solver.model(broken.premises(), state.context().budget()).orElse(Map.of());
    } catch (LimitException tooHard) {
      return diagnostic;
    }
    Set<Term> wanted = new HashSet<>();
    addTerms(naming.spell(atom), wanted);
    Stream<Term> terms =
        Stream.concat(
                model.keySet().stream().filter(term -> wanted.contains(state.find(term))),
                model.keySet().stream().filter(term -> !wanted.contains(state.find(term))))
            .filter(
                term -> isOfState(term) && naming.isCalledByName(term) && state.isInteger(term));
    Map<TermExpression, Value> values = new LinkedHashMap<>();
    for (Term term : terms.limit(MOST_VALUES).toList()) {
      values.putIfAbsent(naming.syntax(term), Value.of(requireNonNull(model.get(term))));
    }
    if (demand.code() instanceof Code.Assert assertion && !model.isEmpty()) {
      // The names in an assertion mean their latest values, whatever a message calls those.
      for (Term.Variable name : FreeVariables.of(assertion.formula()).values()) {
        Term term = demand.path().scope().apply(name);
        BigInteger value = state.isInteger(term) ? evaluate(term, model) : null;
        TermExpression written =
            TermExpression.Variable.of(Name.lower(name.name(), Span.NONE), Span.NONE);
        if (value == null) {
          values.remove(written);
        } else {
          values.put(written, Value.of(value));
        }
      }
    }
    return diagnostic.withBreakingValues(values);
  }

  private @Nullable BigInteger evaluate(Term term, Map<Term, BigInteger> model) {
    if (term instanceof Term.Quotient quotient) {
      BigInteger dividend = evaluate(quotient.dividend(), model);
      BigInteger divisor = evaluate(quotient.divisor(), model);
      return dividend == null || divisor == null || divisor.signum() == 0
          ? null
          : dividend.subtract(dividend.mod(divisor.abs())).divide(divisor);
    }
    if (!(term instanceof Linear || term instanceof Term.Numeral)) {
      return model.get(term);
    }
    Linear sum = Linear.reading(term);
    BigInteger total = sum.constant();
    for (Map.Entry<Term, BigInteger> part : sum.coefficients().entrySet()) {
      BigInteger value = evaluate(part.getKey(), model);
      if (value == null) {
        return null;
      }
      total = total.add(value.multiply(part.getValue()));
    }
    return total;
  }

  private void addTerms(Phrase phrase, Set<Term> terms) {
    if (phrase instanceof Term term && isOfState(term)) {
      terms.add(state.find(term));
    }
    phrase.children().forEach(child -> addTerms(child, terms));
  }
}
