package io.typehl.core.verify;

import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.Fact;
import io.typehl.core.state.Shape;
import io.typehl.core.state.State;
import io.typehl.core.state.Summaries;
import io.typehl.core.subtyping.Product;
import io.typehl.core.subtyping.Subtyping;
import io.typehl.core.subtyping.Views;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Tells what a state knows of the values in a failed goal. */
final class Knowns {
  private static final int MOST = 8;
  private static final int DEEPEST_PATTERN = 4;

  private final State state;
  private final Naming naming;

  Knowns(State state, Naming naming) {
    this.state = state;
    this.naming = naming;
  }

  /** Returns the facts about the formula's values, their parts, and the integers compared with them. */
  List<String> about(Formula goal) {
    Set<Term.Variable> values = new LinkedHashSet<>();
    for (Term.Variable variable : FreeVariables.of(goal).values()) {
      addWithParts(variable, values, 2);
    }
    Set<String> facts = new LinkedHashSet<>();
    for (Term.Variable value : values) {
      describe(value, facts);
    }
    for (Formula fact : state.log()) {
      boolean comparison = fact instanceof Formula.Less || fact instanceof Formula.Not || (fact instanceof Formula.Equal equal && state.isInteger(equal.left()));
      if (comparison && naming.canName(fact) && FreeVariables.of(fact).values().stream().anyMatch(variable -> values.contains(state.find(variable)))) {
        if (!(fact instanceof Formula.Equal equal && bare(naming.show(equal.left())).equals(bare(naming.show(equal.right()))))) {
          facts.add(naming.show(fact));
        }
      }
    }
    return facts.stream().limit(MOST).toList();
  }

  private static String bare(String text) {
    return text.replace("(", "").replace(")", "");
  }

  private void addWithParts(Term term, Set<Term.Variable> values, int depth) {
    if (term instanceof Term.Variable variable && variable.id() >= 0 && variable.id() < state.nextIdentifier() && values.add(state.find(variable))) {
      Shape shape = state.shape(variable);
      for (Term field : shape == null || depth == 0 ? List.<Term>of() : shape.fields()) {
        addWithParts(field, values, depth - 1);
      }
    }
  }

  private void describe(Term.Variable value, Set<String> facts) {
    if (!naming.isNamed(value)) {
      return;
    }
    String name = naming.show(value);
    int before = facts.size();
    for (Fact fact : state.facts(value)) {
      facts.add(name + " : " + naming.show(fact.type()));
    }
    for (Chunk chunk : state.heap()) {
      if (chunk instanceof Chunk.Instance instance && state.find(instance.formula().root()).equals(value)) {
        facts.add(naming.show(instance.formula()));
      } else if (chunk instanceof Chunk.Field field && state.find(field.cell()).equals(value)) {
        String content = naming.show(typeOf(field.content()));
        facts.add(Constructor.REF.equals(state.constructor(value)) ? name + " |-> Ref(" + content + ")" : field.field() == Formula.EVERY_FIELD ? naming.show(chunk.formula()) : name + "." + (field.field() + 1) + " |-> " + content);
      }
    }
    Type type = typeOf(value);
    boolean obvious = Character.isUpperCase(name.codePointAt(0)) && state.shape(value) != null;
    if (facts.size() == before && !obvious && !naming.show(type).equals(name)) {
      facts.add(name + " : " + naming.show(type));
    }
  }

  /** Returns the value's type, in the shortest of a few equal spellings. */
  Type typeOf(Term value) {
    Type type = Summaries.of(state, value);
    Shape shape = state.shape(value);
    if (shape != null) {
      List<Product> products = state.subtyping().views().products(type, shape.constructor());
      return products.size() == 1 ? products.get(0).type() : type;
    }
    return simplify(type);
  }

  /** Drops the parts of a type that the other parts make needless. */
  Type simplify(Type type) {
    Subtyping subtyping = state.subtyping();
    if (!(type instanceof Type.Intersection intersection)) {
      return type instanceof Type.Union ? Summaries.union(subtyping, List.of(type)) : type;
    }
    List<Type> members = new ArrayList<>(intersection.members);
    for (Type member : intersection.members) {
      Type spelled = member instanceof Type.Named named && named.isStructural() ? named.unfold() : member.equals(Types.BOOL) || member.equals(Types.ERR) ? Types.union(subtyping.views().heads(member)) : member;
      if (spelled instanceof Type.Union union) {
        List<Type> kept = new ArrayList<>(union.members);
        kept.removeIf(each -> subtyping.isEmpty(Types.intersection(each, type)));
        if (subtyping.isSubtype(Types.union(kept), type)) {
          return Types.union(kept);
        }
      }
    }
    for (int index = members.size() - 1; index >= 0 && members.size() < 2 * MOST; index--) {
      if (subtyping.isSubtype(Types.intersection(Lists.without(members, index)), members.get(index))) {
        members.remove(index);
      }
    }
    return Types.intersection(members);
  }

  /** Returns a pattern for some of the values that the term may still be. */
  String pattern(Term value, int depth) {
    Shape shape = state.shape(value);
    if (shape == null) {
      return depth > 0 && !isTested(state.typeOf(value)) ? "_" : pattern(state.typeOf(value), depth);
    }
    List<String> fields = new ArrayList<>();
    for (Term field : shape.fields()) {
      fields.add(shape.constructor().isMutable(fields.size()) || depth >= DEEPEST_PATTERN ? "_" : pattern(field, depth + 1));
    }
    return applied(shape.constructor(), fields);
  }

  private String pattern(Type type, int depth) {
    Views views = state.subtyping().views();
    List<Type> heads = views.heads(type);
    if (heads.isEmpty() || depth >= DEEPEST_PATTERN || heads.get(heads.size() - 1) instanceof Type.Complement) {
      return "_";
    }
    if (!(heads.get(0) instanceof Type.Construct built)) {
      return heads.get(0).equals(Types.UNIT) ? "()" : naming.show(heads.get(0));
    }
    List<String> fields = new ArrayList<>();
    for (Type field : views.products(type, built.constructor).get(0).type().fields) {
      fields.add(built.constructor.isMutable(fields.size()) || !isTested(field) ? "_" : pattern(field, depth + 1));
    }
    return applied(built.constructor, fields);
  }

  private static boolean isTested(Type type) {
    return type instanceof Type.Intersection || type instanceof Type.Complement;
  }

  private static String applied(Constructor constructor, List<String> fields) {
    return fields.isEmpty() ? constructor.name() : constructor.name() + "(" + String.join(", ", fields) + ")";
  }
}
