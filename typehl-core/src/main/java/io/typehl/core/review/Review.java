package io.typehl.core.review;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Span;
import io.typehl.core.elaboration.Elaboration;
import io.typehl.core.elaboration.Group;
import io.typehl.core.elaboration.Resolved;
import io.typehl.core.elaboration.Symbol;
import io.typehl.core.elaboration.Violation;
import io.typehl.core.explanation.Refusals;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Traits;
import io.typehl.core.problem.Problem;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides which declarations of an elaborated program go on to be proved, and gives the errors of
 * the others. A declaration is rejected with each code that rejects a header which it rests on. It
 * is safe to share between threads, and what it finds does not depend on the order of the requests.
 */
public final class Review {
  private final Elaboration elaboration;
  private final List<Symbol> symbols;
  private final Refusals refusals;

  /** The functions that have another body than the one in their symbol, by position. */
  private final Map<Integer, Declaration> revised;

  /** The unreadable declarations that seem to declare a type or constructor, of unknown arity. */
  private final Map<String, Symbol> unreadable;

  private final Map<Symbol, Header> headers;
  private volatile @Nullable List<Definition> definitions;

  /**
   * A header, once all that it mentions has been reviewed.
   *
   * @param faults the codes that reject its users: its own, and those of all that it uses
   * @param functions for a type, the functions that it names, directly or through other types
   */
  private record Header(Errors own, Set<DiagnosticCode> faults, Set<String> functions) {}

  /** Reads the types of a program, and ignores the bodies of the {@code opaque} predicates. */
  public Review(List<Declaration> declarations, Map<Declaration, Traits> opaque) {
    this(declarations, opaque, Map.of(), () -> Budget.of(0), List.of());
  }

  /** Reads the types of a program, as {@link Elaboration} does with the same arguments. */
  public Review(
      List<Declaration> declarations,
      Map<Declaration, Traits> opaque,
      Map<Declaration, Definition> shared,
      Supplier<Budget> budgets,
      Iterable<Declaration> libraries) {
    this.elaboration = new Elaboration(declarations, opaque, shared, budgets, new Conventions());
    this.symbols = elaboration.names().symbols();
    this.revised = Map.of();
    this.unreadable = new HashMap<>();
    this.refusals = new Refusals(elaboration.names(), libraries);
    this.headers = new ConcurrentHashMap<>(symbols.size());
    for (Symbol symbol : symbols) {
      if (symbol.declaration instanceof Declaration.Broken broken) {
        for (Name constructor : broken.constructors()) {
          unreadable.putIfAbsent(constructor.text(), symbol);
        }
        if (broken.kind() != Declaration.Kind.CLASS && declaresType(broken)) {
          unreadable.putIfAbsent(symbol.name(), symbol);
        }
      }
    }
  }

  private Review(Review other, Map<Integer, Declaration> revised) {
    this.elaboration = other.elaboration;
    this.symbols = other.symbols;
    this.refusals = other.refusals;
    this.unreadable = other.unreadable;
    this.headers = other.headers;
    this.revised = revised;
  }

  /** Returns the review of the same program with other bodies for some accepted headers. */
  public Review revise(Map<Integer, Declaration> functions) {
    Map<Integer, Declaration> all = new HashMap<>(revised);
    all.putAll(functions);
    return new Review(this, all);
  }

  /** Returns the functions that {@link #revise} has put in, by position. */
  public Map<Integer, Declaration> revised() {
    return Collections.unmodifiableMap(revised);
  }

  /** Whether it declares a type, a predicate, an exception or a class. */
  public static boolean declaresType(Declaration declaration) {
    return switch (declaration.kind()) {
      case DATA, TYPE, PRED, EXCEPTION, CLASS -> true;
      case IMPORT, DEF, MEASURE, EXTERN, LEMMA, AXIOM, ENTAILS, SUBTYPE -> false;
    };
  }

  public Elaboration elaboration() {
    return elaboration;
  }

  /** Returns the groups of definitions that are not rejected, each after those that it uses. */
  public List<Group> groups() {
    List<Group> accepted = new ArrayList<>();
    for (Group group : elaboration.groups()) {
      if (isHeaderAccepted(group.position())) {
        accepted.add(group);
      }
    }
    return accepted;
  }

