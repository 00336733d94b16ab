package io.typehl.core.elaboration;

import io.typehl.core.ast.Name;
import io.typehl.core.ast.Node;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Type;
import io.typehl.core.problem.Problem;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The names and the negation in force at one point of one declaration. */
final class Scope {
  private static final int MAX_STEPS = 5_000_000;
  private static final int STEPS_BETWEEN_WATCHES = 1024;

  final Names names;
  final Findings findings;
  final TypeVariables typeVariables;
  final Budget budget;

  /** The outermost negation around this point. */
  @Nullable Negation negation;

  /** The variables that {@code unique} speaks of, or null where it is not allowed. */
  @Nullable List<? extends Binder> rivals;

  /** Whether a negation may cover what is not stable, as in a {@code subtype} claim. */
  boolean negatesFreely;

  /** Whether this is the body of a measure. */
  boolean inMeasure;

  /** How many names were bound where the nearest closure begins. */
  int closureStart;

  /** The variables that some closure mentions and does not bind, each with a mention. */
  final Map<Phrase, Name> captured = new LinkedHashMap<>();

  private final Map<String, @Nullable Locals> values = new HashMap<>();
  private final Map<String, @Nullable Locals> types = new HashMap<>();
  final Symbol owner;
  private @Nullable Locals locals;

  Scope(Symbol owner, Findings findings, TypeVariables typeVariables, Budget budget) {
    this.owner = owner;
    this.names = owner.names;
    this.findings = findings;
    this.typeVariables = typeVariables;
    this.budget = budget;
  }

  /** Returns the same point with no local name in sight, to read part of another declaration. */
  Scope within(Symbol other) {
    Scope bare = new Scope(other, findings, typeVariables, budget);
    bare.negation = negation;
    bare.negatesFreely = negatesFreely;
    return bare;
  }

  /** Counts work, which abbreviations and pairs of guards can make much larger than the text. */
  void step() {
    if (++findings.steps > MAX_STEPS) {
      throw new LimitException("it has more than " + MAX_STEPS + " parts once spelt out");
    } else if (findings.steps % STEPS_BETWEEN_WATCHES == 0) {
      budget.watch();
    }
  }

  void bind(Local local) {
    locals = new Locals(local, table(local).get(local.name()), locals, mark() + 1);
    table(local).put(local.name(), locals);
  }

  /** Binds a name that no expression sees, to a value or to a type that has been checked. */
  void bind(Name name, Phrase meaning) {
    bind(new Local(name.text(), meaning, null, null));
  }

  /** Returns a mark for the names bound so far. */
  int mark() {
    return locals == null ? 0 : locals.depth();
  }

  /** Unbinds the names bound since a mark. */
  void release(int mark) {
    while (locals != null && locals.depth() > mark) {
      table(locals.local()).put(locals.local().name(), locals.hidden());
      locals = locals.outer();
    }
  }

  private Map<String, @Nullable Locals> table(Local local) {
    return local.meaning() instanceof Type ? types : values;
  }

  @Nullable Local type(Name name) {
    Locals found = types.get(name.text());
    return found == null ? null : found.local();
  }

  /** Finds a variable. If it must be {@code running}, as in an expression, binders hide nothing. */
  @Nullable Locals entry(Name name, boolean running) {
    Locals found = values.get(name.text());
    while (running && found != null && found.local().origin() == null) {
      found = found.hidden();
    }
    if (found != null && found.depth() <= closureStart) {
      captured.putIfAbsent(found.local().meaning(), name);
    }
    return found;
  }

  @Nullable Local variable(Name name, boolean running) {
    Locals found = entry(name, running);
    return found == null ? null : found.local();
  }

  /** Resolves the name of a top-level function. */
  @Nullable Global function(Name name) {
    Symbol symbol = names.function(name.text(), owner.declaration.span().file());
    return symbol != null
        ? use(symbol, name).global
        : require(names.builtIns.get(name.text()), Problem.NO_FUNCTION, name);
  }

  @Nullable Constructor constructor(Name name, int arity) {
    return require(names.constructor(name.text(), arity), Problem.NO_CONSTRUCTOR, name, arity);
  }

  @Nullable ExceptionKind exception(Name name) {
    Symbol symbol = names.type(name.text(), 0);
    if (symbol != null && symbol.exception != null) {
      use(symbol, name);
    }
    return require(names.exception(name.text()), Problem.NO_EXCEPTION, name);
  }

  @Nullable Symbol typeClass(Name name) {
    Symbol symbol = require(names.classes.get(name.text()), Problem.NO_CLASS, name);
    return symbol == null ? null : use(symbol, name);
  }

  private <T> @Nullable T require(
      @Nullable T found, Problem problem, Name name, Object... details) {
    if (found == null) {
      report(problem, name, details);
    }
    return found;
  }

  /** Records that a declaration is named here. */
  Symbol use(Symbol symbol, Name name) {
    findings.uses.putIfAbsent(symbol, name);
    if (negation != null) {
      findings.negatedUses.putIfAbsent(symbol, name);
    }
    return symbol;
  }

  /** Starts a negation, and returns the one to go back to. */
  @Nullable Negation negate(Node node, @Nullable Object reason) {
    Negation outer = negation;
    negation = outer != null ? outer : new Negation(node, reason);
    return outer;
  }

  /** Records something that sharing can change, which no negation may cover. */
  void unstable(Problem problem, Node node) {
    findings.unstable = true;
    if (negation != null && !negatesFreely) {
      report(problem, node, negation);
    }
  }

  /** Records what may touch a {@code mut} field, make a function, raise or go on for ever. */
  void effect(boolean present, Node node) {
    if (present && inMeasure) {
      report(Problem.EFFECT_IN_MEASURE, node);
    }
  }

  void report(Problem problem, Node node, Object... details) {
    findings.report(problem, node, locals, details);
  }

  /** Records a place where a rule that no proof relies on may be broken. */
  void doubt(Problem problem, Node node, Object... details) {
    findings.violations.add(new Violation(problem, node, List.of(details), locals, false));
  }

  /** Records names that should differ. Where they do not, the last one hides the others. */
  void distinct(List<Name> declared) {
    if (declared.size() > 1) {
      doubt(Problem.BOUND_TWICE, declared.get(0), declared.toArray());
    }
  }
}
