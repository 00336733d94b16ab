package io.typehl.core.subtyping;

import io.typehl.core.logic.Global;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Lookups;
import io.typehl.core.logic.Shapes;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Puts types in disjunctive normal form: a union of {@link Line}s, unfolded down to fields. */
final class NormalForms {
  /** A non-regular name whose arguments are nested deeper is an atom, which ends its growth. */
  private static final int DEEPEST_UNFOLDING = 24;

  /** An intersection with more members has those that exclude something put in groups. */
  private static final int MOST_MEMBERS = 32;

  private static final Map<Type, Type> FINITE =
      Map.of(
          Types.BOOL,
          constants(Term.Constant.TRUE, Term.Constant.FALSE),
          Types.ERR,
          constants(Term.Constant.ERR, Term.Constant.NULL, Term.Constant.UNDEF));

  private static final List<Type> FAMILIES = List.of(Types.INT, Types.STR, Types.CELL);

  private final Subtyping owner;
  private final boolean sureValuesOnly;
  private final Map<Type, List<Line>> positives = new HashMap<>();
  private final Map<Type, List<Line>> negatives = new HashMap<>();
  private final Map<Type, Integer> numbers = new HashMap<>();

  /** One object for each group, so that equal ones are compared at once. */
  private final Map<Type, Type> groups = new HashMap<>();

  /**
   * With {@code sureValuesOnly}, a form holds only the values that are in the type whatever its
   * atoms mean, and without looking inside a {@code mut} field or a function type.
   */
  NormalForms(Subtyping owner, boolean sureValuesOnly) {
    this.owner = owner;
    this.sureValuesOnly = sureValuesOnly;
  }

  List<Line> of(Type type) {
    return of(type, true);
  }

  /** Whether the form alone shows that a type is empty. One of sure values leaves some out. */
  boolean isPlainlyEmpty(Type type) {
    return !sureValuesOnly && of(type).isEmpty();
  }

  /** Returns the intersection, and finds its form from those of its two halves. */
  Type intersect(Type left, Type right) {
    Type both = grouped(Types.intersection(left, right));
    if (!positives.containsKey(both)) {
      positives.put(both, intersection(of(left), of(right)));
    }
    return both;
  }

  /** Merges the last complements as a counter carries, so that many tests leave a short type. */
  private Type grouped(Type type) {
    List<Type> members = type instanceof Type.Intersection all ? all.members : List.of();
    int size = members.size();
    if (size > MOST_MEMBERS
        && members.get(size - 2) instanceof Type.Complement older
        && members.get(size - 1) instanceof Type.Complement newer
        && older.size() < 2L * newer.size()) {
      Type neither = Types.complement(Types.union(older.negated, newer.negated));
      neither = groups.computeIfAbsent(neither, first -> first);
      return grouped(Types.intersection(Lists.append(members.subList(0, size - 2), neither)));
    }
    return type;
  }

  private List<Line> of(Type type, boolean positive) {
    Map<Type, List<Line>> known = positive ? positives : negatives;
    List<Line> lines = known.get(type);
    if (lines == null) {
      lines = compute(type, positive);
      known.put(type, lines);
    }
    return lines;
  }

  private List<Line> compute(Type type, boolean positive) {
    return switch (type.form()) {
      case BASIC -> basic(type, positive);
      case SINGLETON -> singleton((Type.Singleton) type, positive);
      case UNION -> combined(((Type.Union) type).members, positive, positive);
      case INTERSECTION -> combined(((Type.Intersection) type).members, positive, !positive);
      case COMPLEMENT -> of(((Type.Complement) type).negated, !positive);
      case CONSTRUCT -> construct((Type.Construct) type, positive);
      case NAMED -> named((Type.Named) type, positive);
      case ARROW ->
          sureValuesOnly
              ? atom(type, Types.FUN, positive)
              : within(Types.FUN, Kinds.OTHERS, type, positive);
      case FUNCTION -> atom(type, Types.FUN, positive);
      case PARAMETER -> atom(type, ((Type.Parameter) type).bound(), positive);
      case SUCH -> atom(type, Shapes.of(type), positive);
      case OPERATOR, APPLIED -> atom(type, Types.ANY, positive);
    };
  }

  private List<Line> named(Type.Named named, boolean positive) {
    if (named.depth() > DEEPEST_UNFOLDING && !named.definition.isRegular()) {
      return atom(named, Types.ANY, positive);
    }
    owner.lookUp(
        named.definition,
        named.isStructural() && !named.shapeOnly ? Lookups.Kind.WHOLE : Lookups.Kind.COVER);
    return named.isStructural()
        ? of(named.unfold(), positive)
        : atom(named, named.unfold(), positive);
  }

