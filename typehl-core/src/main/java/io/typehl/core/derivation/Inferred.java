package io.typehl.core.derivation;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.notation.Notation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Writes an inferred invariant or signature so that it can be pasted where it belongs. A value that
 * has no name there is spelt out, or else is bound by an {@code exists} or as a binder.
 */
final class Inferred extends Notation {
  private final Map<Term.Variable, String> names = new HashMap<>();
  private final Path path;
  private final Snapshot snapshot;

  /** The names that mean something else inside the loop or the closure than before it. */
  private final Set<String> rebound = new HashSet<>();

  private final List<Term.Variable> unnamed = new ArrayList<>();

  private Inferred(Setting setting, List<Term.Variable> own, Set<Term.Variable> changing) {
    path = requireNonNull(setting.path());
    own.forEach(variable -> rebound.add(variable.name()));
    Map<String, Term> scope = new LinkedHashMap<>(setting.snapshot(path.state()).scope);
    scope.keySet().removeAll(rebound);
    rebound.addAll(scope.keySet());
    changing.forEach(variable -> scope.remove(variable.name()));
    snapshot = new Snapshot(path.state(), scope);
  }

  /**
   * Returns an invariant, or that a closure has a signature.
   *
   * @param assigned the variables that are assigned anywhere, which no closure may mention
   */
  static Assertion syntax(Code code, Setting setting, Formula fact, Set<Term.Variable> assigned) {
    if (code instanceof Code.Lambda closure) {
      return new Inferred(setting, closure.signature().parameters(), assigned)
          .signature(closure, (Formula.Is) fact);
    }
    List<Term.Variable> counters = ((Code.Loop) code).assigned();
    Inferred writer = new Inferred(setting, counters, Set.of());
    Formula spelt = writer.spell(writable(fact), counters);
    Formula whole = Formula.exists(writer.unnamed, spelt);
    writer.nameBinders(whole, writer.rebound);
    return writer.syntax(whole);
  }

  private Assertion signature(Code.Lambda closure, Formula.Is fact) {
    Formula.Is spelt =
        (Formula.Is) spell(new Formula.Is(Term.Constant.UNIT, fact.type()), List.of());
    Signature given = Signature.of(spelt.type());
    List<Term.Variable> parameters = closure.signature().parameters();
    Signature.Case whole = given.cases().get(0);
    Signature.Case only =
        new Signature.Case(
            whole.binders(),
            whole.guard(),
            writable(whole.postcondition()),
            whole.raises(),
            Span.NONE,
            Span.NONE);
    Signature own =
        new Signature(
            parameters,
            given.result(),
            0,
            List.of(
                only.instance(
                    Lists.concat(only.binders(), unnamed),
                    new Bindings().bind(given.parameters(), parameters))),
            List.of());
    parameters.forEach(parameter -> names.put(parameter, parameter.name()));
    nameBinders(own, rebound);
    return Assertion.HasType.of(
        Name.lower(((Term.Variable) fact.subject()).name(), Span.NONE),
        TypeExpression.Function.of(syntax(own), Span.NONE),
        Span.NONE);
  }

  /**
   * Leaves out the pure facts that name a built-in function, or the shape of an owning predicate.
   */
  private static Formula writable(Formula formula) {
    if (formula.isJunction()) {
      List<Formula> parts = formula.operands().stream().map(Inferred::writable).toList();
      return formula instanceof Formula.All ? Formula.all(parts) : Formula.either(parts);
    } else if (formula instanceof Formula.Exists exists) {
      return new Formula.Exists(exists.variables(), writable(exists.body()));
    }
    return formula.isPure() && isInternal(formula) ? Formulas.TRUE : formula;
  }

  private static boolean isInternal(Phrase phrase) {
    Global function = phrase instanceof Term.Applied applied ? applied.operation().measure() : null;
    return (function != null && function.kind() == Global.Kind.BUILT_IN)
        || (phrase instanceof Type.Named named && named.definition.isOwning())
        || phrase.children().stream().anyMatch(Inferred::isInternal);
  }

  /** Returns a formula in which each free variable but some has a name, or is listed as unnamed. */
  private Formula spell(Formula fact, List<Term.Variable> kept) {
    Bindings values = new Bindings();
    for (Term.Variable variable : FreeVariables.of(fact).values()) {
      Term value = path.scope().apply(variable);
      if (!kept.contains(variable) && !value.equals(snapshot.scope.get(variable.name()))) {
        values.bind(variable, value);
      }
    }
    Formula spelt = snapshot.spelling().apply(values.apply(fact));
    Bindings standIns = new Bindings();
    for (Term.Variable value : FreeVariables.of(spelt).values()) {
      if (snapshot.isNamed(value)) {
        names.put(value, snapshot.name(value));
      } else if (snapshot.isOfState(value)) {
        unnamed.add(new Term.Variable(value.name() + "'"));
        standIns.bind(value, unnamed.get(unnamed.size() - 1));
      }
    }
    return standIns.apply(spelt);
  }

  /** Gives each bound variable a name that hides no other. */
  private void nameBinders(Phrase phrase, Set<String> outside) {
    Set<String> taken = phrase.binds().isEmpty() ? outside : new HashSet<>(outside);
    for (Binder binder : phrase.binds()) {
      if (binder instanceof Term.Variable variable) {
        String name = variable.name();
        for (int count = 2; taken.contains(name); count++) {
          name = variable.name() + count;
        }
        names.putIfAbsent(variable, name);
        taken.add(name(variable));
      }
    }
    phrase.children().forEach(child -> nameBinders(child, taken));
  }

  @Override
  protected String name(Term.Variable variable) {
    return names.getOrDefault(variable, variable.name());
  }
}
