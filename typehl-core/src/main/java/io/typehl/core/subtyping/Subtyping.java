package io.typehl.core.subtyping;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Lookups;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.logic.Variance;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The emptiness test, after Frisch, Castagna and Benzaken's <i>Semantic Subtyping</i>. "Empty"
 * holds whatever the atoms mean, so no answer depends on a state, and answers are kept for as long
 * as this object lives. It is complete for primitives, immutable constructors and regular
 * recursion. It belongs to one thread.
 */
public final class Subtyping {
  final NormalForms forms;
  final Products products = new Products(this);
  private final Arrows arrows = new Arrows(this);
  private final Views views = new Views(this);
  private final Map<Type, Boolean> emptiness = new HashMap<>();
  private final Map<Type, Map<Type, Boolean>> inclusions = new HashMap<>();

  /** The types recorded as empty since the outermost open question was asked. */
  private final List<Type> provisional = new ArrayList<>();

  private @Nullable Subtyping sureValues;
  private Budget budget;

  public Subtyping(Budget budget) {
    this(budget, false);
  }

  private Subtyping(Budget budget, boolean sureValuesOnly) {
    this.budget = budget;
    this.forms = new NormalForms(this, sureValuesOnly);
  }

  /** Charges further work to another budget. */
  public void charge(Budget budget) {
    this.budget = budget;
  }

  /** Returns the questions about the outermost form of a type's values. */
  public Views views() {
    return views;
  }

  /** Returns the intersection of two types, with its normal form ready. */
  public Type intersect(Type left, Type right) {
    return forms.intersect(left, right);
  }

  public boolean isSubtype(Type lower, Type upper) {
    if (lower.equals(upper) || upper.equals(Types.ANY)) {
      return true;
    }
    if (!provisional.isEmpty()) {
      return isEmpty(intersect(lower, Types.complement(upper)));
    }
    Map<Type, Boolean> known = inclusions.get(upper);
    if (known == null) {
      known = new HashMap<>();
      inclusions.put(upper, known);
    }
    Boolean included = known.get(lower);
    if (included == null) {
      included =
          followsByVariance(lower, upper) || isEmpty(intersect(lower, Types.complement(upper)));
      known.put(lower, included);
    }
    return included;
  }

  /**
   * Whether the type is empty. While its parts are examined it is guessed to be so, which is sound
   * because a part concerns a smaller value or a later call. If the guess fails, every "empty"
   * found since is forgotten. "Not empty" is kept, since guesses only make more types empty.
   */
  public boolean isEmpty(Type type) {
    Boolean known = emptiness.get(type);
    if (known != null) {
      return known;
    }
    work(1);
    int mark = provisional.size();
    provisional.add(type);
    emptiness.put(type, true);
    boolean empty = false;
    try {
      empty = allEmpty(forms.of(type));
    } finally {
      while (!empty && provisional.size() > mark) {
        emptiness.remove(provisional.remove(provisional.size() - 1));
      }
    }
    if (!empty) {
      emptiness.put(type, false);
    } else if (mark == 0) {
      provisional.clear();
    }
    return empty;
  }

  /** Whether some value is provably in one type and not in the other (soundness rule 3). */
  public boolean surelyDiffer(Type first, Type second) {
    return surelyHasValue(Types.difference(first, second))
        || surelyHasValue(Types.difference(second, first));
  }

  /** Whether some value is provably in the type. */
  public boolean surelyHasValue(Type type) {
    if (sureValues == null) {
      sureValues = new Subtyping(budget, true);
    }
    sureValues.charge(budget);
    return !sureValues.isEmpty(type);
  }

  Budget budget() {
    return budget;
  }

  void work(int steps) {
    budget.spend(steps);
  }

  private boolean followsByVariance(Type lower, Type upper) {
    if (lower instanceof Type.Construct built && !built.constructor.isCell()) {
      List<Product> options = views.products(upper, built.constructor);
      boolean within = options.size() == 1 && options.get(0).exact();
      for (int i = 0; within && i < built.fields.size(); i++) {
        within = isSubtype(built.fields.get(i), options.get(0).type().fields.get(i));
      }
      return within;
    }
    return lower instanceof Type.Named first
        && upper instanceof Type.Named second
        && first.shapeOnly == second.shapeOnly
        && first.values.equals(second.values)
        && fitsByVariance(first, second);
  }

  /** Whether both apply one definition, and their type arguments differ only as it allows. */
  public boolean fitsByVariance(Type.Named first, Type.Named second) {
    if (!first.definition.equals(second.definition)) {
      return false;
    }
    for (int i = 0; i < first.types.size(); i++) {
      Variance variance = first.definition.variances().get(i);
      if ((variance.grows() && !isSubtype(first.types.get(i), second.types.get(i)))
          || (variance.shrinks() && !isSubtype(second.types.get(i), first.types.get(i)))) {
        return false;
      }
    }
    return true;
  }

  private boolean allEmpty(List<Line> lines) {
    for (Line line : lines) {
      if (line.kinds().plain()) {
        return false;
      }
    }
    for (Line line : lines) {
      for (int index = 0; index < line.kinds().size(); index++) {
        Kinds leaf = line.kinds().get(index);
        for (Clause clause : leaf.clauses()) {
          if (leaf.head() instanceof Type.Construct built
              ? products.decompose(built.constructor, clause, true, null)
              : !arrows.isEmpty(clause)) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** Hears of the rows that are looked up here, and in the states that use this, if it is set. */
  public @Nullable Lookups lookups;

  public void lookUp(Definition definition, Lookups.Kind kind) {
    if (lookups != null) {
      lookups.lookedUp(definition, kind);
    }
  }
}
