package io.typehl.core.elaboration;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Span;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Term;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The meaning of a program. Making one reads the types; signatures, claims and bodies are read on
 * demand, in any order and on any threads.
 */
public final class Elaboration implements Symbols {
  private final List<Symbol> symbols = new ArrayList<>();
  private final List<Group> groups = new ArrayList<>();
  private final Names names;
  private final Headers headers;

  /**
   * Reads the types of a program.
   *
   * @param opaque the {@code pred} declarations whose bodies are to be ignored
   */
  public Elaboration(List<Declaration> declarations, Set<Declaration> opaque) {
    this(declarations, opaque, List.of(), new int[0]);
  }

  private Elaboration(
      List<Declaration> declarations,
      Set<Declaration> opaque,
      List<Symbol> earlier,
      int[] unaffected) {
    for (Declaration declaration : declarations) {
      symbols.add(new Symbol(symbols.size(), declaration));
    }
    names = new Names(symbols);
    headers = new Headers(names);
    List<Symbol> types = new ArrayList<>();
    List<Symbol> exceptions = new ArrayList<>();
    for (Symbol symbol : symbols) {
      if (!symbol.refused) {
        switch (symbol.declaration.kind()) {
          case DATA, TYPE, PRED, CLASS -> types.add(symbol);
          case EXCEPTION -> exceptions.add(symbol);
          case IMPORT, DEF, EXTERN, LEMMA, AXIOM, ENTAILS, SUBTYPE -> {}
        }
      }
    }
    for (Symbol symbol : earlier.isEmpty() ? List.<Symbol>of() : types) {
      int counterpart = unaffected[symbol.position];
      if (counterpart >= 0 && earlier.get(counterpart).placeless) {
        symbol.inherited = true;
        symbol.definition = earlier.get(counterpart).definition;
      }
    }
    types.addAll(names.implied);
    List<List<Symbol>> all = Definitions.read(types, names, opaque);
    headers.settleAll(Lists.concat(types, exceptions));
    for (List<Symbol> group : all) {
      markPlaceless(group);
      if (group.get(0).faults.isEmpty() && group.get(0).definition != null) {
        List<Definition> definitions = new ArrayList<>();
        Collections.sort(group);
        for (Symbol symbol : group) {
          definitions.add(requireNonNull(symbol.definition));
        }
        groups.add(new Group(group.get(0).position, definitions));
      }
    }
  }

  /**
   * Reads a later version of the program. It shares the definitions that mean the same and hold no
   * place in the text, so what was proved of them serves again.
   *
   * @param unaffected for each declaration, its position here if neither it nor any header that it
   *     rests on has changed, and else -1
   */
  public Elaboration revise(
      List<Declaration> declarations, Set<Declaration> opaque, int[] unaffected) {
    return new Elaboration(declarations, opaque, symbols, unaffected);
  }

  private static void markPlaceless(List<Symbol> group) {
    for (Symbol symbol : group) {
      symbol.placeless = symbol.faults.isEmpty() && !symbol.findings().placed;
    }
    boolean placeless = true;
    for (Symbol symbol : group) {
      placeless &= symbol.placeless;
      for (Symbol used : symbol.findings().uses.keySet()) {
        placeless &= used.placeless;
      }
    }
    for (Symbol symbol : group) {
      symbol.placeless = placeless;
    }
  }

  /**
   * Returns the well-formed definitions, in groups of mutual recursion, each after those it uses.
   */
  public List<Group> groups() {
    return groups;
  }

  @Override
  public @Nullable Definition definition(String name, boolean owning, int arity) {
    Symbol symbol = owning ? names.owningPredicate(name, arity) : names.type(name, arity);
    return symbol != null && symbol.faults.isEmpty() ? symbol.definition : null;
  }

  @Override
  public @Nullable Constructor constructor(String name, int arity) {
    for (ExceptionKind kind : names.exceptions) {
      if (kind.payload().size() == arity && kind.constructor().name().equals(name)) {
        return kind.constructor();
      }
    }
    return names.constructor(name, arity);
  }

  @Override
  public @Nullable Global function(String name) {
    Symbol symbol = names.functions.get(name);
    if (symbol == null) {
      return names.builtIns.get(name);
    }
    headers.settle(symbol);
    return symbol.faults.isEmpty() ? symbol.global : null;
  }

  @Override
  public @Nullable ExceptionKind exception(String name) {
    for (ExceptionKind kind : names.exceptions) {
      if (kind.name().equals(name)) {
        return kind;
      }
    }
    return null;
  }

  /** Returns the position of the function with a name, or -1 if it is built in or not declared. */
  public int functionPosition(String name) {
    Symbol symbol = names.functions.get(name);
    return symbol == null ? -1 : symbol.position;
  }

  /** Returns the positions of the declarations that one names, outside a body or a claim. */
  public List<Integer> headerUses(int position) {
    Symbol symbol = symbols.get(position);
    headers.settle(symbol);
    return positions(symbol.findings());
  }

