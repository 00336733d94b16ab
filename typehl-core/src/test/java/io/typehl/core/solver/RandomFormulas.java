package io.typehl.core.solver;

import com.microsoft.z3.ArithExpr;
import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.IntExpr;
import com.microsoft.z3.IntSort;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Makes each random formula twice, as a constraint and for Z3. The seed also picks their style. */
final class RandomFormulas {
  record Term(Sum ours, ArithExpr<IntSort> theirs) {}

  record Formula(Constraint ours, BoolExpr theirs) {}

  private final Context context;
  private final Random random;
  private final int largestFactor;
  private final int largestOffset;
  private final int percentHuge;
  private final int percentDivided;
  private final int widest;

  RandomFormulas(Context context, Random random) {
    this.context = context;
    this.random = random;
    largestFactor = pick(1, 1, 3, 7, 12);
    largestOffset = pick(1, 4, 30);
    percentHuge = pick(0, 0, 0, 10);
    percentDivided = pick(0, 0, 10, 25);
    widest = pick(2, 2, 3);
  }

  private int pick(int... options) {
    return options[random.nextInt(options.length)];
  }

  private BigInteger number(int largest) {
    BigInteger size =
        random.nextInt(100) < percentHuge
            ? new BigInteger(pick(31, 63, 64, 130), random).add(BigInteger.ONE)
            : BigInteger.valueOf(1L + random.nextInt(largest));
    return random.nextBoolean() ? size : size.negate();
  }

  IntExpr variable(int identifier) {
    return context.mkIntConst("v" + identifier);
  }

  IntExpr constant(BigInteger value) {
    return context.mkInt(value.toString());
  }

  private Term plus(Term left, Term right) {
    return new Term(left.ours.plus(right.ours), context.mkAdd(left.theirs, right.theirs));
  }

  private Term times(Term term, BigInteger factor) {
    return new Term(term.ours.times(factor), context.mkMul(constant(factor), term.theirs));
  }

  private Term named(int identifier) {
    return new Term(Sum.variable(identifier), variable(identifier));
  }

  private Term offset() {
    BigInteger offset = random.nextInt(4) == 0 ? BigInteger.ZERO : number(largestOffset);
    return new Term(Sum.constant(offset), constant(offset));
  }

  private Term term(List<Integer> variables, int depth) {
    Term sum = offset();
    for (int count = 1 + random.nextInt(widest); count > 0; count--) {
      Term part = named(variables.get(random.nextInt(variables.size())));
      if (depth > 0 && random.nextInt(100) < percentDivided) {
        Term dividend = term(variables, depth - 1);
        BigInteger divisor = number(6);
        part =
            new Term(
                dividend.ours.quotient(divisor), context.mkDiv(dividend.theirs, constant(divisor)));
      }
      sum = plus(sum, times(part, number(largestFactor)));
    }
    return sum;
  }

  private Formula zero(Term term) {
    return new Formula(Constraint.zero(term.ours), context.mkEq(term.theirs, context.mkInt(0)));
  }

  private Formula atLeastZero(Term term) {
    return new Formula(
        Constraint.atLeastZero(term.ours), context.mkGe(term.theirs, context.mkInt(0)));
  }

  private Formula not(Formula formula) {
    return new Formula(Constraint.not(formula.ours), context.mkNot(formula.theirs));
  }

  private Formula join(boolean conjunctive, List<Formula> parts) {
    List<Constraint> ours = parts.stream().map(Formula::ours).toList();
    BoolExpr[] theirs = parts.stream().map(Formula::theirs).toArray(BoolExpr[]::new);
    return conjunctive
        ? new Formula(Constraint.all(ours), context.mkAnd(theirs))
        : new Formula(Constraint.any(ours), context.mkOr(theirs));
  }

  Formula formula(List<Integer> variables, int depth) {
    if (depth > 0 && random.nextInt(5) < 2) {
      List<Formula> parts = new ArrayList<>();
      for (int count = pick(2, 2, 3); count > 0; count--) {
        parts.add(formula(variables, depth - 1));
      }
      Formula joined = join(random.nextBoolean(), parts);
      return random.nextInt(4) == 0 ? not(joined) : joined;
    }
    Term term = term(variables, 2);
    if (random.nextInt(100) < percentDivided) {
      BigInteger divisor = number(6);
      Formula divides =
          new Formula(
              Constraint.divides(divisor, term.ours),
              context.mkEq(context.mkMod(term.theirs, constant(divisor)), context.mkInt(0)));
      return random.nextBoolean() ? divides : not(divides);
    }
    return switch (random.nextInt(8)) {
      case 0 -> zero(term);
      case 1 -> not(zero(term));
      case 2 -> not(atLeastZero(term));
      case 3 -> join(true, List.of(atLeastZero(term), not(atLeastZero(plus(term, offset())))));
      default -> atLeastZero(term);
    };
  }

  /** Returns a bound on many variables, which usually holds near the origin. */
  Formula bound(List<Integer> variables) {
    BigInteger room = BigInteger.valueOf((long) largestOffset + random.nextInt(largestFactor));
    Term sum = plus(term(variables, 0), term(variables, 0));
    return atLeastZero(plus(sum, new Term(Sum.constant(room), constant(room))));
  }

  /** Returns guarded assignments to some variables, as left by the branches of a conditional. */
  Formula branches(List<Integer> sources, List<Integer> targets) {
    Formula guard = formula(sources, 0);
    List<Formula> cases = new ArrayList<>();
    for (int count = pick(2, 2, 3); count > 0; count--) {
      List<Formula> parts = new ArrayList<>();
      if (random.nextInt(4) > 0) {
        parts.add(count == 1 ? guard : not(guard));
      }
      for (int index = 0; index < targets.size(); index++) {
        Term source = named(sources.get(random.nextInt(6) == 0 ? 0 : index));
        Term value = random.nextInt(8) == 0 ? offset() : plus(source, offset());
        parts.add(zero(plus(value, times(named(targets.get(index)), BigInteger.valueOf(-1)))));
      }
      cases.add(join(true, parts));
    }
    return join(false, cases);
  }
}
