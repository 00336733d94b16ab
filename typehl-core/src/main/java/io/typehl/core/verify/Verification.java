package io.typehl.core.verify;

/**
 * The result for one obligation.
 *
 * @param derivation builds the tree on demand, by replaying the certificate
 * @param laws the names of the laws that the proof uses
 * @param functions the top-level functions that the body refers to
 * @param law what a proved claim may be used as
 * @param facts the invariants that were proved
 */
public record Verification(
    Verdict verdict,
    List<Diagnostic> diagnostics,
    Supplier<Derivation> derivation,
    Certificate certificate,
    Set<String> laws,
    Set<Global> functions,
    Optional<Law> law,
    Map<Definition, Formula> facts,
    Effects effects) {}