  /** Reads the whole of the declaration at a position. */
  public Elaborated elaborate(int position) {
    Symbol symbol = symbols.get(position);
    headers.settle(symbol);
    Findings findings = new Findings();
    findings.errors.addAll(symbol.findings().errors);
    findings.uses.putAll(symbol.findings().uses);
    findings.written.addAll(symbol.findings().written);
    Scope scope = new Scope(names, findings);
    CodeReader code = new CodeReader(scope, headers);
    Obligation main = null;
    try {
      main = symbol.refused ? null : read(symbol, scope, code);
      Cells.check(findings);
    } catch (LimitException | StackOverflowError cause) {
      findings.reportLimit(symbol.declaration, cause);
    }
    inheritFaults(symbol, findings);
    if (!findings.errors.isEmpty()) {
      return new Elaborated(
          findings.errors, List.of(), null, code.casts, positions(findings), List.of(), false);
    }
    List<Obligation> obligations = new ArrayList<>();
    if (!findings.written.isEmpty() && !(main instanceof Obligation.Function)) {
      obligations.add(new Obligation.Signatures(findings.written));
    }
    if (main != null && symbol.declaration.kind() != Declaration.Kind.AXIOM) {
      obligations.add(main);
    }
    Claim claim = main instanceof Obligation.Entailment entailment ? entailment.claim() : null;
    boolean inherited = claim != null && !findings.placed;
    for (Symbol used : findings.uses.keySet()) {
      inherited &= used.inherited;
    }
    return new Elaborated(
        List.of(),
        obligations,
        claim,
        code.casts,
        positions(findings),
        functions(findings),
        inherited);
  }

  /** Returns the declarations, each at its position. */
  public List<Declaration> declarations() {
    List<Declaration> declarations = new ArrayList<>(symbols.size());
    for (Symbol symbol : symbols) {
      declarations.add(symbol.declaration);
    }
    return declarations;
  }

  /** Returns the constructors that the program declares, in order, each with its first text. */
  public Map<Constructor, io.typehl.core.ast.Constructor> constructors() {
    return Collections.unmodifiableMap(names.written);
  }

  /** Returns every exception that the program can tell apart, the built-in ones last. */
  public List<ExceptionKind> exceptions() {
    return Collections.unmodifiableList(names.exceptions);
  }

  /** Reads the declaration at a position to be run or tested, even if it has errors. */
  public Resolved resolve(int position) {
    Symbol symbol = symbols.get(position);
    headers.settle(symbol);
    Findings findings = new Findings();
    Scope scope = new Scope(names, findings);
    Obligation main = null;
    try {
      main = symbol.refused ? null : read(symbol, scope, new CodeReader(scope, headers));
      Cells.check(findings);
    } catch (LimitException | StackOverflowError cause) {
      findings.reportLimit(symbol.declaration, cause);
    }
    inheritFaults(symbol, findings);
    Claim claim = main instanceof Obligation.Entailment entailment ? entailment.claim() : null;
    if (main instanceof Obligation.Inclusion inclusion) {
      Term.Variable subject = scope.variable("value");
      claim =
          new Claim(
              Lists.append(inclusion.binders(), subject),
              new Formula.Is(subject, inclusion.lower()),
              new Formula.Is(subject, inclusion.upper()),
              false);
    }
    return new Resolved(
        symbol.header == null ? null : symbol.global,
        main instanceof Obligation.Function function ? function.body() : null,
        claim,
        symbol.faults.isEmpty() && findings.errors.isEmpty());
  }

  /** Reads what is not in the header, and returns the obligation that it gives. */
  private static @Nullable Obligation read(Symbol symbol, Scope scope, CodeReader code) {
    Declaration declaration = symbol.declaration;
    Header header = symbol.header;
    if (declaration instanceof Declaration.Broken broken) {
      scope.findings.report(Diagnostic.of(broken.error()));
    } else if (declaration instanceof Declaration.Claim claim) {
      return new Obligation.Entailment(ClaimReader.entailment(claim, scope));
    } else if (declaration instanceof Declaration.Subtype subtype) {
      return ClaimReader.inclusion(subtype, scope);
    } else if (header != null) {
      if (header.signature().cases().isEmpty()) {
        scope.findings.report(SignatureReader.onlyExcludedCases(declaration.name().span()));
      }
      if (declaration instanceof Declaration.Function function) {

        Code body = code.readBody(header, function.body());
        return new Obligation.Function(requireNonNull(symbol.global), body, scope.findings.written);
      }
      scope.findings.written.add(header.signature());
    }
    return null;
  }

  /** Rejects a declaration with each code that rejects something that it uses. */
  private void inheritFaults(Symbol symbol, Findings findings) {
    for (Map.Entry<Symbol, Span> use : findings.uses.entrySet()) {
      Symbol used = use.getKey();
      headers.settle(used);
      if (used.faults.isEmpty() || used.equals(symbol)) {
        continue;
      }
      Set<DiagnosticCode> codes = EnumSet.copyOf(used.faults);
      for (Diagnostic error : findings.errors) {
        codes.remove(error.code());
      }
      for (DiagnosticCode code : codes) {
        findings.errors.add(
            usesRejected(symbol.declaration, use.getValue(), used.declaration, code));
      }
    }
  }

  /** Returns the error for a declaration that rests on a rejected type or signature. */
  public static Diagnostic usesRejected(
      Declaration user, Span place, Declaration used, DiagnosticCode code) {
    boolean function =
        used.kind() == Declaration.Kind.DEF || used.kind() == Declaration.Kind.EXTERN;
    String name = "`" + used.name().text() + "`";
    return Diagnostic.error(
            code,
            place,
            "`"
                + user.name().text()
                + "` cannot be checked, because "
                + (function ? "the signature of " : "")
                + name
                + " is rejected")
        .withHelp("mend " + name + " first");
  }

  private static List<String> functions(Findings findings) {
    List<String> functions = new ArrayList<>();
    List<Symbol> reached = new ArrayList<>(findings.uses.keySet());
    Set<Symbol> types = new HashSet<>();
    for (int index = 0; index < reached.size(); index++) {
      Symbol used = reached.get(index);
      if (used.global != null) {
        functions.add(used.name());
      } else if (types.add(used)) {
        reached.addAll(used.findings().uses.keySet());
      }
    }
    return functions;
  }

  private static List<Integer> positions(Findings findings) {
    List<Integer> positions = new ArrayList<>(findings.uses.size());
    for (Symbol used : findings.uses.keySet()) {
      positions.add(used.position);
    }
    return positions;
  }
}
