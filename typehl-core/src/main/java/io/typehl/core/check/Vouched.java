package io.typehl.core.check;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.logic.Lists;
import io.typehl.core.registry.PredicateRegistry;
import io.typehl.core.registry.Row;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Derivation;
import io.typehl.core.report.Verdict;
import io.typehl.core.review.Assembly;
import io.typehl.core.review.Review;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The declarations of the bundled libraries in one check. The build has proved them, so a check
 * reads only the headers that it needs, as long as nothing else changes what a name in them means.
 */
final class Vouched {
  static final Vouched NONE = new Vouched(List.of());

  /** All of them, whether the check reads them or not. */
  private final List<Declaration> library;

  /** By position in the assembly that is checked. */
  private final BitSet covered = new BitSet();

  private final BitSet reached = new BitSet();

  /** The names of those to which no other declaration leads. */
  private final Set<String> unreached = new HashSet<>();

  /** Their own check, made when a proof of theirs is asked for. A race only repeats the work. */
  private volatile @Nullable Run proved;

  /** What is to be checked, and what is vouched for. */
  record Split(Assembly assembly, Vouched vouched) {}

  private Vouched(List<Declaration> library) {
    this.library = library;
  }

  /** Finds the bundled declarations. If asked to cut, it leaves out those that bear on no other. */
  static Split split(Assembly whole, Host host, boolean cut) {
    BitSet bundled = new BitSet();
    List<Declaration> library = new ArrayList<>();
    Map<String, List<Integer>> declaring = new HashMap<>();
    for (int position = 0; position < whole.size(); position++) {
      if (host.isBundled(whole.get(position))) {
        bundled.set(position);
        library.add(whole.get(position));
        for (String name : Vocabulary.declared(whole.get(position))) {
          declaring.put(name, Lists.append(declaring.getOrDefault(name, List.of()), position));
        }
      }
    }
    if (library.isEmpty()) {
      return new Split(whole, NONE);
    }
    List<Integer> laws = new ArrayList<>(declaring.getOrDefault(Vocabulary.LAWS, List.of()));
    declaring.remove(Vocabulary.LAWS);
    ArrayDeque<String> names = new ArrayDeque<>();
    for (int position = bundled.nextClearBit(0);
        position < whole.size();
        position = bundled.nextClearBit(position + 1)) {
      if (Vocabulary.disturbs(whole.get(position), declaring.keySet())) {
        return new Split(whole, NONE);
      }
      for (String name : Vocabulary.mentioned(whole.get(position))) {
        if (declaring.containsKey(name)) {
          names.add(name);
        }
      }
    }
    Vouched vouched = new Vouched(library);
    Set<String> seen = new HashSet<>();
    BitSet reached = new BitSet();
    reach(whole, declaring, names, seen, reached);
    vouched.unreached.addAll(declaring.keySet());
    vouched.unreached.removeAll(seen);
    BitSet absent = new BitSet();
    if (cut) {
      BitSet present = (BitSet) reached.clone();
      for (int before = -1; before != present.cardinality(); ) {
        before = present.cardinality();
        for (int law : laws) {
          if (!present.get(law)
              && !seen.isEmpty()
              && !Collections.disjoint(seen, Vocabulary.mentioned(whole.get(law)))) {
            names.add(whole.get(law).name().text());
            reach(whole, declaring, names, seen, present);
          }
        }
      }
      absent.or(bundled);
      absent.andNot(present);
    }
    for (int position = 0, next = 0; position < whole.size(); position++) {
      if (!absent.get(position)) {
        vouched.covered.set(next, bundled.get(position));
        vouched.reached.set(next++, reached.get(position));
      }
    }
    return new Split(absent.isEmpty() ? whole : whole.without(absent), vouched);
  }

  /** Takes the declarations that some names lead to through headers. */
  private static void reach(
      Assembly whole,
      Map<String, List<Integer>> declaring,
      ArrayDeque<String> names,
      Set<String> seen,
      BitSet taken) {
    for (String name = names.poll(); name != null; name = names.poll()) {
      if (declaring.containsKey(name) && seen.add(name)) {
        for (int position : declaring.get(name)) {
          Declaration used = whole.get(position);
          taken.set(position);
          names.addAll(
              Vocabulary.mentioned(
                  used instanceof Declaration.Function function
                          && used.kind() != Declaration.Kind.MEASURE
                      ? function.signature()
                      : used));
        }
      }
    }
  }

  boolean isEmpty() {
    return library.isEmpty();
  }

  /** Whether some of them are left out. */
  boolean isCut() {
    return covered.cardinality() < library.size();
  }

  boolean covers(int position) {
    return covered.get(position);
  }

  /** Whether it is covered, and no other declaration leads to it. */
  boolean isUnused(int position) {
    return covered.get(position) && !reached.get(position);
  }

  boolean isUnused(String name) {
    return unreached.contains(name);
  }

  /** Returns the types that the other declarations lead to. */
  List<Declaration> usedTypes(Assembly assembly) {
    List<Declaration> types = new ArrayList<>();
    for (int position = reached.nextSetBit(0);
        position >= 0;
        position = reached.nextSetBit(position + 1)) {
      if (Review.declaresType(assembly.get(position))) {
        types.add(assembly.get(position));
      }
    }
    return types;
  }

  DeclarationResult result(Declaration declaration) {
    DeclarationResult result = DeclarationResult.of(declaration, Verdict.VERIFIED, List.of());
    return declaration instanceof Declaration.Function || declaration instanceof Declaration.Claim
        ? result.withDerivation(new Proof(declaration)).withRows(new Used(declaration))
        : result;
  }

  private DeclarationResult proved(Declaration declaration) {
    Run run = proved;
    if (run == null) {
      run = Driver.check(Program.of(library), PredicateRegistry.empty(), Aside.ALONE, null);
      proved = run;
    }
    return run.result().declarations().get(library.indexOf(declaration));
  }

  private final class Proof implements Supplier<Derivation> {
    private final Declaration declaration;

    Proof(Declaration declaration) {
      this.declaration = declaration;
    }

    @Override
    public Derivation get() {
      return proved(declaration).derivation().orElseThrow();
    }
  }

  private final class Used implements Supplier<List<Row>> {
    private final Declaration declaration;

    Used(Declaration declaration) {
      this.declaration = declaration;
    }

    @Override
    public List<Row> get() {
      return proved(declaration).rows();
    }
  }
}
