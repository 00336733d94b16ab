package io.typehl.core.explanation;

import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Span;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.kernel.program.Trail;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.state.Departure;
import io.typehl.core.state.Shape;
import io.typehl.core.state.State;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A demand without a proof, and the means to look into it.
 *
 * @param state the demand's, or a case of it, charged to a budget of the message's own
 * @param rivals in the right side of {@code par}, what the left side uses
 * @param declaration where to point if the failure has no place
 */
record Scene(
    Demand demand,
    State state,
    Span declaration,
    Naming naming,
    Probe probe,
    Origins origins,
    List<Departure> rivals) {
  /** Returns the scene with more known, such as one case of a disjunction. */
  Scene in(State later) {
    State charged = later.within(state.context());
    return new Scene(
        demand, charged, declaration, naming.in(charged, List.of()), probe, origins, rivals);
  }

  /** Returns what gives values to a diagnostic, and adds no name to the message's legend. */
  Failure failure() {
    return new Failure(demand, state, new Naming(state, demand));
  }

  Knowns knowns() {
    return new Knowns(state, naming);
  }

  /** Returns the expression that gave a value which the demand is about. */
  @Nullable Code operand(@Nullable Term value) {
    for (Map.Entry<Term, Code> operand : Naming.operands(demand).entrySet()) {
      if (value != null && Cause.areSame(state, operand.getKey(), value)) {
        return operand.getValue();
      }
    }
    return null;
  }

  /**
   * Returns the expression that computed a value, if it is an operand or a {@code let} names it.
   */
  @Nullable Code origin(Term value) {
    Code code = operand(value);
    for (Trail trail = demand.path().trail();
        code == null && trail != null;
        trail = trail.earlier()) {
      if (trail instanceof Trail.Named named && Cause.areSame(state, named.value(), value)) {
        code = origins.definition(named.name());
      }
    }
    return code == null ? null : origins.of(code);
  }

  /** Returns the value of an expression that is a name, or a field of one that is known. */
  @Nullable Term valueOf(Code code) {
    if (code instanceof Code.Read read) {
      Term whole = valueOf(read.subject());
      Shape shape = whole == null ? null : state.shape(whole);
      return shape == null
              || read.field() >= shape.fields().size()
              || shape.constructor().isMutable(read.field())
          ? null
          : shape.fields().get(read.field());
    }
    Term value = code instanceof Code.Value name ? demand.path().scope().apply(name.term()) : null;
    return value != null && state.hasInScope(FreeVariables.of(value)) ? value : null;
  }

  Span place(@Nullable Code code) {
    return code == null || !Phrases.isPlaced(code.source().span())
        ? declaration
        : code.source().span();
  }

  /** Adds the facts as one note. */
  Diagnostic withFacts(Diagnostic diagnostic, List<Formula> facts) {
    return facts.isEmpty()
        ? diagnostic
        : diagnostic.withNote(
            "known here: "
                + String.join(", ", facts.stream().map(naming::quote).distinct().toList()));
  }

  /** Whether the value is the one that a parameter of the function had at the start. */
  boolean isParameter(Term value) {
    Path.Body body = demand.path().body();
    return body != null
        && body.signature().parameters().stream()
            .anyMatch(
                parameter -> Cause.areSame(state, demand.path().scope().apply(parameter), value));
  }

  /**
   * Whether an operand is checked once for each of its outcomes, so that the state tells of only
   * one.
   */
  boolean hasOtherOutcomes(Term value) {
    Code operand = operand(value);
    if (value.equals(Term.Constant.UNIT)
        || (operand != null && operand.source() instanceof Expression.Variable)) {
      return false;
    } else if (demand.kind() != Demand.Kind.POSTCONDITION
        && demand.kind() != Demand.Kind.CAST
        && demand.kind() != Demand.Kind.CONDITION) {
      return false;
    } else if (operand instanceof Code.Call call) {
      Term callee = valueOf(call.callee());
      return callee instanceof Global global
          ? global.signature().cases().size() > 1
          : callee != null && !(state.typeOf(callee) instanceof Type.Arrow);
    }
    if (operand instanceof Code.Primitive primitive) {
      return primitive.operator() == Code.Operator.DIVIDE
          || primitive.operator() == Code.Operator.REMAINDER
          || primitive.operator().compareTo(Code.Operator.LESS) >= 0;
    }
    return operand instanceof Code.If
        || operand instanceof Code.Match
        || (operand instanceof Code.Value && operand.source().children().size() > 1);
  }
}
