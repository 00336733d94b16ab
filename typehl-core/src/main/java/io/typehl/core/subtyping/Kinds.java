package io.typehl.core.subtyping;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Term;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A set of values, told kind by kind.
 *
 * @param bits a bit for each constant, and one for each infinite family that says what holds of the
 *     members that are not listed
 * @param exceptions the integers and strings for which the opposite of their family's bit holds
 * @param constructed clauses over constructor types, for the constructors that differ from their
 *     family's bit
 * @param functions clauses over arrows
 */
record Kinds(
    int bits,
    Set<Term.Literal> exceptions,
    Map<Constructor, List<Clause>> constructed,
    List<Clause> functions) {
  static final List<Term.Constant> CONSTANTS = Term.Constant.ALL;
  static final int INTEGERS = 1 << 6;
  static final int STRINGS = 1 << 7;
  static final int DATA = 1 << 8;
  static final int CELLS = 1 << 9;
  private static final int EVERY_BIT = (1 << 10) - 1;

  static final Kinds NONE = ofBits(0, true);
  static final Kinds ALL = ofBits(0, false);

  static int bit(Term.Literal literal) {
    if (literal instanceof Term.Constant constant) {
      return 1 << CONSTANTS.indexOf(constant);
    }
    return literal instanceof Term.Numeral ? INTEGERS : STRINGS;
  }

  /** Returns the kinds with these bits if {@code positive}, and else all other values. */
  static Kinds ofBits(int bits, boolean positive) {
    return positive
        ? new Kinds(bits, Set.of(), Map.of(), List.of())
        : new Kinds(EVERY_BIT & ~bits, Set.of(), Map.of(), Clause.ALL);
  }

  /** Returns a constant, an integer or a string if {@code positive}, and else all other values. */
  static Kinds ofLiteral(Term.Literal literal, boolean positive) {
    if (literal instanceof Term.Constant) {
      return ofBits(bit(literal), positive);
    }
    Kinds rest = positive ? NONE : ALL;
    return new Kinds(rest.bits, Set.of(literal), Map.of(), rest.functions);
  }

  Kinds with(Constructor constructor, List<Clause> clauses) {
    return new Kinds(bits, exceptions, Map.of(constructor, clauses), functions);
  }

  Kinds withFunctions(List<Clause> clauses) {
    return new Kinds(bits, exceptions, constructed, clauses);
  }

  boolean contains(Term.Literal literal) {
    return ((bits & bit(literal)) != 0) != exceptions.contains(literal);
  }

  List<Clause> clauses(Constructor constructor) {
    List<Clause> clauses = constructed.get(constructor);
    if (clauses != null) {
      return clauses;
    }
    return (bits & family(constructor)) != 0 ? Clause.ALL : List.of();
  }

  /** Whether it holds a literal, or a value of a constructor that it does not list. */
  boolean hasSimpleValue() {
    return bits != 0 || !exceptions.isEmpty();
  }

  /** Whether it is empty without looking into a clause. */
  boolean isNone() {
    return !hasSimpleValue() && constructed.isEmpty() && functions.isEmpty();
  }

  Kinds combine(Kinds other, boolean union, Budget budget) {
    budget.spend((exceptions.size() + constructed.size()) / 8);
    int combined = union ? bits | other.bits : bits & other.bits;
    Set<Term.Literal> differing = Set.of();
    if (!exceptions.isEmpty() || !other.exceptions.isEmpty()) {
      differing = new LinkedHashSet<>();
      for (Set<Term.Literal> listed : List.of(exceptions, other.exceptions)) {
        for (Term.Literal literal : listed) {
          boolean member =
              union
                  ? contains(literal) || other.contains(literal)
                  : contains(literal) && other.contains(literal);
          if (member != ((combined & bit(literal)) != 0)) {
            differing.add(literal);
          }
        }
      }
    }
    Map<Constructor, List<Clause>> listed = new LinkedHashMap<>();
    for (Map.Entry<Constructor, List<Clause>> entry : constructed.entrySet()) {
      Constructor key = entry.getKey();
      list(listed, key, combine(entry.getValue(), other.clauses(key), union, budget), combined);
    }
    for (Map.Entry<Constructor, List<Clause>> entry : other.constructed.entrySet()) {
      Constructor key = entry.getKey();
      if (!constructed.containsKey(key)) {
        list(listed, key, combine(clauses(key), entry.getValue(), union, budget), combined);
      }
    }
    return new Kinds(
        combined, differing, listed, combine(functions, other.functions, union, budget));
  }

  private static List<Clause> combine(
      List<Clause> left, List<Clause> right, boolean union, Budget budget) {
    return union ? Clause.union(left, right, budget) : Clause.intersection(left, right, budget);
  }

  private static void list(
      Map<Constructor, List<Clause>> listed, Constructor key, List<Clause> clauses, int bits) {
    if ((bits & family(key)) != 0 ? !Clause.isAll(clauses) : !clauses.isEmpty()) {
      listed.put(key, clauses);
    }
  }

  private static int family(Constructor constructor) {
    return constructor.isCell() ? CELLS : DATA;
  }
}
