package io.typehl.core.solver;

import static io.typehl.core.solver.Notation.atMost;
import static io.typehl.core.solver.Notation.equal;

import com.microsoft.z3.ArithExpr;
import com.microsoft.z3.BoolExpr;
import com.microsoft.z3.Context;
import com.microsoft.z3.IntExpr;
import com.microsoft.z3.IntSort;
import io.typehl.core.logic.Formula;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Makes each random formula twice, as a constraint and for Z3. The seed also picks their style. */
final class RandomFormulas {
  record TwinTerm(Amount ours, ArithExpr<IntSort> theirs) {}

  record Twin(Formula ours, BoolExpr theirs) {}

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

  private TwinTerm plus(TwinTerm left, TwinTerm right) {
    return new TwinTerm(left.ours.plus(right.ours), context.mkAdd(left.theirs, right.theirs));
  }

  private TwinTerm times(TwinTerm term, BigInteger factor) {
    return new TwinTerm(term.ours.times(factor), context.mkMul(constant(factor), term.theirs));
  }

  private TwinTerm named(int identifier) {
    return new TwinTerm(Notation.variable(identifier), variable(identifier));
  }

  private TwinTerm offset() {
    BigInteger offset = random.nextInt(4) == 0 ? BigInteger.ZERO : number(largestOffset);
    return new TwinTerm(Amount.of(offset), constant(offset));
  }

  private TwinTerm term(List<Integer> variables, int depth) {
    TwinTerm sum = offset();
    for (int count = 1 + random.nextInt(widest); count > 0; count--) {
      TwinTerm part = named(variables.get(random.nextInt(variables.size())));
      if (depth > 0 && random.nextInt(100) < percentDivided) {
        TwinTerm dividend = term(variables, depth - 1);
        BigInteger divisor = number(6);
        part =
            new TwinTerm(
                dividend.ours.quotient(divisor), context.mkDiv(dividend.theirs, constant(divisor)));
      }
      sum = plus(sum, times(part, number(largestFactor)));
    }
    return sum;
  }

  private Twin zero(TwinTerm term) {
    return new Twin(
        equal(term.ours, Amount.of(BigInteger.ZERO)), context.mkEq(term.theirs, context.mkInt(0)));
  }

  private Twin atLeastZero(TwinTerm term) {
    return new Twin(
        atMost(Amount.of(BigInteger.ZERO), term.ours), context.mkGe(term.theirs, context.mkInt(0)));
  }

  private Twin not(Twin formula) {
    return new Twin(Notation.not(formula.ours), context.mkNot(formula.theirs));
  }

  private Twin join(boolean conjunctive, List<Twin> parts) {
    List<Formula> ours = parts.stream().map(Twin::ours).toList();
    BoolExpr[] theirs = parts.stream().map(Twin::theirs).toArray(BoolExpr[]::new);
    return conjunctive
        ? new Twin(Formula.all(ours), context.mkAnd(theirs))
        : new Twin(Formula.either(ours), context.mkOr(theirs));
  }

  Twin formula(List<Integer> variables, int depth) {
    if (depth > 0 && random.nextInt(5) < 2) {
      List<Twin> parts = new ArrayList<>();
      for (int count = pick(2, 2, 3); count > 0; count--) {
        parts.add(formula(variables, depth - 1));
      }
      Twin joined = join(random.nextBoolean(), parts);
      return random.nextInt(4) == 0 ? not(joined) : joined;
    }
    TwinTerm term = term(variables, 2);
    if (random.nextInt(100) < percentDivided) {
      BigInteger divisor = number(6);
      Twin divides =
          new Twin(
              Notation.divides(divisor, term.ours),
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
  Twin bound(List<Integer> variables) {
    BigInteger room = BigInteger.valueOf((long) largestOffset + random.nextInt(largestFactor));
    TwinTerm sum = plus(term(variables, 0), term(variables, 0));
    return atLeastZero(plus(sum, new TwinTerm(Amount.of(room), constant(room))));
  }

  /** Returns guarded assignments to some variables, as left by the branches of a conditional. */
  Twin branches(List<Integer> sources, List<Integer> targets) {
    Twin guard = formula(sources, 0);
    List<Twin> cases = new ArrayList<>();
    for (int count = pick(2, 2, 3); count > 0; count--) {
      List<Twin> parts = new ArrayList<>();
      if (random.nextInt(4) > 0) {
        parts.add(count == 1 ? guard : not(guard));
      }
      for (int index = 0; index < targets.size(); index++) {
        TwinTerm source = named(sources.get(random.nextInt(6) == 0 ? 0 : index));
        TwinTerm value = random.nextInt(8) == 0 ? offset() : plus(source, offset());
        parts.add(zero(plus(value, times(named(targets.get(index)), BigInteger.valueOf(-1)))));
      }
      cases.add(join(true, parts));
    }
    return join(false, cases);
  }
}
