package io.typehl.core.review;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Traits;
import io.typehl.core.logic.Types;
import io.typehl.core.registry.LiteralTest;
import io.typehl.core.registry.PredicateRegistry;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The declarations of a registry, then those of a program. Where the program repeats one of the
 * registry's word for word, as when both import one library, the two are the same declaration.
 */
public final class Assembly {
  public final Program program;
  public final List<Declaration> declarations;
  public final Map<Declaration, Traits> opaque;
  public final Map<String, String> help;

  /** Where each declaration of the program stands among them all, or -1 if it is left out. */
  public final int[] positions;

  /** The positions of the declarations that only the registry has. */
  public final BitSet registered = new BitSet();

  /** How many lemmas and axioms stand before each position, and before the end. */
  public final int[] lawsBefore;

  /** Puts a registry's opaque predicates and other declarations before a program. */
  public Assembly(Program program, PredicateRegistry registry) {
    this(
        program,
        Lists.concat(registry.opaquePredicates(), registry.declarations()),
        traits(registry),
        registry.help());
  }

  /** Puts some of the registered declarations of another assembly before a program. */
  public Assembly(Program program, List<Declaration> some, Assembly all) {
    this(program, some, all.opaque, all.help);
  }

  private Assembly(
      Program program,
      List<Declaration> before,
      Map<Declaration, Traits> opaque,
      Map<String, String> help) {
    this.program = program;
    this.opaque = opaque;
    this.help = help;
    declarations = new ArrayList<>(before);
    Map<Declaration, Integer> repeatable = new HashMap<>();
    Set<String> names = new HashSet<>();
    for (int position = 0; position < before.size(); position++) {
      if (!opaque.containsKey(before.get(position))) {
        repeatable.put(before.get(position), position);
        names.add(before.get(position).name().text());
      }
    }
    registered.set(0, declarations.size());
    positions = new int[program.declarations().size()];
    for (int i = 0; i < positions.length; i++) {
      Declaration declaration = program.declarations().get(i);
      Integer same =
          names.contains(declaration.name().text()) ? repeatable.remove(declaration) : null;
      if (same == null) {
        positions[i] = declarations.size();
        declarations.add(declaration);
      } else {
        positions[i] = same;
        declarations.set(same, declaration);
        registered.clear(same);
      }
    }
    lawsBefore = countLaws(declarations);
  }

  private Assembly(
      Assembly other, List<Declaration> declarations, int[] positions, int[] lawsBefore) {
    this.program = other.program;
    this.opaque = other.opaque;
    this.help = other.help;
    this.declarations = declarations;
    this.positions = positions;
    this.lawsBefore = lawsBefore;
  }

  /** Returns a copy with other functions at some positions. Its program still has the old ones. */
  public Assembly replacing(Map<Integer, Declaration> functions) {
    Assembly next = new Assembly(this, new ArrayList<>(declarations), positions, lawsBefore);
    next.registered.or(registered);
    for (Map.Entry<Integer, Declaration> function : functions.entrySet()) {
      next.declarations.set(function.getKey(), function.getValue());
    }
    return next;
  }

  /** Returns a copy without the declarations at some positions. */
  public Assembly without(BitSet absent) {
    List<Declaration> rest = new ArrayList<>();
    int[] moved = new int[size()];
    for (int position = 0; position < size(); position++) {
      moved[position] = absent.get(position) ? -1 : rest.size();
      if (!absent.get(position)) {
        rest.add(get(position));
      }
    }
    Assembly next = new Assembly(this, rest, new int[positions.length], countLaws(rest));
    for (int index = 0; index < positions.length; index++) {
      next.positions[index] = moved[positions[index]];
    }
    for (int position = registered.nextSetBit(0);
        position >= 0;
        position = registered.nextSetBit(position + 1)) {
      if (moved[position] >= 0) {
        next.registered.set(moved[position]);
      }
    }
    return next;
  }

  private static int[] countLaws(List<Declaration> declarations) {
    int[] before = new int[declarations.size() + 1];
    for (int position = 0; position < declarations.size(); position++) {
      Declaration.Kind kind = declarations.get(position).kind();
      boolean law = kind == Declaration.Kind.LEMMA || kind == Declaration.Kind.AXIOM;
      before[position + 1] = before[position] + (law ? 1 : 0);
    }
    return before;
  }

  private static Map<Declaration, Traits> traits(PredicateRegistry registry) {
    IdentityHashMap<Declaration, Traits> all =
        new IdentityHashMap<>(registry.opaquePredicates().size());
    for (Declaration predicate : registry.opaquePredicates()) {
      LiteralTest test = registry.test(predicate).orElse(null);
      all.put(
          predicate,
          test != null
              ? new Traits(
                  false,
                  test.isOnStrings() ? Types.STR : Types.INT,
                  new HostTest(predicate.name().text(), test))
              : registry.isResource(predicate) ? Traits.RESOURCE : Traits.NONE);
    }
    return all;
  }

  /** Returns what the host says of the declaration at a position. */
  public Traits traits(int position) {
    return opaque.isEmpty() ? Traits.NONE : opaque.getOrDefault(get(position), Traits.NONE);
  }

  public int size() {
    return declarations.size();
  }

  public Declaration get(int position) {
    return declarations.get(position);
  }

  /** Whether the declaration, if it is accepted, is a law for those after it. */
  public boolean statesLaw(int position) {
    return lawsBefore[position + 1] > lawsBefore[position];
  }
}
