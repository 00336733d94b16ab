package io.typehl.core.verify;

import io.typehl.core.kernel.Certificate;
import io.typehl.core.kernel.Effects;
import io.typehl.core.kernel.Law;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.report.Derivation;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.Verdict;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The result for one obligation.
 *
 * @param derivation builds the tree on demand, by replaying the certificate
 * @param laws the names of the laws that the proof uses
 * @param law what a proved claim may be used as
 * @param facts the invariants that were proved
 */
public record Verification(
    Verdict verdict,
    List<Diagnostic> diagnostics,
    Supplier<Derivation> derivation,
    Certificate certificate,
    Set<String> laws,
    Optional<Law> law,
    Map<Definition, Formula> facts,
    Effects effects) {}
