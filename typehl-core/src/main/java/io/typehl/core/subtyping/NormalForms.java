package io.typehl.core.subtyping;

import io.typehl.core.logic.Global;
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

  private static final int BOOLEANS =
      Kinds.bit(Term.Constant.TRUE) | Kinds.bit(Term.Constant.FALSE);
  private static final int ERRORS =
      Kinds.bit(Term.Constant.ERR) | Kinds.bit(Term.Constant.NULL) | Kinds.bit(Term.Constant.UNDEF);

  private final Subtyping owner;
  private final boolean sureValuesOnly;
  private final Map<Type, List<Line>> positives = new HashMap<>();
  private final Map<Type, List<Line>> negatives = new HashMap<>();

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
    Type both = Types.intersection(left, right);
    owner.work(both instanceof Type.Intersection all ? all.members.size() / 8 : 0);
    if (!positives.containsKey(both)) {
      positives.put(both, intersection(of(left), of(right)));
    }
    return both;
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
      case BASIC -> lines(basic(type, positive));
      case SINGLETON -> singleton((Type.Singleton) type, positive);
      case UNION -> combined(((Type.Union) type).members, positive, positive);
      case INTERSECTION -> combined(((Type.Intersection) type).members, positive, !positive);
      case COMPLEMENT -> of(((Type.Complement) type).negated, !positive);
      case CONSTRUCT -> construct((Type.Construct) type, positive);
      case NAMED -> named((Type.Named) type, positive);
      case ARROW ->
          sureValuesOnly
              ? atom(type, Types.FUN, positive)
              : lines(
                  (positive ? Kinds.NONE : Kinds.ALL)
                      .withFunctions(List.of(Clause.of(type, positive))));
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

  private static Kinds basic(Type type, boolean positive) {
    if (type.equals(Types.FUN)) {
      return positive ? Kinds.NONE.withFunctions(Clause.ALL) : Kinds.ALL.withFunctions(List.of());
    }
    int index =
        List.of(Types.NEVER, Types.INT, Types.STR, Types.BOOL, Types.ERR, Types.CELL).indexOf(type);
    int[] bits = {0, Kinds.INTEGERS, Kinds.STRINGS, BOOLEANS, ERRORS, Kinds.CELLS};
    return index < 0 ? Kinds.ofBits(0, !positive) : Kinds.ofBits(bits[index], positive);
  }

  private List<Line> singleton(Type.Singleton singleton, boolean positive) {
    Term value = singleton.value;
    return switch (value.form()) {
      case NUMERAL, TEXT, CONSTANT -> lines(Kinds.ofLiteral((Term.Literal) value, positive));
      case GLOBAL ->
          atom(singleton, sureValuesOnly ? Types.FUN : ((Global) value).type(), positive);
      case DATA -> of(Types.spelledOut((Term.Data) value), positive);
      case VARIABLE, APPLIED, LINEAR, PRODUCT, QUOTIENT ->
          atom(singleton, Shapes.of(singleton), positive);
    };
  }

  private List<Line> construct(Type.Construct construct, boolean positive) {
    Type whole = Types.builtBy(construct.constructor);
    Kinds rest = positive ? Kinds.NONE : Kinds.ALL;
    if (construct.equals(whole)) {
      return lines(rest.with(construct.constructor, positive ? Clause.ALL : List.of()));
    }
    for (int field = 0; sureValuesOnly && field < construct.fields.size(); field++) {
      if (construct.shares(field)) {
        return atom(construct, whole, positive);
      }
    }
    return lines(rest.with(construct.constructor, List.of(Clause.of(construct, positive))));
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

  private List<Line> intersection(List<Line> left, List<Line> right) {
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
    if (line.kinds().isNone()) {
      return;
    }
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).atoms().equals(line.atoms())) {
        lines.set(
            i,
            new Line(
                line.atoms(), lines.get(i).kinds().combine(line.kinds(), true, owner.budget())));
        return;
      }
    }
    lines.add(line);
  }

  private static List<Line> lines(Kinds kinds) {
    return kinds.isNone() ? List.of() : List.of(new Line(Clause.TOP, kinds));
  }
}
