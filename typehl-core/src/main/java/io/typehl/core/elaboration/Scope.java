package io.typehl.core.elaboration;

import io.typehl.core.ast.Name;
import io.typehl.core.ast.Span;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The names, identifiers and negation in force at one point of one declaration. */
final class Scope {
  private static final int MAX_STEPS = 5_000_000;

  final Names names;
  final Findings findings;

  /** The type variables that their own signature, claim or definition negates. */
  final Set<Name> negated;

  /** The innermost negation around this point. */
  @Nullable Negation negation;

  /** The variables that {@code unique} speaks of, or null where it is not allowed. */
  @Nullable List<Term.Variable> rivals;

  /** Whether a negation may cover what is not stable, as in a {@code subtype} claim. */
  boolean negatesFreely;

  /** Whether something around this point is read again if more variables turn out negated. */
  boolean repeating;

  private Map<String, Entry> visible = new LinkedHashMap<>();
  private final List<Entry> bound = new ArrayList<>();
  private int steps;

  private record Entry(Local local, @Nullable Entry hidden) {}

  /** The names that {@link #hideAll} put out of sight. */
  static final class Hidden {
    private final Map<String, Entry> visible;
    private final int mark;

    private Hidden(Map<String, Entry> visible, int mark) {
      this.visible = visible;
      this.mark = mark;
    }
  }

  Scope(Names names, Findings findings) {
    this(names, findings, Collections.newSetFromMap(new IdentityHashMap<>(2)));
  }

  Scope(Names names, Findings findings, Set<Name> negated) {
    this.names = names;
    this.findings = findings;
    this.negated = negated;
  }

  /**
   * Reads a phrase that binds type variables. Whether one is negated is known only at the end, and
   * is part of each occurrence, so a phrase that negates one is read twice.
   */
  <T> T readBinding(Supplier<T> reader) {
    if (repeating) {
      return reader.get();
    }
    repeating = true;

    int known = negated.size();
    int written = findings.written.size();
    T result = reader.get();
    if (negated.size() > known) {

      findings.written.subList(written, findings.written.size()).clear();
      result = reader.get();
    }
    repeating = false;
    return result;
  }

  /** Counts work, which abbreviations and pairs of guards can make much larger than the text. */
  void step() {
    if (++steps > MAX_STEPS) {
      throw new LimitException("it has more than " + MAX_STEPS + " parts once spelt out");
    }
  }

  Term.Variable variable(String name) {
    return new Term.Variable(name);
  }

  Type.Parameter typeVariable(Name name, Type bound, List<Type> instances) {
    return new Type.Parameter(name.text(), negated.contains(name), bound, instances);
  }

  /** Binds a fresh variable that only types and assertions may speak of. */
  Term.Variable bindGhost(Name name) {
    Term.Variable variable = variable(name.text());
    bind(Local.ghost(name.text(), variable));
    return variable;
  }

  void bind(Local local) {
    Entry entry = new Entry(local, visible.get(key(local)));
    visible.put(key(local), entry);
    bound.add(entry);
  }

  /** Returns a mark for the names bound so far. */
  int mark() {
    return bound.size();
  }

  /** Unbinds the names bound since a mark. */
  void release(int mark) {
    for (int i = bound.size() - 1; i >= mark; i--) {
      Entry entry = bound.remove(i);
      if (entry.hidden() == null) {
        visible.remove(key(entry.local()));
      } else {
        visible.put(key(entry.local()), entry.hidden());
      }
    }
  }

  /** Puts every local name out of sight, to read part of another declaration. */
  Hidden hideAll() {
    Hidden hidden = new Hidden(visible, mark());
    visible = new LinkedHashMap<>();
    return hidden;
  }

  void restore(Hidden hidden) {
    release(hidden.mark);
    visible = hidden.visible;
  }

  /** A type and a value may have the same name, and neither hides the other. */
  private static String key(String name, boolean type) {
    return (type ? "T" : "v").concat(name);
  }

  private static String key(Local local) {
    return key(local.name, local.type != null);
  }

  /** Finds a type variable or type parameter. */
  @Nullable Local find(String name) {
    Entry entry = visible.get(key(name, true));
    return entry == null ? null : entry.local();
  }

  /** Finds a variable as a type or an assertion sees it. */
  @Nullable Local findValue(String name) {
    Entry entry = visible.get(key(name, false));
    return entry == null ? null : entry.local();
  }

  /** Finds a name as an expression sees it: binders hide nothing there. */
  @Nullable Local findRunning(String name) {
    Entry entry = visible.get(key(name, false));
    while (entry != null && !entry.local().runs) {
      entry = entry.hidden();
    }
    return entry == null ? null : entry.local();
  }

  /** Returns the visible names of types, or else of values. */
  List<String> localNames(boolean types) {
    List<String> found = new ArrayList<>();
    for (Entry entry : visible.values()) {
      if ((entry.local().type != null) == types) {
        found.add(entry.local().name);
      }
    }
    return found;
  }

  /** Records that a declaration is named here. */
  void use(Symbol symbol, Name name) {
    findings.uses.putIfAbsent(symbol, name.span());
    if (negation != null) {
      findings.negatedUses.putIfAbsent(symbol, name.span());
    }
  }

  /** Starts a negation, and returns the one to go back to. */
  @Nullable Negation negate(Span span, String label) {
    Negation outer = negation;
    negation = outer != null ? outer : new Negation(span, label);
    return outer;
  }

  /** Records something that sharing can change, which no negation may cover. */
  void unstable(Span span, String what, String help) {
    findings.unstable = true;
    if (negation != null && !negatesFreely) {
      negation.refuse(findings, span, "a negation may not cover " + what, help);
    }
  }

  void malformed(Span span, String message) {
    findings.report(Diagnostic.error(DiagnosticCode.MALFORMED, span, message));
  }

  void malformed(Span span, String message, String help) {
    findings.report(Diagnostic.error(DiagnosticCode.MALFORMED, span, message).withHelp(help));
  }

  /** Refuses a list of names that has one twice. */
  void requireDistinct(List<Name> declared) {
    if (declared.size() > 1) {
      Map<String, Name> seen = new HashMap<>();
      for (Name name : declared) {
        Name earlier = seen.putIfAbsent(key(name.text(), name.isUpper()), name);
        if (earlier != null) {
          boundTwice(name, earlier.span());
        }
      }
    }
  }

  void boundTwice(Name name, Span earlier) {
    findings.report(
        Diagnostic.error(
                DiagnosticCode.MALFORMED, name.span(), "`" + name.text() + "` is bound twice")
            .withLabel(earlier, "first bound here")
            .withHelp("rename one of the two"));
  }
}
