package io.typehl.core.subtyping;

import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What a type's normal form says of the outermost form of its values. */
public final class Views {
  private final Subtyping subtyping;
  private final Map<List<Object>, List<Product>> products = new HashMap<>();

  Views(Subtyping subtyping) {
    this.subtyping = subtyping;
  }

  /** Returns products that together hold every value of the type that the constructor built. */
  public List<Product> products(Type type, Constructor constructor) {
    List<Object> question = List.of(type, constructor);
    List<Product> found = products.get(question);
    if (found == null) {
      found = new ArrayList<>(1);
      for (Line line : within(type, Types.builtBy(constructor))) {
        for (Clause clause : line.kinds().get(0).clauses()) {
          subtyping.products.decompose(constructor, clause, line.atoms().isTop(), found);
        }
      }
      products.put(question, found);
    }
    return found;
  }

  /** Returns the type at which all the constructor's values in the type share a field, if any. */
  public @Nullable Type sharedType(Type type, Constructor constructor, int field) {
    Type shared = null;
    for (Product product : products(type, constructor)) {
      Type content = product.type().fields.get(field);
      if (!product.type().shares(field) || (shared != null && !shared.equals(content))) {
        return null;
      }
      shared = content;
    }
    return shared;
  }

  /** Returns the constructor that built every value of the type, if there is one. */
  public @Nullable Constructor onlyConstructor(Type type) {
    Kinds kinds = kinds(subtyping.forms.of(type));
    Constructor only = null;
    for (int index = 0; index < kinds.size(); index++) {
      if (!(kinds.get(index).head() instanceof Type.Construct built)) {
        return null;
      } else if (!products(type, built.constructor).isEmpty()) {
        if (only != null) {
          return null;
        }
        only = built.constructor;
      }
    }
    return only;
  }

  /** Returns the literal that is the type's only possible value, if there is one. */
  public Term.@Nullable Literal onlyLiteral(Type type) {
    Kinds kinds = kinds(subtyping.forms.of(type));
    return kinds.size() == 1 && kinds.get(0).head() instanceof Type.Singleton one
        ? (Term.Literal) one.value
        : null;
  }

  /** Returns what the type says of a subject that is an integer, in a fixed order. */
  public List<Formula> range(Term subject, Type type) {
    Map<BigInteger, Formula> members = new TreeMap<>();
    Map<BigInteger, Formula> others = new TreeMap<>();
    boolean cofinite = false;
    for (Kinds leaf : kinds(within(type, Types.INT)).leaves(new ArrayList<>())) {
      if (!(leaf.head() instanceof Type.Singleton one
          && one.value instanceof Term.Numeral integer)) {
        cofinite |= leaf.plain();
      } else if (leaf.plain()) {
        members.put(integer.value(), new Formula.Equal(subject, integer));
      } else {
        others.put(integer.value(), Formula.readingsDiffer(subject, integer));
      }
    }
    return cofinite
        ? List.copyOf(others.values())
        : List.of(Formula.either(List.copyOf(members.values())));
  }

  /** Returns the arrows and signatures that every value of the type has. */
  public List<Type> functionTypes(Type type) {
    List<Type> common = null;
    for (Line line : subtyping.forms.of(type)) {
      if (line.kinds().size() > 1 || !Types.FUN.equals(line.kinds().get(0).head())) {
        return List.of();
      }
      for (Clause clause : line.kinds().get(0).clauses()) {
        List<Type> here = new ArrayList<>(clause.positive());
        for (Type atom : line.atoms().positive()) {
          if (atom instanceof Type.Function) {
            here.add(atom);
          }
        }
        if (common != null) {
          here.retainAll(common);
        }
        common = here;
      }
    }
    return common == null ? List.of() : common;
  }

  /** Whether, outside all fields, the type has an atom whose meaning is a formula. */
  public boolean needsFormula(Type type) {
    for (Line line : subtyping.forms.of(type)) {
      if (hasFormula(line.atoms().positive()) || hasFormula(line.atoms().negative())) {
        return true;
      }
    }
    return false;
  }

  private static boolean hasFormula(Set<Type> atoms) {
    for (Type atom : atoms) {
      if (!(atom instanceof Type.Parameter || atom instanceof Type.Function)) {
        return true;
      }
    }
    return false;
  }

  private List<Line> within(Type type, Type part) {
    return subtyping.forms.intersection(subtyping.forms.of(type), subtyping.forms.of(part));
  }

  private Kinds kinds(List<Line> lines) {
    Kinds kinds = Kinds.NONE;
    for (Line line : lines) {
      kinds = kinds.combine(line.kinds(), true, subtyping.budget());
    }
    return kinds;
  }
}
