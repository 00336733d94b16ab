package io.typehl.core.check;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Span;
import io.typehl.core.elaboration.Assembly;
import io.typehl.core.elaboration.Elaboration;
import io.typehl.core.elaboration.Symbols;
import io.typehl.core.kernel.Certificate;
import io.typehl.core.registry.PredicateRegistry;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Gives every declaration of a program a verdict. The program's imports are already loaded. */
public final class Driver {
  private Driver() {}

  /**
   * Searches for the proofs.
   *
   * @param certify whether the validator must agree before a declaration is verified
   * @param previous a check of any earlier program; the proofs that no change affects are kept
   */
  public static Run check(
      Program program,
      PredicateRegistry registry,
      boolean certify,
      Host host,
      @Nullable Run previous) {
    Assembly assembly = new Assembly(program, registry.opaquePredicates(), registry.declarations());
    Run.Memory memory = previous == null ? null : previous.memory;
    Reuse reuse =
        memory == null || (certify && !memory.certified())
            ? Reuse.none(assembly)
            : Reuse.of(memory, assembly, host);
    Elaboration elaboration;
    try {
      elaboration = reuse.elaborate();
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
      return new Run(failed(program, failure), null);
    }
    return new Session(new Job(assembly, elaboration, host, certify, Map.of()), reuse).run();
  }

  /**
   * Replays {@linkplain Run#certificates certificates}, and searches for no proof of the program.
   * The registry is part of the checker, so its rows are proved as in any check.
   *
   * @param decode gives the certificates, in terms of the program's symbols
   */
  public static CheckResult validate(
      Program program,
      PredicateRegistry registry,
      Function<Symbols, List<List<Certificate>>> decode,
      Host host) {
    Assembly assembly = new Assembly(program, registry.opaquePredicates(), registry.declarations());
    Reuse reuse = Reuse.none(assembly);
    Elaboration elaboration;
    try {
      elaboration = reuse.elaborate();
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError failure) {
      return failed(program, failure);
    }
    List<List<Certificate>> decoded = decode.apply(elaboration);
    Map<Integer, List<Certificate>> given = new HashMap<>();
    for (int i = 0; i < assembly.positions.length; i++) {
      given.put(
          assembly.positions[i], new ArrayList<>(i < decoded.size() ? decoded.get(i) : List.of()));
    }
    return new Session(new Job(assembly, elaboration, host, true, given), reuse).run().result();
  }

  /** Without the types, no declaration can be checked. */
  private static CheckResult failed(Program program, Throwable failure) {
    List<DeclarationResult> results = new ArrayList<>();
    for (Declaration declaration : program.declarations()) {
      Checked own = Checked.stopped(List.of(Prover.explain(declaration, failure)), List.of());
      results.add(DeclarationResult.of(declaration, own.verdict(), own.diagnostics()));
    }
    Diagnostic error =
        Diagnostic.error(DiagnosticCode.INTERNAL, Span.NONE, "the types could not be read");
    return CheckResult.of(results, results.isEmpty() ? List.of(error) : List.of());
  }
}
