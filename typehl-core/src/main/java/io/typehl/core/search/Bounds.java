package io.typehl.core.search;

import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Shapes;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Stability;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Fact;
import io.typehl.core.state.Shape;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Product;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Guesses at placeholders, by laying what is known beside the types that mention them. A wrong
 * guess only fails later, when the goals are decided.
 */
final class Bounds {
  /** A function whose result must be found by trying a call of it. */
  record Deferred(Term function, Type.Arrow wanted) {}

  final Map<Integer, List<Type>> lower = new HashMap<>();
  final Map<Integer, List<Type>> upper = new HashMap<>();
  final Map<Term.Variable, Term> values = new LinkedHashMap<>();
  final List<Deferred> deferred = new ArrayList<>(0);

  /** The placeholders at which an owned field is to be shared. */
  final Set<Integer> shared = new HashSet<>();

  /** What the contents of the fields to be shared must be. */
  final List<Formula> contents = new ArrayList<>(0);

  /** Whether a bound has said less of a value than its singleton would. */
  boolean blurred;

  final Conditions conditions;
  private final State state;
  private final boolean precise;
  private final Set<List<Object>> seen = new HashSet<>();

  Bounds(State state, boolean precise) {
    this.state = state;
    this.precise = precise;
    this.conditions = new Conditions(this, state);
  }

  /** Collects what it takes for a goal to hold. */
  void add(Formula goal) {
    if (goal instanceof Formula.Is is && !Direct.isOpen(is.subject())) {
      member(is.subject(), is.type());
    } else if (goal instanceof Formula.Subtype subtype) {
      include(subtype.lower(), subtype.upper());
    }
  }

  void member(Term value, Type pattern) {
    if (!pattern.mentionsPlaceholder()) {
      return;
    }
    state.context().budget().spend(1);
    Shape shape = state.shape(value);
    if (pattern instanceof Type.Parameter open) {
      Term known = state.resolve(value);
      blurred = true;
      put(
          lower,
          open,
          precise
              ? new Type.Singleton(known instanceof Term.Literal ? known : value)
              : Summaries.widen(Summaries.of(state, value)));
    } else if (pattern instanceof Type.Singleton singleton) {
      match(value, singleton.value);
    } else if (pattern instanceof Type.Intersection intersection) {
      for (Type member : intersection.members) {
        member(value, member);
      }
    } else if (pattern instanceof Type.Union union) {
      memberOfUnion(value, union);
    } else if (pattern instanceof Type.Arrow arrow) {
      List<Type> known = state.subtyping().views().functionTypes(state.typeOf(value));
      if (known.size() == 1 && known.get(0) instanceof Type.Arrow) {
        include(known.get(0), arrow);
      } else {
        deferred.add(new Deferred(value, arrow));
      }
    } else if (pattern instanceof Type.Such
        || (pattern instanceof Type.Named named && !named.isStructural())) {
      Type instance = pattern instanceof Type.Such such ? instanceIn(such) : pattern;
      for (Fact fact : state.facts(value)) {
        include(fact.type(), instance);
      }
      member(
          value,
          pattern instanceof Type.Named named
              ? Shapes.ofInstance(named.definition, named.types)
              : Shapes.of(pattern));
    } else if (pattern instanceof Type.Named named && isOpenAtTop(named.unfold())) {
      for (Type known : Knowledge.instances(state, value)) {
        if (known instanceof Type.Named instance && instance.definition.equals(named.definition)) {
          include(known, pattern);
          return;
        }
      }
      member(value, named.unfold());
    } else if (shape != null && !(pattern instanceof Type.Complement)) {
      if (seen.add(List.of(state.find(value), pattern))) {
        fields(value, shape, pattern);
      }
    } else {
      include(state.typeOf(value), pattern);
    }
  }

  /** Whether a placeholder or a function type stands outside every field. */
  private static boolean isOpenAtTop(Type type) {
    if (type instanceof Type.Union union) {
      for (Type member : union.members) {
        if (member.mentionsPlaceholder() && !(member instanceof Type.Construct)) {
          return true;
        }
      }
      return false;
    }
    return !(type instanceof Type.Construct);
  }

  private void memberOfUnion(Term value, Type.Union union) {
    Type closed = closedPart(union);
    if (state.holds(new Formula.Is(value, closed))) {
      return;
    }
    if (state.shape(value) == null
        && !(precise
            && state
                .subtyping()
                .isEmpty(state.subtyping().intersect(state.typeOf(value), closed)))) {
      blurred = true;
      include(state.typeOf(value), union);
      return;
    }
    for (Type member : openMembers(state.typeOf(value), union)) {
      member(value, member);
    }
  }

