package io.typehl.core.subtyping;

import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a type's normal form says of the outermost form of its values. */
public final class Views {
  private final Subtyping subtyping;
  private final Map<Type, Map<Constructor, List<Product>>> products = new HashMap<>();

  Views(Subtyping subtyping) {
    this.subtyping = subtyping;
  }

  /** Returns products that together hold every value of the type that the constructor built. */
  public List<Product> products(Type type, Constructor constructor) {
    Map<Constructor, List<Product>> known = products.get(type);
    if (known == null) {
      known = new HashMap<>();
      products.put(type, known);
    }
    List<Product> found = known.get(constructor);
    if (found == null) {
      found = new ArrayList<>(1);
      for (Line line : subtyping.forms.of(type)) {
        for (Clause clause : line.kinds().clauses(constructor)) {
          subtyping.products.decompose(constructor, clause, line.atoms().isTop(), found);
        }
      }
      known.put(constructor, found);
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
    Kinds kinds = kinds(type);
    if (kinds.hasSimpleValue() || !kinds.functions().isEmpty()) {
      return null;
    }
    Constructor only = null;
    for (Constructor constructor : kinds.constructed().keySet()) {
      if (!products(type, constructor).isEmpty()) {
        if (only != null) {
          return null;
        }
        only = constructor;
      }
    }
    return only;
  }

  /** Returns the literal that is the type's only possible value, if there is one. */
  public Term.@Nullable Literal onlyLiteral(Type type) {
    Kinds kinds = kinds(type);
    if (!kinds.constructed().isEmpty() || !kinds.functions().isEmpty()) {
      return null;
    }
    if (kinds.bits() == 0) {
      return kinds.exceptions().size() == 1 ? kinds.exceptions().iterator().next() : null;
    }
    return kinds.exceptions().isEmpty()
            && Integer.bitCount(kinds.bits()) == 1
            && kinds.bits() < Kinds.INTEGERS
        ? Kinds.CONSTANTS.get(Integer.numberOfTrailingZeros(kinds.bits()))
        : null;
  }

  /**
   * Returns what the type says of a subject that is an integer, as equalities and their negations.
   */
  public Formula range(Term subject, Type type) {
    Kinds kinds = kinds(type);
    boolean cofinite = (kinds.bits() & Kinds.INTEGERS) != 0;
    List<Formula> parts = new ArrayList<>();
    for (Term.Literal literal : kinds.exceptions()) {
      if (literal instanceof Term.Numeral) {
        Formula equal = new Formula.Equal(subject, literal);
        parts.add(cofinite ? Formula.not(equal) : equal);
      }
    }
    return cofinite ? Formula.all(parts) : Formula.either(parts);
  }

  /** Returns disjoint types of one constant, constructor or kind each, that cover the type. */
  public List<Type> heads(Type type) {
    Kinds kinds = kinds(type);
    List<Type> heads = new ArrayList<>();
    for (Term.Constant constant : Term.Constant.ALL) {
      if (kinds.contains(constant)) {
        heads.add(new Type.Singleton(constant));
      }
    }
    for (Term.Literal literal : kinds.exceptions()) {
      if (kinds.contains(literal)) {
        heads.add(new Type.Singleton(literal));
      }
    }
    for (Constructor constructor : kinds.constructed().keySet()) {
      if (!products(type, constructor).isEmpty()) {
        heads.add(Types.builtBy(constructor));
      }
    }
    for (Type kind : List.of(Types.INT, Types.STR)) {
      if ((kinds.bits() & (kind.equals(Types.INT) ? Kinds.INTEGERS : Kinds.STRINGS)) != 0) {
        heads.add(kind);
      }
    }
    if (!kinds.functions().isEmpty()) {
      heads.add(Types.FUN);
    }
    if ((kinds.bits() & (Kinds.DATA | Kinds.CELLS)) != 0) {
      heads.add(Types.complement(Types.union(heads)));
    }
    return heads;
  }

  /** Returns the arrows and signatures that every value of the type has. */
  public List<Type> functionTypes(Type type) {
    List<Type> common = null;
    for (Line line : subtyping.forms.of(type)) {
      if (line.kinds().hasSimpleValue() || !line.kinds().constructed().isEmpty()) {
        return List.of();
      }
      for (Clause clause : line.kinds().functions()) {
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

  private static boolean hasFormula(List<Type> atoms) {
    for (int i = 0; i < atoms.size(); i++) {
      if (!(atoms.get(i) instanceof Type.Parameter || atoms.get(i) instanceof Type.Function)) {
        return true;
      }
    }
    return false;
  }

  private Kinds kinds(Type type) {
    List<Line> lines = subtyping.forms.of(type);
    Kinds kinds = lines.isEmpty() ? Kinds.NONE : lines.get(0).kinds();
    for (int i = 1; i < lines.size(); i++) {
      kinds = kinds.combine(lines.get(i).kinds(), true, subtyping.budget());
    }
    return kinds;
  }
}
