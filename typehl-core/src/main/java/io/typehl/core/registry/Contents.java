package io.typehl.core.registry;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Span;
import io.typehl.core.elaboration.Elaborated;
import io.typehl.core.elaboration.Elaboration;
import io.typehl.core.elaboration.Group;
import io.typehl.core.kernel.Law;
import io.typehl.core.kernel.Theory;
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
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.Verdict;
import io.typehl.core.verify.Verification;
import io.typehl.core.verify.Verifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The declarations of a registry, resolved. */
final class Contents {
  private static final long STEPS_FOR_EACH_PROBE = 200_000;

  final List<Declaration> declarations;
  final Elaboration elaboration;

  /** What each lemma and axiom states, by position. */
  final Map<Integer, Claim> claims = new LinkedHashMap<>();

  /** Resolves the declarations, and throws a {@link RegistryException} if any is ill formed. */
  Contents(List<Declaration> opaque, List<Declaration> others) {
    declarations = Program.of(Lists.concat(opaque, others)).declarations();
    Set<Declaration> bodiless = Collections.newSetFromMap(new IdentityHashMap<>());
    bodiless.addAll(opaque);
    elaboration = new Elaboration(declarations, bodiless);
    List<String> errors = new ArrayList<>();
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
    if (!errors.isEmpty()) {
      throw new RegistryException(String.join("\n", errors));
    }
  }

  String name(int position) {
    return declarations.get(position).name().text();
  }

  boolean isAssumed(int position) {
    return declarations.get(position).kind() == Declaration.Kind.AXIOM;
  }

  /** Returns the formula that says that a definition holds of its own subject and parameters. */
  static Formula instance(Definition definition) {
    List<Type> types = new ArrayList<>(definition.typeParameters());
    List<Term> values = new ArrayList<>(definition.valueParameters());
    return definition.isOwning()
        ? new Formula.Predicate(definition, definition.subject(), types, values)
        : new Formula.Is(definition.subject(), new Type.Named(definition, types, values));
  }

  /** Rows conflict if together they refute a predicate, or a state, that nothing else refutes. */
  void requireNoConflict() {
    Theory theory = Theory.empty();
    boolean assumes = false;
    for (Map.Entry<Integer, Claim> claim : claims.entrySet()) {
      if (isAssumed(claim.getKey())) {
        theory = theory.withLaw(Law.assumed(name(claim.getKey()), claim.getValue()));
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
            instance(definition),
            theory);
      }
    }
  }

  private static void requireInstance(
      String name,
      List<Binder> parameters,
      Term.Variable subject,
      Formula instance,
      Theory theory) {
    List<Binder> binders = Lists.append(parameters, subject);
    Obligation refutation =
        new Obligation.Entailment(
            new Claim(binders, instance, new Formula.Is(subject, Types.NEVER), false));
    Verification proof = prove(name, refutation, theory, STEPS_FOR_EACH_PROBE);
    if (proof != null
        && !proof.laws().isEmpty()
        && prove(name, refutation, Theory.empty(), STEPS_FOR_EACH_PROBE) == null) {
      String rows = "`" + String.join("`, `", new TreeSet<>(proof.laws())) + "`";
      throw new RegistryException("rows conflict: by " + rows + ", nothing is a `" + name + "`");
    }
  }

  /** Returns the proof of an obligation, or null if none is found. */
  static @Nullable Verification prove(
      String name, Obligation obligation, Theory theory, long steps) {
    try {
      Verification proof =
          new Verifier().verify(name, Span.NONE, obligation, theory, Budget.of(steps), true);
      return proof.verdict() == Verdict.VERIFIED ? proof : null;
    } catch (StackOverflowError tooDeep) {
      return null;
    }
  }
}
