package io.typehl.core.check;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.registry.PredicateRegistry;
import io.typehl.core.registry.Row;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Derivation;
import io.typehl.core.report.Verdict;
import io.typehl.core.review.Assembly;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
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
  static final Vouched NONE = new Vouched(List.of(), new BitSet(), new BitSet());

  private final List<Declaration> declarations;
  private final BitSet covered;
  private final BitSet reached;

  /** Their own check, made when a proof of theirs is asked for. A race only repeats the work. */
  private volatile @Nullable Run proved;

  private Vouched(List<Declaration> declarations, BitSet covered, BitSet reached) {
    this.declarations = declarations;
    this.covered = covered;
    this.reached = reached;
  }

  static Vouched in(Assembly assembly, Host host) {
    BitSet covered = new BitSet();
    Map<String, List<Integer>> declaring = new HashMap<>();
    for (int position = 0; position < assembly.size(); position++) {
      if (host.isBundled(assembly.get(position))) {
        covered.set(position);
        for (String name : Vocabulary.declared(assembly.get(position))) {
          declaring.putIfAbsent(name, new ArrayList<>(1));
          declaring.get(name).add(position);
        }
      }
    }
    if (covered.isEmpty()) {
      return NONE;
    }
    ArrayDeque<String> names = new ArrayDeque<>();
    for (int position = covered.nextClearBit(0);
        position < assembly.size();
        position = covered.nextClearBit(position + 1)) {
      if (Vocabulary.disturbs(assembly.get(position), declaring.keySet())) {
        return NONE;
      }
      names.addAll(Vocabulary.mentioned(assembly.get(position)));
    }
    BitSet reached = new BitSet();
    Set<String> seen = new HashSet<>(List.of(Vocabulary.LAWS));
    for (String name = names.poll(); name != null; name = names.poll()) {
      if (declaring.containsKey(name) && seen.add(name)) {
        for (int position : declaring.get(name)) {
          Declaration used = assembly.get(position);
          reached.set(position);
          names.addAll(
              Vocabulary.mentioned(
                  used instanceof Declaration.Function function
                          && used.kind() != Declaration.Kind.MEASURE
                      ? function.signature()
                      : used));
        }
      }
    }
    return new Vouched(assembly.declarations, covered, reached);
  }

  boolean isEmpty() {
    return covered.isEmpty();
  }

  boolean covers(int position) {
    return covered.get(position);
  }

  /** Whether it is covered, and no other declaration leads to it. */
  boolean isUnused(int position) {
    return covered.get(position) && !reached.get(position);
  }

  DeclarationResult result(int position) {
    Declaration declaration = declarations.get(position);
    DeclarationResult result = DeclarationResult.of(declaration, Verdict.VERIFIED, List.of());
    return declaration instanceof Declaration.Function || declaration instanceof Declaration.Claim
        ? result.withDerivation(new Proof(position)).withRows(new Used(position))
        : result;
  }

  private DeclarationResult proved(int position) {
    Run run = proved;
    if (run == null) {
      Program library = Program.of(covered.stream().mapToObj(declarations::get).toList());
      run = Driver.check(library, PredicateRegistry.empty(), Aside.ALONE, null);
      proved = run;
    }
    return run.result().declarations().get(covered.get(0, position).cardinality());
  }

  private final class Proof implements Supplier<Derivation> {
    private final int position;

    Proof(int position) {
      this.position = position;
    }

    @Override
    public Derivation get() {
      return proved(position).derivation().orElseThrow();
    }
  }

  private final class Used implements Supplier<List<Row>> {
    private final int position;

    Used(int position) {
      this.position = position;
    }

    @Override
    public List<Row> get() {
      return proved(position).rows();
    }
  }
}