  private void fields(Term value, Shape shape, Type pattern) {
    Constructor constructor = shape.constructor();
    for (Product product : state.subtyping().views().products(pattern, constructor)) {
      for (int field = 0; field < constructor.arity(); field++) {
        Type wanted = product.type().fields.get(field);
        if (!constructor.isMutable(field)) {
          member(shape.fields().get(field), wanted);
        } else if (wanted.mentionsPlaceholder()) {
          Type known = state.sharedType(value, field);
          int owned = state.indexOfField(value, field);
          if (known != null) {
            include(known, wanted);
            include(wanted, known);
          } else {
            List<Type> held = new ArrayList<>();
            if (owned >= 0) {
              held.add(new Type.Singleton(((Chunk.Field) state.heap().get(owned)).content()));
            }
            Stretches.of(state, state.heap(), value).forEach(slice -> held.add(slice.content()));
            held.forEach(content -> share(content, wanted));
          }
        }
      }
    }
  }

  private void share(Type content, Type wanted) {
    for (Type.Parameter open : FreeVariables.of(wanted).types()) {
      shared.add(open.id());
    }
    if (content instanceof Type.Singleton only) {
      contents.add(new Formula.Is(only.value, wanted));
      member(only.value, wanted);
    } else {
      include(content, wanted);
    }
  }

  /** Collects what it takes for one type to be within another. */
  void include(Type small, Type large) {
    if (!small.mentionsPlaceholder() && !large.mentionsPlaceholder()) {
      return;
    }
    state.context().budget().spend(1);
    if (isOpen(large) || isOpen(small)) {
      if (!small.mentionsPlaceholder()) {
        put(lower, (Type.Parameter) large, small);
      } else if (!large.mentionsPlaceholder()) {
        put(upper, (Type.Parameter) small, large);
      }
    } else if (small instanceof Type.Named first
        && large instanceof Type.Named second
        && first.definition.equals(second.definition)) {
      arguments(first.definition, first.types, first.values, second.types, second.values);
    } else if (small instanceof Type.Singleton first && large instanceof Type.Singleton second) {
      match(first.value, second.value);
    } else if (seen.add(List.of(small, large))) {
      includeByForm(small, large);
    }
  }

  private void includeByForm(Type small, Type large) {
    if (small instanceof Type.Union union) {
      for (Type member : union.members) {
        include(member, large);
      }
    } else if (large instanceof Type.Intersection intersection) {
      for (Type member : intersection.members) {
        include(small, member);
      }
    } else if (large instanceof Type.Complement complement) {
      include(complement.negated, Types.complement(small));
    } else if (small instanceof Type.Complement complement && small.mentionsPlaceholder()) {
      include(Types.complement(large), complement.negated);
    } else if (small instanceof Type.Singleton singleton && !small.mentionsPlaceholder()) {
      member(singleton.value, large);
    } else if (small instanceof Type.Such first && large instanceof Type.Such second) {
      conditions.match(first.condition, second.condition);
      include(Shapes.of(small), Shapes.of(large));
    } else if (large instanceof Type.Such such) {
      include(small, instanceIn(such));
    } else if (small instanceof Type.Such such) {
      include(instanceIn(such), large);
    } else if (large instanceof Type.Named named && isOpenAtTop(named.unfold())) {
      include(small, named.unfold());
    } else if (large instanceof Type.Union union && isOpenAtTop(union)) {
      includeInUnion(small, union);
    } else if (small instanceof Type.Arrow first
        && large instanceof Type.Arrow second
        && first.parameters.size() == second.parameters.size()) {
      for (int i = 0; i < first.parameters.size(); i++) {
        include(second.parameters.get(i), first.parameters.get(i));
      }
      include(first.result, second.result);
    } else if (large instanceof Type.Arrow || large instanceof Type.Function) {
      for (Type known : state.subtyping().views().functionTypes(small)) {
        conditions.functions(Signature.of(known), large);
      }
    } else {
      products(small, large);
    }
  }

  private void includeInUnion(Type small, Type.Union union) {
    Type closed = closedPart(union);
    if (small.mentionsPlaceholder() || state.subtyping().isSubtype(small, closed)) {
      return;
    }
    if (small instanceof Type.Named named
        && named.isStructural()
        && named.unfold() instanceof Type.Union body
        && (isOpenToVariables(body)
            || (!named.definition.isRecursive()
                && !state.subtyping().isEmpty(state.subtyping().intersect(small, closed))))) {
      include(named.unfold(), union);
      return;
    }
    boolean overlaps =
        Stability.isStable(closed)
            && !state.subtyping().isEmpty(state.subtyping().intersect(small, closed));
    for (Type member : openMembers(small, union)) {
      include(overlaps ? Types.difference(small, closed) : small, member);
    }
  }

