package io.typehl.core.review;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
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
  public final Set<Declaration> opaque = Collections.newSetFromMap(new IdentityHashMap<>());

  /** Where each declaration of the program stands among them all. */
  public final int[] positions;

  /** The positions of the declarations that only the registry has. */
  public final BitSet registered = new BitSet();

  /** How many lemmas and axioms stand before each position, and before the end. */
  public final int[] lawsBefore;

  /** Puts a registry's opaque predicates and other declarations before a program. */
  public Assembly(Program program, List<Declaration> predicates, List<Declaration> others) {
    this.program = program;
    opaque.addAll(predicates);
    declarations = new ArrayList<>(predicates);
    Map<Declaration, Integer> repeatable = new HashMap<>();
    for (Declaration declaration : others) {
      repeatable.put(declaration, declarations.size());
      declarations.add(declaration);
    }
    registered.set(0, declarations.size());
    positions = new int[program.declarations().size()];
    for (int i = 0; i < positions.length; i++) {
      Declaration declaration = program.declarations().get(i);
      Integer same =
          repeatable.isEmpty() || declaration instanceof Declaration.Function
              ? null
              : repeatable.remove(declaration);
      if (same == null) {
        positions[i] = declarations.size();
        declarations.add(declaration);
      } else {
        positions[i] = same;
        declarations.set(same, declaration);
        registered.clear(same);
      }
    }
    lawsBefore = new int[size() + 1];
    for (int position = 0; position < size(); position++) {
      Declaration.Kind kind = get(position).kind();
      boolean law = kind == Declaration.Kind.LEMMA || kind == Declaration.Kind.AXIOM;
      lawsBefore[position + 1] = lawsBefore[position] + (law ? 1 : 0);
    }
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
