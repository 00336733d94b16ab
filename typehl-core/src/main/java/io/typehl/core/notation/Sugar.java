package io.typehl.core.notation;

import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds, in a resolved formula, the abbreviations that the text has for it. */
public final class Sugar {

  private Sugar() {}

  /** Returns the conjuncts as they are written: all of {@code x |-> C(t, ...)} is one of them. */
  public static List<Formula> conjuncts(Formula formula) {
    List<Formula> parts = Formula.all(formula.conjuncts()).conjuncts();
    List<Formula> written = new ArrayList<>();
    for (int index = 0; index < parts.size(); ) {
      int length = cellLength(parts, index);
      written.add(
          length == 1 ? parts.get(index) : new Formula.All(parts.subList(index, index + length)));
      index += length;
    }
    return written;
  }

  /** Returns the {@code C(t, ...)} of a formula that is {@code x |-> C(t, ...)}, and else null. */
  public static Type.@Nullable Construct ownedCell(Formula formula) {
    List<Formula> parts = formula.conjuncts();
    if (parts.size() < 2 || cellLength(parts, 0) != parts.size()) {
      return null;
    }
    Type.Construct built = (Type.Construct) ((Formula.Is) parts.get(0)).type();
    List<Type> fields = new ArrayList<>(built.fields);
    for (Formula part : parts.subList(1, parts.size())) {
      Formula.Owns owns = (Formula.Owns) part;
      fields.set(
          owns.field(), owns.content().equals(Types.ANY) ? Types.UNSPECIFIED : owns.content());
    }
    return new Type.Construct(built.constructor, fields);
  }

  /** Returns how many conjuncts from an index on say what built a cell and own all of it, or 1. */
  private static int cellLength(List<Formula> parts, int start) {
    if (!(parts.get(start) instanceof Formula.Is is && is.type() instanceof Type.Construct built)) {
      return 1;
    }
    int next = start + 1;
    for (int field = 0; field < built.fields.size(); field++) {
      if (built.constructor.isMutable(field)) {
        if (built.shares(field)
            || next == parts.size()
            || !(parts.get(next++) instanceof Formula.Owns owns
                && owns.field() == field
                && owns.cell().equals(is.subject()))) {
          return 1;
        }
      }
    }
    return next - start;
  }

  /** Returns the written conjuncts, less each {@code x : Int} that arithmetic on it implies. */
  static List<Formula> withoutImplied(Formula formula) {
    List<Formula> parts = conjuncts(formula);
    Set<Term> integers = new HashSet<>();
    for (Formula part : parts) {
      addIntegers(part, integers);
    }
    parts.removeIf(
        part ->
            part instanceof Formula.Is is
                && is.type().equals(Types.INT)
                && (integers.contains(is.subject())
                    || is.subject() instanceof Linear
                    || is.subject() instanceof Term.Numeral));
    Set<Formula> guards = new HashSet<>();
    for (Formula part : parts) {
      if (part instanceof Formula.Less
          || part instanceof Formula.Equal
          || part instanceof Formula.Is
          || part instanceof Formula.Slice) {
        addGuards(part, guards);
      }
    }
    parts.removeAll(guards);
    return parts;
  }

  /** Collects the facts that an atom implies, because each of its terms has a value. */
  private static void addGuards(Phrase phrase, Set<Formula> guards) {
    if (phrase instanceof Term.Applied applied && !applied.arguments().isEmpty()) {
      Term argument = applied.arguments().get(0);
      guards.addAll(
          switch (applied.operation().kind()) {
            case LENGTH ->
                List.<Formula>of(new Formula.Is(argument, Types.builtBy(Constructor.ARRAY)));
            case TEXT_LENGTH -> List.<Formula>of(new Formula.Is(argument, Types.STR));
            case FIELD ->
                List.<Formula>of(
                    new Formula.Equal(
                        applied.operation().presence().of(argument), Term.Constant.TRUE));
            case HAS_FIELD, ELEMENT, TOTAL, MEASURE -> List.<Formula>of();
          });
    }
    for (Phrase child : phrase.children()) {
      if (child instanceof Term) {
        addGuards(child, guards);
      }
    }
  }

  /** Returns the test in a formula that says that a value has a field, and else null. */
  static Term.@Nullable Applied fieldTest(Formula.Equal equal) {
    return equal.left() instanceof Term.Applied test
            && test.operation().kind() == Operation.Kind.HAS_FIELD
            && equal.right().equals(Term.Constant.TRUE)
        ? test
        : null;
  }

  private static void addIntegers(Formula formula, Set<Term> integers) {
    List<Term> terms = arguments(formula);
    if (formula instanceof Formula.Less) {
      addOperands(formula, integers);
    } else if (formula instanceof Formula.Exists exists) {
      exists.body().conjuncts().forEach(part -> addIntegers(part, integers));
    } else if (formula instanceof Formula.Equal equal) {
      terms = List.of(equal.left(), equal.right());
    } else if (formula instanceof Formula.Is is && is.type() instanceof Type.Singleton singleton) {
      terms = List.of(singleton.value);
    }
    for (Term term : terms) {
      if (term.isArithmetic()) {
        addOperands(term, integers);
      }
    }
  }

  private static void addOperands(Phrase arithmetic, Set<Term> operands) {
    for (Phrase child : arithmetic.children()) {
      if (operands.add((Term) child) && ((Term) child).isArithmetic()) {
        addOperands(child, operands);
      }
    }
  }

  /** Returns the value arguments of an instance of a predicate, and none for any other formula. */
  public static List<Term> arguments(Formula formula) {
    if (formula instanceof Formula.Is is && is.type() instanceof Type.Named named) {
      return named.values;
    }
    return formula instanceof Formula.Predicate instance ? instance.values() : List.of();
  }

  /**
   * An instance such as {@code x : List(T, _)}, and the type that stands for each of its witnesses.
   */
  record Instance(Formula formula, Map<Term, Type> blanks) {}

  /** Returns the instance that an existential abbreviates, or null if it says more. */
  static @Nullable Instance instance(Formula.Exists exists) {
    List<Formula> parts = withoutImplied(exists.body());
    if (parts.isEmpty()) {
      return null;
    }
    Formula instance = parts.remove(parts.size() - 1);
    Map<Term, Type> blanks = new HashMap<>();
    for (Term.Variable witness : exists.variables()) {
      if (uses(witness, instance) != 1 || !arguments(instance).contains(witness)) {
        return null;
      }
      blanks.put(witness, Types.UNSPECIFIED);
      if (!parts.isEmpty()
          && parts.get(0) instanceof Formula.Is is
          && is.subject().equals(witness)) {
        blanks.put(witness, is.type());
        parts.remove(0);
      }
    }
    return parts.isEmpty() ? new Instance(instance, blanks) : null;
  }

  private static int uses(Term.Variable variable, Phrase phrase) {
    int uses = phrase.equals(variable) ? 1 : 0;
    for (Phrase child : phrase.children()) {
      uses += uses(variable, child);
    }
    return uses;
  }
}
