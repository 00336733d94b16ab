package io.typehl.core.check;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.derivation.Rows;
import io.typehl.core.elaboration.Group;
import io.typehl.core.kernel.entailment.Law;
import io.typehl.core.kernel.program.CheckedProof;
import io.typehl.core.kernel.program.Established;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.notation.Notation;
import io.typehl.core.registry.PredicateRegistry;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.review.Assembly;
import io.typehl.core.review.Elaborated;
import io.typehl.core.review.Review;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The declarations of a registry, resolved. */
final class RegistryContents {
  private static final long STEPS_FOR_EACH_PROBE = 200_000;

  private final List<Declaration> declarations;
  private final Review elaboration;

  /** What each lemma and axiom states, by position. */
  private final Map<Integer, Claim> claims = new LinkedHashMap<>();

  private final List<String> errors = new ArrayList<>();

  RegistryContents(PredicateRegistry registry) {
    Assembly assembly = new Assembly(Program.of(List.of()), registry);
    declarations = assembly.declarations;
    elaboration = new Review(declarations, assembly.opaque);
    for (int position = 0; position < declarations.size(); position++) {
      Elaborated elaborated = elaboration.elaborate(position);
      for (Diagnostic error : elaborated.errors()) {
        String help = error.help().isPresent() ? " (" + error.help().get() + ")" : "";
        errors.add("in `" + name(position) + "`: " + error.message() + help);
      }
      if (elaborated.claim() != null) {
        claims.put(position, elaborated.claim());
      }
    }
  }

  /** Returns why it is ill formed, or else how its rows conflict, if they do. */
  List<String> objections() {
    if (errors.isEmpty()) {
      findConflicts();
    }
    return errors;
  }

  private String name(int position) {
    return declarations.get(position).name().text();
  }

  private boolean isAssumed(int position) {
    return declarations.get(position).kind() == Declaration.Kind.AXIOM;
  }

  /** Rows conflict if together they refute a predicate, or a state, that nothing else refutes. */
  private void findConflicts() {
    Established theory = Established.NOTHING;
    boolean assumes = false;
    for (Map.Entry<Integer, Claim> claim : claims.entrySet()) {
      if (isAssumed(claim.getKey())) {
        theory = theory.assuming(name(claim.getKey()), claim.getValue());
        assumes = true;
      }
    }
    if (!assumes) {
      return;
    }
    Term.Variable value = new Term.Variable("value");
    for (Type type : List.of(Types.INT, Types.STR)) {
      requireInstance(
          Notation.PLAIN.show(type), List.of(), value, new Formula.Is(value, type), theory);
    }
    for (Group group : elaboration.groups()) {
      for (Definition definition : group.definitions()) {
        requireInstance(
            definition.name(),
            definition.parameters(),
            definition.subject(),
            Rows.instance(definition),
            theory);
      }
    }
  }

  private void requireInstance(
      String name,
      List<Binder> parameters,
      Term.Variable subject,
      Formula instance,
      Established theory) {
    List<Binder> binders = Lists.append(parameters, subject);
    Obligation refutation =
        new Obligation.Entailment(
            new Claim(binders, instance, new Formula.Is(subject, Types.NEVER), false));
    CheckedProof proof = errors.isEmpty() ? prove(refutation, theory, STEPS_FOR_EACH_PROBE) : null;
    if (proof != null
        && !proof.laws().isEmpty()
        && prove(refutation, Established.NOTHING, STEPS_FOR_EACH_PROBE) == null) {
      List<String> rows = proof.laws().stream().map(Law::name).sorted().toList();
      errors.add(
          "rows conflict: by `" + String.join("`, `", rows) + "`, nothing is a `" + name + "`");
    }
  }

  /** Returns the proof of an obligation, or null if none is found. */
  static @Nullable CheckedProof prove(Obligation obligation, Established theory, long steps) {
    Attempt.Outcome outcome = Attempt.probe(obligation, theory, Budget.of(steps));
    return outcome == null ? null : outcome.proof();
  }
}