  private static Type constants(Term.Constant... constants) {
    List<Type> members = new ArrayList<>();
    for (Term.Constant constant : constants) {
      members.add(new Type.Singleton(constant));
    }
    return Types.union(members);
  }

  private List<Line> basic(Type type, boolean positive) {
    Kinds inside = positive ? Kinds.ALL : Kinds.NONE;
    Kinds outside = positive ? Kinds.NONE : Kinds.ALL;
    Type finite = FINITE.get(type);
    if (finite != null) {
      return of(finite, positive);
    } else if (type.equals(Types.FUN)) {
      return within(type, Kinds.OTHERS, type, positive);
    } else if (FAMILIES.contains(type)) {
      return lines(inside.under(FAMILIES.indexOf(type), outside));
    }
    return lines(type.equals(Types.NEVER) ? outside : inside);
  }

  /** Returns the form of a type whose values all have one head, or of its complement. */
  private List<Line> within(Type head, int family, Type type, boolean positive) {
    List<Clause> whole = positive ? Clause.ALL : List.of();
    Kinds leaf = Kinds.leaf(head, type.equals(head) ? whole : List.of(Clause.of(type, positive)));
    Kinds rest = positive ? Kinds.NONE : Kinds.ALL;
    int number = numbers.getOrDefault(head, numbers.size());
    numbers.put(head, number);
    return lines(leaf.numbered(number, rest).under(family, rest));
  }

  private List<Line> singleton(Type.Singleton singleton, boolean positive) {
    Term value = singleton.value;
    return switch (value.form()) {
      case NUMERAL -> within(singleton, Kinds.INTEGERS, singleton, positive);
      case TEXT -> within(singleton, Kinds.STRINGS, singleton, positive);
      case CONSTANT -> within(singleton, Kinds.OTHERS, singleton, positive);
      case GLOBAL ->
          atom(singleton, sureValuesOnly ? Types.FUN : ((Global) value).type(), positive);
      case DATA -> of(Types.spelledOut((Term.Data) value), positive);
      case VARIABLE, APPLIED, LINEAR, PRODUCT, QUOTIENT ->
          atom(singleton, Shapes.of(singleton), positive);
    };
  }

  private List<Line> construct(Type.Construct construct, boolean positive) {
    Type whole = Types.builtBy(construct.constructor);
    for (int field = 0; sureValuesOnly && field < construct.fields.size(); field++) {
      if (construct.shares(field)) {
        return atom(construct, whole, positive);
      }
    }
    return within(
        whole, construct.constructor.isCell() ? Kinds.CELLS : Kinds.OTHERS, construct, positive);
  }

  /** Returns the form of an atom that is known to lie within a bound, or of its complement. */
  private List<Line> atom(Type atom, Type bound, boolean positive) {
    if (sureValuesOnly) {
      return positive ? List.of() : of(bound, false);
    }
    List<Line> alone = List.of(new Line(Clause.of(atom, positive), Kinds.ALL));
    return positive ? intersection(alone, of(bound, true)) : alone;
  }

  private List<Line> combined(List<Type> members, boolean positive, boolean union) {
    if (members.size() == 1) {
      return of(members.get(0), positive);
    }
    int half = members.size() / 2;
    List<Line> left = combined(members.subList(0, half), positive, union);
    List<Line> right = combined(members.subList(half, members.size()), positive, union);
    if (!union) {
      return intersection(left, right);
    }
    List<Line> lines = new ArrayList<>(left);
    for (Line line : right) {
      add(lines, line);
    }
    return lines;
  }

  List<Line> intersection(List<Line> left, List<Line> right) {
    List<Line> lines = new ArrayList<>(1);
    for (Line first : left) {
      for (Line second : right) {
        Clause atoms = first.atoms().intersect(second.atoms());
        if (atoms != null) {
          add(lines, new Line(atoms, first.kinds().combine(second.kinds(), false, owner.budget())));
        }
      }
    }
    return lines;
  }

  private void add(List<Line> lines, Line line) {
    owner.work(1 + lines.size());
    if (line.kinds().size() == 0) {
      return;
    }
    for (int i = 0; i < lines.size(); i++) {
      Line known = lines.get(i);
      if (known.atoms().includes(line.atoms()) && line.atoms().includes(known.atoms())) {
        Kinds either = known.kinds().combine(line.kinds(), true, owner.budget());
        lines.set(i, new Line(known.atoms(), either));
        return;
      }
    }
    lines.add(line);
  }

  private static List<Line> lines(Kinds kinds) {
    return kinds.size() == 0 ? List.of() : List.of(new Line(Clause.TOP, kinds));
  }
}