  private static boolean isOpenToVariables(Type.Union union) {
    return union.members.stream().anyMatch(Type.Parameter.class::isInstance);
  }

  /**
   * Returns the members with placeholders that may hold the type; a bare one only if no other does.
   */
  private List<Type> openMembers(Type small, Type.Union union) {
    List<Type> structured = new ArrayList<>();
    List<Type> bare = new ArrayList<>();
    List<Type> outlines = new ArrayList<>();
    for (Type member : union.members) {
      if (isOpen(member)) {
        bare.add(member);
      } else {
        outlines.add(Types.union(Heads.of(state.subtyping(), member)));
        structured.add(member);
      }
    }
    return state.subtyping().isSubtype(small, Types.union(outlines)) || bare.isEmpty()
        ? structured
        : Lists.append(structured, bare.get(0));
  }

  private void products(Type small, Type large) {
    List<Type> heads =
        small instanceof Type.Construct only
            ? List.of(Types.builtBy(only.constructor))
            : Heads.of(state.subtyping(), small.mentionsPlaceholder() ? small : large);
    for (Type head : heads) {
      if (head instanceof Type.Construct built && !built.fields.isEmpty()) {
        for (Product first : state.subtyping().views().products(small, built.constructor)) {
          for (Product second : state.subtyping().views().products(large, built.constructor)) {
            for (int field = 0; field < built.fields.size(); field++) {
              Type known = first.type().fields.get(field);
              Type wanted = second.type().fields.get(field);
              if (!built.constructor.isMutable(field)) {
                include(known, wanted);
              } else if (first.type().shares(field) && second.type().shares(field)) {
                include(known, wanted);
                include(wanted, known);
              }
            }
          }
        }
      }
    }
  }

  void arguments(
      Definition definition,
      List<Type> small,
      List<Term> known,
      List<Type> large,
      List<Term> wanted) {
    for (int i = 0; i < small.size(); i++) {
      if (definition.variances().get(i).grows()) {
        include(small.get(i), large.get(i));
      }
      if (definition.variances().get(i).shrinks()) {
        include(large.get(i), small.get(i));
      }
    }
    for (int i = 0; i < Math.min(known.size(), wanted.size()); i++) {
      match(known.get(i), wanted.get(i));
    }
  }

  void match(Term first, Term second) {
    Term pattern = Direct.isOpen(second) ? second : first;
    Term known = Direct.isOpen(second) ? first : second;
    Term.Variable unknown =
        pattern instanceof Term.Variable variable
            ? variable
            : pattern instanceof Linear ? Unification.unitPlaceholder(pattern) : null;
    if (unknown != null && unknown.isPlaceholder()) {
      Term value =
          pattern.equals(unknown) ? known : Unification.root(Linear.minus(pattern, known), unknown);
      if (!Direct.isOpen(value) && state.hasInScope(FreeVariables.of(value))) {
        values.putIfAbsent(unknown, value);
      }
    }
  }

  /** Returns the type that a refinement gives its own variable, or else its shape. */
  private static Type instanceIn(Type.Such such) {
    Formula body = such.condition instanceof Formula.Exists exists ? exists.body() : such.condition;
    for (Formula part : body.conjuncts()) {
      if (part instanceof Formula.Is is
          && is.subject().equals(such.variable)
          && is.type() instanceof Type.Named) {
        return is.type();
      }
    }
    return Shapes.of(such);
  }

  private static Type closedPart(Type.Union union) {
    List<Type> closed = new ArrayList<>(union.members);
    closed.removeIf(Type::mentionsPlaceholder);
    return Types.union(closed);
  }

  private static boolean isOpen(Type type) {
    return type instanceof Type.Parameter && type.mentionsPlaceholder();
  }

  private void put(Map<Integer, List<Type>> bounds, Type.Parameter open, Type bound) {
    Type usable =
        !bound.mentionsTerms() || state.hasInScope(FreeVariables.of(bound))
            ? bound
            : Shapes.of(bound);
    if (!usable.equals(Types.UNSPECIFIED) && Stability.isMonotone(usable)) {
      bounds.put(open.id(), Lists.append(bounds.getOrDefault(open.id(), List.of()), usable));
    }
  }
}