  /** Returns the definitions of the {@link #groups}. */
  public List<Definition> definitions() {
    List<Definition> all = definitions;
    if (all == null) {
      all = new ArrayList<>();
      for (Group group : groups()) {
        all.addAll(group.definitions());
      }
      definitions = all;
    }
    return Collections.unmodifiableList(all);
  }

  /** Returns the position of the function with a name, or -1 if it is built in or not declared. */
  public int functionPosition(String name) {
    return elaboration.functionPosition(name);
  }

  /** Whether neither a header nor any that it rests on has an error. */
  public boolean isHeaderAccepted(int position) {
    return header(symbols.get(position), Budget.of(0)).faults().isEmpty();
  }

  /** Returns the positions of the declarations that one names, outside a body or a claim. */
  public List<Integer> headerUses(int position) {
    return positions(header(symbols.get(position), Budget.of(0)).own());
  }

  /** Reads the whole of the declaration at a position, however long that takes. */
  public Elaborated elaborate(int position) {
    return elaborate(position, Budget.of(0));
  }

  /**
   * Reads the whole of the declaration at a position. It spends nothing, but runs the watch, and
   * tells the budget its size.
   */
  public Elaborated elaborate(int position, Budget budget) {
    Symbol symbol = symbols.get(position);
    Declaration other = revised.isEmpty() ? null : revised.get(position);
    return elaborate(
        other == null ? symbol.declaration : other,
        symbol,
        header(symbol, budget).own().copy(),
        other == null
            ? elaboration.resolve(position, budget)
            : elaboration.resolve(position, other, budget),
        budget);
  }

  /** Reads a claim that is no part of the program. Nothing of it is kept. */
  public Elaborated elaborate(Declaration claim, Budget budget) {
    return elaborate(claim, null, new Errors(), elaboration.resolve(claim, budget), budget);
  }

  private Elaborated elaborate(
      Declaration declaration,
      @Nullable Symbol symbol,
      Errors errors,
      Resolved resolved,
      Budget budget) {
    budget.allowFor(resolved.findings().parts());
    errors.addUses(resolved.findings(), unreadable);
    boolean typesAccepted = true;
    for (Symbol used : errors.uses.keySet()) {
      typesAccepted &= isSoundType(used, header(used, budget).own());
    }
    errors.addViolations(
        resolved.findings(), unreadable, typesAccepted, true, refusals, declaration);
    Set<String> functions = new LinkedHashSet<>();
    for (Map.Entry<Symbol, Name> use : errors.uses.entrySet()) {
      Header used = header(use.getKey(), budget);
      addFunctions(use.getKey(), used, functions);
      for (DiagnosticCode code :
          use.getKey().equals(symbol) ? Set.<DiagnosticCode>of() : used.faults()) {
        if (!errors.codes().contains(code)) {
          errors.list.add(
              usesRejected(declaration, use.getValue().span(), use.getKey().declaration, code));
        }
      }
    }
    List<Expression> casts = new ArrayList<>();
    for (Violation violation : resolved.findings().violations()) {
      if (violation.problem() == Problem.NOT_GRADUAL) {
        casts.add((Expression) violation.node());
      }
    }
    if (!errors.list.isEmpty()) {
      return new Elaborated(errors.list, List.of(), null, casts, positions(errors), List.of());
    }
    Claim claim = declaration.kind() == Declaration.Kind.SUBTYPE ? null : resolved.claim();
    return new Elaborated(
        List.of(), resolved.obligations(), claim, casts, positions(errors), List.copyOf(functions));
  }

  /** Returns the error for a declaration that rests on a rejected type or signature. */
  public static Diagnostic usesRejected(
      Declaration user, Span place, Declaration used, DiagnosticCode code) {
    String name = "`" + used.name().text() + "`";
    return Diagnostic.error(
            code,
            place,
            "`"
                + user.name().text()
                + "` cannot be checked, because "
                + (declaresType(used) ? "" : "the signature of ")
                + name
                + " is rejected")
        .withHelp("mend " + name + " first");
  }

