package io.typehl.core.subtyping;

import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decomposes a clause over one constructor into a union of products of its fields. */
final class Products {
  /** The negative types of a clause, each in the sieve under its position. */
  private record Removed(List<Type.Construct> types, Sieve sieve) {}

  private final Subtyping subtyping;

  Products(Subtyping subtyping) {
    this.subtyping = subtyping;
  }

  /**
   * Adds the products that may have a value to {@code found}, or stops at the first if that is
   * null, and returns whether there was any.
   */
  boolean decompose(
      Constructor constructor, Clause clause, boolean exact, @Nullable List<Product> found) {
    List<Type> fields = new ArrayList<>(Types.builtBy(constructor).fields);
    boolean complete = exact;
    for (Type type : clause.positive()) {
      Type.Construct construct = (Type.Construct) type;
      for (int field = 0; field < fields.size(); field++) {
        Type content = construct.fields.get(field);
        if (!constructor.isMutable(field)) {
          fields.set(field, Types.intersection(fields.get(field), content));
        } else if (construct.shares(field) && fields.get(field).equals(Types.UNSPECIFIED)) {
          fields.set(field, content);
        } else if (construct.shares(field)) {
          // An empty array is shared at every type.
          if (!constructor.equals(Constructor.ARRAY)
              && subtyping.surelyDiffer(fields.get(field), content)) {
            return false;
          }
          complete = false;
        }
      }
    }
    for (int field = 0; field < fields.size(); field++) {
      if (!constructor.isMutable(field) && subtyping.isEmpty(fields.get(field))) {
        return false;
      }
    }
    Removed removed = new Removed(new ArrayList<>(), new Sieve());
    for (Type type : clause.negative()) {
      // A value escapes a negative type through any shared field that may differ from its own.
      if (sharesAlike(clause.positive(), (Type.Construct) type)) {
        removed.sieve.add(removed.types.size(), type);
        removed.types.add((Type.Construct) type);
      } else {
        complete = false;
      }
    }
    return subtract(
        new Product(new Type.Construct(constructor, fields), complete), removed, 0, found);
  }

  /** A value is outside a product if, for some first field, it is outside that field's type. */
  private boolean subtract(
      Product product, Removed removed, int from, @Nullable List<Product> found) {
    subtyping.work(1);
    int next = removed.sieve.meeting(product.type()).nextSetBit(from);
    if (next < 0) {
      return found == null || found.add(product);
    }
    Constructor constructor = product.type().constructor;
    List<Type> fields = product.type().fields;
    List<Type> excluded = removed.types.get(next).fields;
    List<Type> inside = new ArrayList<>(fields);
    for (int field = 0; field < fields.size(); field++) {
      if (!constructor.isMutable(field)) {
        inside.set(field, subtyping.intersect(fields.get(field), excluded.get(field)));
        // Only a test that makes no guess may drop a negative type, or "not empty" could be wrong.
        if (subtyping.forms.isPlainlyEmpty(inside.get(field))) {
          return subtract(product, removed, next + 1, found);
        }
      }
    }
    boolean any = false;
    for (int field = 0; field < fields.size() && !(any && found == null); field++) {
      if (constructor.isMutable(field)) {
        continue;
      }
      Type outside = subtyping.intersect(fields.get(field), Types.complement(excluded.get(field)));
      if (!subtyping.isEmpty(outside)) {
        Type.Construct part = new Type.Construct(constructor, Lists.with(fields, field, outside));
        any |= subtract(new Product(part, product.exact()), removed, next + 1, found);
        if (subtyping.isEmpty(inside.get(field))) {
          break;
        }
        fields = Lists.with(fields, field, inside.get(field));
      }
    }
    return any;
  }

  private boolean sharesAlike(Set<Type> positives, Type.Construct negative) {
    for (int field = 0; field < negative.fields.size(); field++) {
      boolean alike = !negative.shares(field);
      Type content = negative.fields.get(field);
      for (Type type : positives) {
        Type.Construct positive = (Type.Construct) type;
        alike =
            alike
                || (positive.shares(field)
                    && subtyping.isSubtype(positive.fields.get(field), content)
                    && subtyping.isSubtype(content, positive.fields.get(field)));
      }
      if (!alike) {
        return false;
      }
    }
    return true;
  }
}
