package io.typehl.core.search;

import io.typehl.core.logic.Global;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Shapes;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.subtyping.Subtyping;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Lists the outermost forms of a type's values, in the order in which the type names them. */
public final class Heads {
  private final Subtyping subtyping;
  private final Type type;
  private final Set<Type> seen = new HashSet<>();
  private final Set<Type> literals = new LinkedHashSet<>();
  private final Set<Type> constructors = new LinkedHashSet<>();

  private Heads(Subtyping subtyping, Type type) {
    this.subtyping = subtyping;
    this.type = type;
  }

  /** Returns disjoint types of one literal, constructor or kind each, that cover the type. */
  public static List<Type> of(Subtyping subtyping, Type type) {
    return new Heads(subtyping, type).list();
  }

  private List<Type> list() {
    List<Type> named = new ArrayList<>();
    for (Term.Constant constant : Term.Constant.ALL) {
      literals.add(new Type.Singleton(constant));
    }
    collect(type);
    Type otherLiterals = Types.complement(Types.union(List.copyOf(literals)));
    List<Type> kinds = new ArrayList<>();
    for (Type kind : List.of(Types.INT, Types.STR, Types.FUN)) {
      if (meets(Types.intersection(kind, otherLiterals))) {
        kinds.add(kind);
      }
    }
    for (Type literal : literals) {
      if (!subtyping.isSubtype(literal, Types.union(kinds))) {
        named.add(literal);
      }
    }
    named.addAll(constructors);
    List<Type> heads = new ArrayList<>();
    for (Type head : named) {
      if (meets(head)) {
        heads.add(head);
      }
    }
    heads.addAll(kinds);
    Type rest = Types.complement(Types.union(heads));
    if (meets(rest)) {
      heads.add(rest);
    }
    return heads;
  }

  private boolean meets(Type head) {
    return !subtyping.isEmpty(subtyping.intersect(type, head));
  }

  private void collect(Type part) {
    if (!seen.add(part)) {
      return;
    } else if (part instanceof Type.Construct built) {
      constructors.add(Types.builtBy(built.constructor));
    } else if (part instanceof Type.Singleton one && one.value instanceof Term.Data data) {
      constructors.add(Types.builtBy(data.constructor()));
    } else if (part instanceof Type.Singleton one && one.value instanceof Term.Literal) {
      if (!(one.value instanceof Global)) {
        literals.add(part);
      }
    } else if (part instanceof Type.Named named) {
      collect(named.unfold());
    } else if (part instanceof Type.Parameter parameter) {
      collect(parameter.bound());
    } else if (part instanceof Type.Such) {
      collect(Shapes.of(part));
    } else if (part instanceof Type.Union
        || part instanceof Type.Intersection
        || part instanceof Type.Complement) {
      for (Phrase member : part.children()) {
        collect((Type) member);
      }
    }
  }
}