  /** Reviews a header, after all that it mentions. Two threads that both do so find the same. */
  private Header header(Symbol root, Budget budget) {
    Header known = headers.get(root);
    if (known != null) {
      return known;
    }
    Errors own = new Errors();
    own.addUses(root.findings(budget), unreadable);
    if (headers.keySet().containsAll(own.uses.keySet())) {
      review(List.of(root), Map.of(root, own), budget);
      return requireNonNull(headers.get(root));
    }
    Map<Symbol, Errors> found = new HashMap<>();
    Map<Symbol, Set<Symbol>> graph = new LinkedHashMap<>();
    for (ArrayDeque<Symbol> pending = new ArrayDeque<>(List.of(root)); !pending.isEmpty(); ) {
      Symbol symbol = pending.remove();
      if (!found.containsKey(symbol) && (symbol.equals(root) || !headers.containsKey(symbol))) {
        Errors errors = new Errors();
        errors.addUses(symbol.findings(budget), unreadable);
        found.put(symbol, errors);
        graph.put(symbol, errors.uses.keySet());
        pending.addAll(errors.uses.keySet());
      }
    }
    for (List<Symbol> cycle : Components.of(graph)) {
      review(cycle, found, budget);
    }
    return requireNonNull(headers.get(root));
  }

  private synchronized void review(List<Symbol> cycle, Map<Symbol, Errors> found, Budget budget) {
    if (headers.containsKey(cycle.get(0))) {
      return;
    }
    Set<DiagnosticCode> faults = EnumSet.noneOf(DiagnosticCode.class);
    Set<String> functions = new LinkedHashSet<>();
    boolean readable = true;
    boolean namesKnown = true;
    for (Symbol symbol : cycle) {
      namesKnown &= !Errors.hasUnknownName(symbol.findings(budget));
      readable &= isFunction(symbol) || symbol.findings(budget).isWellFormed();
    }
    for (Symbol symbol : cycle) {
      Errors errors = requireNonNull(found.get(symbol));
      boolean typesAccepted = readable;
      for (Symbol used : errors.uses.keySet()) {
        Header header = headers.get(used);
        typesAccepted &= header == null || isSoundType(used, header.own());
        faults.addAll(header == null ? Set.of() : header.faults());
        if (!isFunction(symbol)) {
          addFunctions(used, header, functions);
        }
      }
      errors.addViolations(
          symbol.findings(budget),
          unreadable,
          typesAccepted,
          namesKnown,
          refusals,
          symbol.declaration);
      if (readable && symbol.declaration instanceof Declaration.TypeClass typeClass) {
        requireParentsList(symbol, typeClass, errors);
      }
      faults.addAll(errors.codes());
    }
    for (Symbol symbol : cycle) {
      headers.put(symbol, new Header(requireNonNull(found.get(symbol)), faults, functions));
    }
  }

  private void requireParentsList(Symbol symbol, Declaration.TypeClass node, Errors errors) {
    for (Symbol parent : errors.uses.keySet()) {
      Header header = headers.get(parent);
      if (parent.declaration.kind() == Declaration.Kind.CLASS
          && node.parents().contains(parent.declaration.name())
          && header != null
          && header.own().list.isEmpty()) {
        for (Diagnostic error : Subclasses.unlisted(symbol, node, parent)) {
          errors.report(error);
        }
      }
    }
  }

  /** Whether it is anything but a type or a predicate with an error of its own. */
  private static boolean isSoundType(Symbol symbol, Errors own) {
    return own.list.isEmpty()
        || isFunction(symbol)
        || EnumSet.of(Declaration.Kind.EXCEPTION, Declaration.Kind.CLASS)
            .contains(symbol.declaration.kind());
  }

  private static void addFunctions(Symbol used, @Nullable Header header, Set<String> functions) {
    if (isFunction(used)) {
      functions.add(used.functionName());
    } else if (header != null) {
      functions.addAll(header.functions());
    }
  }

  private static boolean isFunction(Symbol symbol) {
    return !declaresType(symbol.declaration);
  }

  private static List<Integer> positions(Errors errors) {
    List<Integer> positions = new ArrayList<>(errors.uses.size());
    for (Symbol used : errors.uses.keySet()) {
      positions.add(used.position);
    }
    return positions;
  }
}
