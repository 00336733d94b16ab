package io.typehl.examples.host.proof;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import io.typehl.core.report.Verdict;
import io.typehl.examples.host.contracts.Kind;
import io.typehl.examples.host.lowering.Demand;
import io.typehl.examples.host.steps.Range;
import io.typehl.examples.host.steps.Sum;
import io.typehl.examples.host.steps.Test;
import io.typehl.examples.host.steps.Variable;
import io.typehl.examples.host.survey.Syntax;
import java.math.BigInteger;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** Words a failed check in Java's terms. */
final class Messages {
  private static final String GAVE_UP = "the checker reached its limit before it proved ";

  private Messages() {}

  /** Says which facts a site lacks. */
  static String of(List<Prover.Answer> failures) {
    Set<String> parts = new LinkedHashSet<>();
    Set<Test> seen = new HashSet<>();
    for (Prover.Answer failure : failures) {
      Demand demand = (Demand) failure.check().goal();
      if (failure.asked() && (seen.add(demand.pattern()) || demand.site().kind() == Kind.SIZE)) {
        parts.add(of(demand, failure));
      }
    }
    return String.join("; ", parts);
  }

  private static String of(Demand demand, Prover.Answer failure) {
    String obstacle = demand.obstacle();
    if (obstacle != null) {
      return obstacle;
    }
    Function<Variable, Demand.Operand> operands =
        variable -> requireNonNull(demand.operands().get(variable));
    if (demand.site().kind() == Kind.NULL) {
      String subject = "`" + Syntax.text(demand.site().tree()) + "`";
      return failure.verdict() == Verdict.UNKNOWN
          ? GAVE_UP + "that " + subject + " is not null"
          : (subject.equals("`null`") ? "this is null" : subject + " may be null")
              + (failure.check().stops() ? "" : ", and goes where no `@Nullable` allows that");
    }
    if (!(demand.pattern() instanceof Test.Compare test)) {
      return "the contract of this call may not be met";
    }
    String left = "`" + text(test.left(), operands) + "`";
    String right = "`" + text(test.right(), operands) + "`";
    Sum gap = ((Test.Compare) failure.check().test()).gap().replace(known(failure));
    boolean touches = gap.equals(Sum.of(-1));
    String fault =
        switch (test.relation()) {
          case AT_MOST ->
              test.left().equals(Sum.ZERO)
                  ? right + " may be negative"
                  : left + " may exceed " + right;
          case BELOW -> left + (touches ? " may equal " : " may reach or exceed ") + right;
          case EQUAL -> left + " may differ from " + right;
          case UNEQUAL ->
              left + (test.right().equals(Sum.ZERO) ? " may be zero" : " may equal " + right);
        };
    if (failure.verdict() == Verdict.UNKNOWN) {
      return fault + ": " + GAVE_UP + "otherwise";
    }
    return test.relation() == Test.Relation.UNEQUAL
        ? fault
        : fault + values(Iterables.transform(test.variables(), operands::apply), failure);
  }

  /** Says which precondition a call may break. */
  static String ofCall(Prover.Answer failure) {
    Precondition.Duty duty = (Precondition.Duty) failure.check().goal();
    Iterable<Demand.Operand> arguments =
        Iterables.transform(
            duty.precondition().test().variables(),
            variable -> duty.call().arguments().get(Precondition.position(variable)));
    return "this call may break `"
        + duty.precondition()
        + "`, which `"
        + duty.call().callee().name()
        + "` needs"
        + values(arguments, failure);
  }

  private static Function<Variable, Sum> known(Prover.Answer failure) {
    return variable -> {
      BigInteger value = failure.values().get(variable);
      return value == null ? Sum.of(variable) : Sum.of(value);
    };
  }

  private static String values(Iterable<Demand.Operand> operands, Prover.Answer failure) {
    Set<String> shown = new LinkedHashSet<>();
    for (Demand.Operand operand : operands) {
      Sum value = operand.number().replace(known(failure));
      String text = operand.text().get();
      if (value.isConstant()
          && !text.equals("null")
          && !text.equals(value.toString())
          && !(text.contains(".length") && value.constant().signum() < 0)) {
        shown.add(text + " = " + value);
      }
    }
    return shown.isEmpty() ? "" : " (" + String.join(", ", shown) + ")";
  }

  private static String text(Sum side, Function<Variable, Demand.Operand> operands) {
    return side.replace(
            variable -> {
              String text = operands.apply(variable).text().get();
              if (text.matches("-?[0-9]{1,18}")) {
                return Sum.of(Long.parseLong(text));
              }
              boolean groups = side.variables().size() > 1 && text.contains(" ");
              return Sum.of(new Variable(groups ? "(" + text + ")" : text, Range.LONG, null));
            })
        .toString();
  }
}
