package io.typehl.core.elaboration;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Field;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.logic.Variance;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Reads the types, predicates and classes of a program. A first reading finds which names which.
 * Each group of mutually recursive ones is then read until what they say of each other's stability
 * and negated parameters no longer changes, tested for well-foundedness, and defined.
 */
final class Definitions {
  private final Names names;
  private final Set<Declaration> opaque;
  private final Guardedness guardedness = new Guardedness();
  private final Map<Symbol, Set<Name>> negated = new HashMap<>();

  private Definitions(Names names, Set<Declaration> opaque) {
    this.names = names;
    this.opaque = opaque;
  }

  /** Returns the groups, each after those that it uses. */
  static List<List<Symbol>> read(List<Symbol> symbols, Names names, Set<Declaration> opaque) {
    Definitions definitions = new Definitions(names, opaque);
    for (Symbol symbol : symbols) {
      definitions.negated.put(symbol, Collections.newSetFromMap(new IdentityHashMap<>(2)));
      definitions.declare(symbol);
    }
    Map<Symbol, Set<Symbol>> graph = new LinkedHashMap<>();
    for (Symbol symbol : symbols) {
      definitions.readBody(symbol);
      graph.put(symbol, symbol.findings().uses.keySet());
    }
    List<List<Symbol>> groups = Components.of(graph);
    for (List<Symbol> group : groups) {
      try {
        definitions.define(group);
      } catch (LimitException | StackOverflowError cause) {
        group.get(0).findings().reportLimit(group.get(0).declaration, cause);
      }
    }
    return groups;
  }

  /** Returns the types of the fields of one constructor of a {@code data} declaration. */
  static List<TypeExpression> fields(Declaration.Data data, int constructor) {
    List<TypeExpression> types = new ArrayList<>();
    for (Field field : data.constructors().get(constructor).fields()) {
      types.add(field.type());
    }
    return types;
  }

  private Scope scope(Symbol symbol) {
    Scope scope = new Scope(names, symbol.findings(), requireNonNull(negated.get(symbol)));
    scope.repeating = true;
    return scope;
  }

  private void declare(Symbol symbol) {
    Scope scope = scope(symbol);
    if (symbol.declaration instanceof Declaration.TypeClass typeClass) {
      symbol.operators = TypeReader.isOperator(typeClass.instances().get(0), scope);
      return;
    } else if (symbol.inherited) {
      return;
    }
    Term.Variable subject =
        scope.variable(
            symbol.declaration instanceof Declaration.Predicate predicate
                ? predicate.subject().text()
                : "value");
    List<Binder> parameters = new ArrayList<>();
    for (Name name : symbol.parameters()) {
      parameters.add(
          name.isUpper() || symbol.declaration instanceof Declaration.Data
              ? scope.typeVariable(name, Types.ANY, List.of())
              : scope.variable(name.text()));
    }
    symbol.definition = new Definition(symbol.name(), symbol.isOwning(), subject, parameters);
  }

  /** Reads a declaration afresh, and returns its body if it has one. */
  private @Nullable Formula readBody(Symbol symbol) {
    symbol.forgetFindings();
    Formula body = null;
    try {
      if (symbol.declaration instanceof Declaration.TypeClass typeClass) {
        Classes.read(symbol, typeClass, names);
      } else {
        body = readBody(symbol, requireNonNull(symbol.definition), scope(symbol));
      }
    } catch (LimitException | StackOverflowError cause) {
      symbol.findings().reportLimit(symbol.declaration, cause);
    }
    symbol.stable &= !symbol.findings().unstable && !symbol.isOwning();
    return opaque.contains(symbol.declaration) ? null : body;
  }

