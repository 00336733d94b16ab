package io.typehl.core.elaboration;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Name;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Polarity;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Traits;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.logic.Variance;
import io.typehl.core.problem.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads the types, predicates and classes of a program. A first reading finds which names which.
 * Each group of mutually recursive ones is then read until what they say of each other's stability
 * and negated parameters no longer changes, tested for well-foundedness, and defined.
 */
record Definitions(Names names) {
  /** Returns the well-formed groups, each after those that it uses. */
  List<Group> read(Map<Declaration, Definition> shared, Supplier<Budget> budgets) {
    for (Symbol symbol : names.definitions) {
      symbol.definition = shared.get(symbol.declaration);
      if (symbol.definition == null) {
        declare(symbol);
      }
    }
    Map<Symbol, Set<Symbol>> graph = new LinkedHashMap<>();
    for (Symbol symbol : names.definitions) {
      read(symbol, budgets.get());
      graph.put(symbol, findings(symbol).uses.keySet());
    }
    List<Group> groups = new ArrayList<>();
    Set<Symbol> pending = new HashSet<>(graph.keySet());
    for (List<Symbol> group : names.adviser.order(graph)) {
      Set<Symbol> members = new HashSet<>(group);
      pending.removeAll(members);
      for (Symbol symbol : group) {
        checkState(Collections.disjoint(pending, findings(symbol).uses.keySet()), "out of order");
      }
      try {
        if (define(group, members, budgets.get()) && group.get(0).definition != null) {
          groups.add(Group.of(group));
        }
      } catch (LimitException | StackOverflowError cause) {
        findings(group.get(0))
            .report(Problem.TOO_LARGE, group.get(0).declaration.name(), null, cause);
      }
    }
    return groups;
  }

  static Findings findings(Symbol symbol) {
    return requireNonNull(symbol.findings);
  }

  private static void declare(Symbol symbol) {
    if (symbol.declaration instanceof Declaration.TypeClass node) {
      symbol.operators = Operators.isDeclared(node.instances().get(0), symbol.names);
      return;
    }
    List<Binder> parameters = new ArrayList<>();
    for (Name name : symbol.parameters) {
      boolean type = name.isUpper() || symbol.declaration.kind() == Declaration.Kind.DATA;
      parameters.add(
          type
              ? new Type.Parameter(name.text(), false, Types.ANY, List.of())
              : new Term.Variable(name.text()));
    }
    String subject =
        symbol.declaration instanceof Declaration.Predicate node ? node.subject().text() : "value";
    symbol.declare(new Term.Variable(subject), parameters);
  }

  /** Reads a declaration afresh, and returns whether that changes how its users are read. */
  private boolean read(Symbol symbol, Budget budget) {
    Definition before = symbol.definition;
    boolean wasStable = symbol.stable;
    symbol.findings = DeclarationReader.readHeader(symbol, budget);
    symbol.stable &= !symbol.findings.unstable && !symbol.isOwning();
    symbol.body = names.opaque.containsKey(symbol.declaration) ? null : symbol.body;
    return !Objects.equals(before, symbol.definition) || wasStable != symbol.stable;
  }

  /** Returns whether the group is well formed. If it is not, its definitions stay opaque. */
  private boolean define(List<Symbol> group, Set<Symbol> members, Budget budget) {
    for (Worklist work = new Worklist(group, budget); work.advance(); ) {
      work.changed(read(work.current(), budget));
    }
    Map<Definition, Formula> bodies = new LinkedHashMap<>();
    boolean resource = false;
    for (Symbol symbol : group) {
      if (symbol.definition != null && symbol.body != null) {
        bodies.put(symbol.definition, symbol.body);
        resource |= symbol.body.holdsResource();
      }
    }
    boolean recursive = group.size() > 1 || findings(group.get(0)).uses.containsKey(group.get(0));
    Map<Definition, Definition> unguarded = names.adviser.unguarded(bodies, budget);
    boolean wellFormed = true;
    for (Symbol symbol : group) {
      requireWellFounded(symbol, members, unguarded.get(symbol.definition));
      wellFormed &= findings(symbol).wellFormed;
    }
    if (!wellFormed) {
      return false;
    }
    Map<Definition, List<Variance>> variances = variances(group, bodies.keySet(), budget);
    List<Definition.Draft> drafts = new ArrayList<>();
    for (Symbol symbol : group) {
      if (symbol.draft != null) {
        symbol.draft.describe(
            names.opaque.getOrDefault(
                symbol.declaration, resource ? Traits.RESOURCE : Traits.NONE));
      }
      if (symbol.draft != null && symbol.body != null) {
        List<Variance> own = requireNonNull(variances.get(symbol.definition));
        symbol.draft.define(symbol.body, own, recursive, symbol.stable);
        drafts.add(symbol.draft);
      }
    }
    drafts.forEach(Definition.Draft::deriveShape);
    return true;
  }

  /** Blames the first use of a member of the group that makes a cycle ill founded. */
  private static void requireWellFounded(
      Symbol symbol, Set<Symbol> group, @Nullable Definition unguarded) {
    Findings findings = findings(symbol);
    for (Map.Entry<Symbol, Name> use : findings.uses.entrySet()) {
      Symbol next = use.getKey();
      Name negated = findings.negatedUses.get(next);
      boolean repeats = unguarded != null && unguarded.equals(next.definition);
      if (group.contains(next) && (symbol.definition == null || negated != null || repeats)) {
        Problem cycle = negated != null ? Problem.NEGATIVE_CYCLE : Problem.UNGUARDED_CYCLE;
        Problem problem = symbol.definition == null ? Problem.CYCLIC_CLASS : cycle;
        findings.report(problem, negated != null ? negated : use.getValue(), null, symbol, next);
        return;
      }
    }
  }

  /** Returns the least variances that the bodies agree with. */
  private static Map<Definition, List<Variance>> variances(
      List<Symbol> group, Set<Definition> defined, Budget budget) {
    Map<Definition, List<Variance>> assumed = new HashMap<>();
    for (Definition each : defined) {
      assumed.put(each, Collections.nCopies(each.typeParameters().size(), Variance.UNUSED));
    }
    for (Worklist work = new Worklist(group, budget); work.advance(); ) {
      Symbol symbol = work.current();
      if (symbol.definition != null && symbol.body != null) {
        Formula body = symbol.body;
        List<Variance> wider =
            Lists.map(
                symbol.definition.typeParameters(), each -> new Polarity(each, assumed).in(body));
        work.changed(!wider.equals(assumed.put(symbol.definition, wider)));
      }
    }
    return assumed;
  }
}
