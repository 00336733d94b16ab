package io.typehl.core.check;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.registry.PredicateRegistry;
import io.typehl.core.review.Assembly;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A registry that has been checked alone, with its declarations indexed by name. A program gets
 * only those that it can reach, and their proofs. It is immutable.
 */
final class Prelude {
  final Run.Memory memory;

  /** The types whose definitions another check may share. */
  final BitSet placeless;

  private final Map<String, List<Integer>> declaring = new HashMap<>();

  /** For each name, the laws that may start to apply once it is reached. */
  private final Map<String, List<Integer>> laws = new HashMap<>();

  /** For each law, the opaque predicates without which it cannot apply. */
  private final Map<Integer, List<String>> needs = new HashMap<>();

  /** For each declaration, the declared names that it mentions or whose laws its proof uses. */
  private final List<Set<String>> mentions = new ArrayList<>();

  /** What every program gets: exceptions, laws about no declared name, and whatever is reported. */
  private final List<Integer> always = new ArrayList<>();

  private boolean countsExceptions;

  private Prelude(Run.Memory memory, Set<Integer> reported) {
    this.memory = memory;
    Assembly all = memory.assembly();
    placeless = Reuse.placeless(all, memory.elaboration());
    for (int position = 0; position < all.size(); position++) {
      for (String name : Vocabulary.declared(all.get(position))) {
        if (!name.equals(Vocabulary.LAWS) && !name.equals(Vocabulary.EXCEPTIONS)) {
          declaring.computeIfAbsent(name, unused -> new ArrayList<>()).add(position);
        }
      }
    }
    for (int position = 0; position < all.size(); position++) {
      Set<String> names = new HashSet<>(Vocabulary.mentioned(all.get(position)));
      countsExceptions |= names.contains(Vocabulary.EXCEPTIONS);
      names.addAll(memory.checked().get(position).laws());
      names.retainAll(declaring.keySet());
      mentions.add(names);
      if (all.statesLaw(position) && all.get(position) instanceof Declaration.Claim law) {
        index(position, law);
      }
      if (reported.contains(position) || all.get(position).kind() == Declaration.Kind.EXCEPTION) {
        always.add(position);
      }
    }
  }

  /** Returns a registry's prelude, which is made at most once, or null if its check fails whole. */
  static @Nullable Prelude of(PredicateRegistry registry, Host host) {
    Prelude known = registry.recall(Prelude.class).orElse(null);
    if (known != null) {
      return known;
    }
    Prelude made = of(Driver.check(Program.of(List.of()), registry, new Aside(host, true), null));
    return made == null ? null : registry.remember(Prelude.class, made);
  }

  /** Indexes a check, or returns null if that failed whole. */
  static @Nullable Prelude of(Run run) {
    Run.Memory memory = run.memory;
    if (memory == null) {
      return null;
    }
    Report report = memory.report();
    Set<Integer> reported = new HashSet<>();
    for (int position = 0; position < memory.assembly().size(); position++) {
      if (!report.result(position).diagnostics().isEmpty()) {
        reported.add(position);
      }
    }
    return new Prelude(memory, reported);
  }

  private void index(int position, Declaration.Claim law) {
    List<String> opaque = Vocabulary.needed(law.premise());
    opaque.removeIf(name -> !isOpaque(name));
    needs.put(position, opaque);
    for (String name : opaque.isEmpty() ? mentions.get(position) : opaque) {
      laws.computeIfAbsent(name, unused -> new ArrayList<>()).add(position);
    }
    if (Vocabulary.mentioned(law.premise()).stream().noneMatch(declaring::containsKey)) {
      always.add(position);
    }
  }

  private boolean isOpaque(String name) {
    List<Integer> positions = declaring.getOrDefault(name, List.of());
    return positions.size() == 1
        && memory.assembly().opaque.containsKey(memory.assembly().get(positions.get(0)));
  }

  boolean declares(String name) {
    return declaring.containsKey(name);
  }

  /** Returns the position here of a declaration with this very text, or -1. */
  int positionOf(Declaration declaration) {
    for (int position : declaring.getOrDefault(declaration.name().text(), List.of())) {
      if (memory.assembly().get(position).equals(declaration)) {
        return position;
      }
    }
    return -1;
  }

  /** Puts what a program can reach before it, or returns null if it may change what that means. */
  @Nullable Assembly before(Program program) {
    ArrayDeque<String> names = new ArrayDeque<>();
    for (Declaration declaration : program.declarations()) {
      boolean disturbs =
          Vocabulary.disturbs(declaration, declaring.keySet())
              || (countsExceptions && declaration.kind() == Declaration.Kind.EXCEPTION);
      if (disturbs && positionOf(declaration) < 0) {
        return null;
      }
      names.addAll(
          disturbs ? List.of(declaration.name().text()) : Vocabulary.mentioned(declaration));
    }
    BitSet taken = reach(names);
    List<Declaration> declarations = new ArrayList<>(taken.cardinality());
    for (int position = taken.nextSetBit(0);
        position >= 0;
        position = taken.nextSetBit(position + 1)) {
      declarations.add(memory.assembly().get(position));
    }
    return new Assembly(program, declarations, memory.assembly());
  }

  private BitSet reach(ArrayDeque<String> names) {
    BitSet taken = new BitSet();
    Set<String> reached = new HashSet<>();
    for (int position : always) {
      take(position, taken, names);
    }
    for (String name = names.poll(); name != null; name = names.poll()) {
      if (declaring.containsKey(name) && reached.add(name)) {
        for (int position : declaring.get(name)) {
          take(position, taken, names);
        }
        for (int law : laws.getOrDefault(name, List.of())) {
          if (reached.containsAll(needs.getOrDefault(law, List.of()))) {
            take(law, taken, names);
          }
        }
      }
    }
    return taken;
  }

  private void take(int position, BitSet taken, ArrayDeque<String> names) {
    if (!taken.get(position)) {
      taken.set(position);
      names.addAll(mentions.get(position));
    }
  }
}