  private static Formula readBody(Symbol symbol, Definition definition, Scope scope) {
    Term.Variable subject = definition.subject();
    for (int i = 0; i < definition.parameters().size(); i++) {
      scope.bind(Local.of(definition.parameters().get(i), symbol.parameters().get(i)));
    }
    if (symbol.declaration instanceof Declaration.Predicate predicate) {
      scope.requireDistinct(Lists.concat(List.of(predicate.subject()), symbol.parameters()));
      scope.bind(Local.ghost(subject.name(), subject));
      Formula body = AssertionReader.read(predicate.body(), scope);
      if (!predicate.owning() && !body.isPure()) {
        scope.malformed(
            predicate.body().span(),
            "only a `|->` predicate may mention ownership",
            "declare it as `pred "
                + subject.name()
                + " |-> "
                + symbol.name()
                + "`, or write `:` for `|->`");
      }
      return body;
    }
    scope.requireDistinct(symbol.parameters());
    if (symbol.declaration instanceof Declaration.Alias alias) {
      return TypeReader.readMember(subject, alias.body(), scope);
    }
    List<Type> members = new ArrayList<>();
    for (Constructor constructor : symbol.constructors) {
      List<TypeExpression> fields = fields((Declaration.Data) symbol.declaration, members.size());
      members.add(TypeReader.construct(constructor, fields, scope));
    }
    return new Formula.Is(subject, Types.union(members));
  }

  private void define(List<Symbol> group) {
    Map<Definition, Formula> bodies = new LinkedHashMap<>();
    for (int known = -1; known < knowledge(group); ) {
      known = knowledge(group);
      bodies.clear();
      for (Symbol symbol : group) {
        declare(symbol);
      }
      for (Symbol symbol : group) {
        Formula body = readBody(symbol);
        if (body != null) {
          bodies.put(requireNonNull(symbol.definition), body);
        }
      }
    }
    boolean recursive = group.size() > 1 || group.get(0).findings().uses.containsKey(group.get(0));
    Map<Definition, Definition> unguarded = guardedness.check(bodies);
    Set<Symbol> members = new HashSet<>(group);
    boolean wellFormed = true;
    for (Symbol symbol : group) {
      if (recursive) {
        requireWellFounded(symbol, members, unguarded.get(symbol.definition));
      }
      wellFormed &= symbol.findings().errors.isEmpty();
    }
    if (!wellFormed) {
      return;
    }
    Map<Definition, List<Variance>> variances = Variances.of(bodies);
    for (Symbol symbol : group) {
      Definition definition = symbol.definition;
      Formula body = bodies.get(definition);
      if (definition != null && body != null && !symbol.inherited) {
        definition.define(
            body, requireNonNull(variances.get(definition)), recursive, symbol.stable);
      }
    }
    for (Symbol symbol : group) {
      if (symbol.definition != null && !symbol.inherited) {
        symbol.definition.deriveShape();
      }
    }
    for (Symbol symbol : group) {
      Cells.check(symbol.findings());
      if (symbol.declaration instanceof Declaration.TypeClass typeClass) {
        Classes.requireParentsList(symbol, typeClass, names);
      }
    }
  }

  /** Counts the negated variables and unstable members of a group. The count never falls. */
  private int knowledge(List<Symbol> group) {
    int count = 0;
    for (Symbol symbol : group) {
      count += negated.getOrDefault(symbol, Set.of()).size() + (symbol.stable ? 0 : 1);
    }
    return count;
  }

  private static void requireWellFounded(
      Symbol symbol, Set<Symbol> group, @Nullable Definition unguarded) {
    Findings findings = symbol.findings();
    String name = "`" + symbol.name() + "`";
    for (Map.Entry<Symbol, Span> use : findings.uses.entrySet()) {
      Symbol next = use.getKey();
      if (!group.contains(next)) {
        continue;
      }
      String cycle =
          name
              + " is defined in terms of itself"
              + (next.equals(symbol) ? "" : ", through `" + next.name() + "`,");
      Span negation = findings.negatedUses.get(next);
      if (symbol.definition == null) {
        illFounded(
            findings,
            use.getValue(),
            "the class " + name + " is defined in terms of itself",
            "a class may not extend itself, and its instances may not mention it");
        return;
      } else if (negation != null) {
        illFounded(
            findings,
            negation,
            cycle + " under a negation",
            "a cycle may not pass through `~`, `not`, the left of `==>`, or a negated parameter");
        return;
      } else if (unguarded != null && unguarded.equals(next.definition)) {
        illFounded(
            findings,
            use.getValue(),
            cycle + " without taking anything apart",
            "recur on a field of the subject, under a function type, or in a case that owns a cell");
        return;
      }
    }
  }

  private static void illFounded(Findings findings, Span span, String message, String help) {
    findings.errors.add(Diagnostic.error(DiagnosticCode.ILL_FOUNDED, span, message).withHelp(help));
  }
}
