package io.typehl.core.subtyping;

import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Draws types over three mutually recursive definitions, which it draws too. */
final class RandomTypes {
  static final Constructor LEAF = new Constructor("Leaf", List.of());
  static final Constructor WRAP = new Constructor("Wrap", List.of(false));
  static final Constructor PAIR = new Constructor("Pair", List.of(false, false));

  private static final List<Type> PRIMITIVES =
      List.of(
          Types.ANY,
          Types.NEVER,
          Types.INT,
          Types.STR,
          Types.BOOL,
          Types.ERR,
          Types.FUN,
          Types.CELL,
          Types.UNIT,
          Types.builtBy(LEAF),
          new Type.Singleton(Term.of(0)),
          new Type.Singleton(Term.of(1)),
          new Type.Singleton(new Term.Text("a")),
          new Type.Singleton(Term.Constant.TRUE),
          new Type.Singleton(Term.Constant.FALSE),
          new Type.Singleton(Term.Constant.NULL));

  private final Random random;
  private final List<Type> names = new ArrayList<>();
  private final List<Type> leaves = new ArrayList<>();

  /** Each draw uses few primitives, so that its types often meet. */
  RandomTypes(long seed) {
    random = new Random(seed);
    for (int i = 0; i < 3; i++) {
      leaves.add(pick(PRIMITIVES));
    }
    Term.Variable subject = new Term.Variable("value");
    List<Definition.Draft> definitions = new ArrayList<>();
    for (String name : List.of("A", "B", "C")) {
      Definition.Draft definition = new Definition.Draft(name, false, subject, List.of());
      definitions.add(definition);
      names.add(new Type.Named(definition.definition(), List.of(), List.of()));
    }
    for (Definition.Draft definition : definitions) {
      Type body = Types.union(random.nextInt(4) == 0 ? layer() : pick(leaves), layer());
      definition.define(new Formula.Is(subject, body), List.of(), true, true);
    }
    definitions.forEach(Definition.Draft::deriveShape);
    leaves.addAll(names);
  }

  /** Adds cell types, function types and type variables to what later types are made of. */
  RandomTypes withEveryKind() {
    leaves.add(new Type.Parameter("T", true, Types.ANY, List.of()).numbered(0, Types.ANY));
    leaves.add(new Type.Parameter("U", true, Types.ANY, List.of()).numbered(1, type(1)));
    for (int i = 0; i < 2; i++) {
      leaves.add(Types.sharedAt(Constructor.REF, 0, type(1)));
      leaves.add(new Type.Arrow(List.of(type(1)), type(1), Set.of()));
    }
    return this;
  }

  Type type(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(8)) {
      case 0 -> pick(leaves);
      case 1, 2 -> Types.union(type(depth - 1), type(depth - 1));
      case 3 -> Types.intersection(type(depth - 1), type(depth - 1));
      case 4 -> Types.complement(type(depth - 1));
      case 5 -> new Type.Construct(WRAP, List.of(type(depth - 1)));
      default -> new Type.Construct(PAIR, List.of(type(depth - 1), type(depth - 1)));
    };
  }

  /** Returns a type whose recursion is under a constructor and under no negation. */
  private Type layer() {
    return switch (random.nextInt(6)) {
      case 0, 1 -> new Type.Construct(WRAP, List.of(field()));
      case 2, 3 -> new Type.Construct(PAIR, List.of(field(), field()));
      case 4 -> Types.union(layer(), layer());
      default -> Types.difference(layer(), type(2));
    };
  }

  private Type field() {
    return switch (random.nextInt(5)) {
      case 0 -> type(1);
      case 1 -> Types.intersection(pick(names), pick(names));
      case 2 -> Types.union(pick(names), pick(leaves));
      default -> pick(names);
    };
  }

  private Type pick(List<Type> types) {
    return types.get(random.nextInt(types.size()));
  }
}
