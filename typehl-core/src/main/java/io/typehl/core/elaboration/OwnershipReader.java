package io.typehl.core.elaboration;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Resolves {@code x |-> t} into facts about the constructor and the fields that are owned. */
final class OwnershipReader {
  private final Scope scope;
  private final Term cell;
  private final @Nullable Postconditions postconditions;

  private OwnershipReader(Scope scope, Term cell, @Nullable Postconditions postconditions) {
    this.scope = scope;
    this.cell = cell;
    this.postconditions = postconditions;
  }

  static Formula read(Assertion.Owns node, Scope scope, @Nullable Postconditions postconditions) {
    Term cell = TermReader.name(node.subject(), scope);
    List<Formula> parts = new ArrayList<>();
    if (node.field().isPresent()) {
      int field = fieldIndex(node.field().get(), node.span(), scope);
      parts.add(new Formula.Owns(cell, field, TypeReader.read(node.type(), scope)));
    } else {
      parts.add(new OwnershipReader(scope, cell, postconditions).read(node.type()));
    }
    if (node.unique() && scope.rivals == null) {
      scope.malformed(
          node.span(),
          "`unique` speaks of the parameters of a signature or the binders of a claim",
          "write `!=` for each value that `" + node.subject().text() + "` differs from");
    } else if (node.unique() && scope.rivals != null) {
      for (Term.Variable rival : scope.rivals) {
        if (!rival.equals(cell)) {
          parts.add(new Formula.Not(new Formula.Equal(cell, rival)));
        }
      }
    }
    return Formula.all(parts);
  }

  /** Converts a field number of the text, which counts from 1, to one of the logic. */
  static int fieldIndex(int number, Span span, Scope scope) {
    if (number < 1) {
      scope.malformed(span, "there is no field 0", "fields count from 1");
      return 0;
    }
    return number - 1;
  }

  private Formula read(TypeExpression node) {
    scope.step();
    if (node instanceof TypeExpression.Union union) {
      List<Formula> alternatives = new ArrayList<>();
      for (TypeExpression operand : union.operands()) {
        alternatives.add(read(operand));
      }
      return Formula.either(alternatives);
    } else if (node instanceof TypeExpression.Gradual gradual) {
      return read(gradual.operand());
    }
    Formula owned = node instanceof TypeExpression.Named named ? named(named) : null;
    if (owned != null) {
      return owned;
    } else if (postconditions != null && postconditions.isResult(cell)) {
      Outcome outcome = Outcome.read(node, scope);
      requireNoCell(outcome.values(), node);
      return postconditions.resultIs(outcome);
    }
    Type type = TypeReader.read(node, scope);
    requireNoCell(type, node);
    return AssertionReader.member(cell, type);
  }

  private void requireNoCell(Type type, TypeExpression node) {
    scope.findings.withoutCells.add(new Cells.Demand(type, node.span()));
  }

  /** Returns what a name owns, or null if it is just a type. */
  private @Nullable Formula named(TypeExpression.Named node) {
    String name = node.name().text();
    int arity = node.arguments().size();
    if (scope.find(name) != null && (arity == 0 || scope.names.types.get(name) == null)) {
      return null;
    } else if (arity == 0 && Objects.equals(BuiltIns.type(name), Types.CELL)) {
      return new Formula.Owns(cell, Formula.EVERY_FIELD, Types.ANY);
    }
    Symbol predicate = scope.names.owningPredicate(name, arity);
    Symbol type = scope.names.type(name, arity);
    Symbol symbol = predicate != null ? predicate : type;
    if (symbol == null || symbol.isConstructor) {
      Constructor constructor = scope.names.constructor(name, arity);
      return constructor == null ? null : construct(constructor, node.arguments());
    } else if (predicate == null && !(symbol.declaration instanceof Declaration.Data)) {
      return null;
    }
    scope.use(symbol, node.name());
    Definition definition = symbol.definition;
    if (definition == null) {
      return Formulas.FALSE;
    }
    Arguments arguments = new Arguments(definition, node, scope);
    return predicate != null
        ? arguments.around(
            new Formula.Predicate(definition, cell, arguments.types, arguments.values))
        : root(symbol, arguments.types);
  }

  /** Spells out the constructors of a {@code data} type from its text, so nothing is captured. */
  private Formula root(Symbol symbol, List<Type> types) {
    Declaration.Data data = (Declaration.Data) symbol.declaration;
    Scope.Hidden hidden = scope.hideAll();
    for (int i = 0; i < types.size(); i++) {
      scope.bind(Local.given(data.parameters().get(i).text(), types.get(i)));
    }
    List<Formula> alternatives = new ArrayList<>();
    for (Constructor constructor : symbol.constructors) {
      alternatives.add(construct(constructor, Definitions.fields(data, alternatives.size())));
    }
    scope.restore(hidden);
    return Formula.either(alternatives);
  }

  /**
   * Returns the predicate that {@code x |-> D} abbreviates, if the text of {@code D} itself has a
   * {@code |->}. Spelling that out might never end, so it gets a declaration.
   */
  static @Nullable Declaration impliedPredicate(Declaration.Data data) {
    ArrayDeque<Node> pending = new ArrayDeque<>(data.constructors());
    while (!pending.isEmpty() && !(pending.element() instanceof Assertion.Owns)) {
      pending.addAll(pending.remove().children());
    }
    if (pending.isEmpty()) {
      return null;
    }
    Span span = data.span();
    List<TypeExpression> alternatives = new ArrayList<>();
    for (io.typehl.core.ast.Constructor constructor : data.constructors()) {
      List<TypeExpression> fields = Definitions.fields(data, alternatives.size());
      alternatives.add(TypeExpression.Named.of(constructor.name(), fields, constructor.span()));
    }
    String written = data.toString();
    String unused = "the cell";
    while (written.contains(unused)) {
      unused += "'";
    }
    Name subject = Name.of(unused, span);
    TypeExpression union = TypeExpression.Union.of(alternatives, span);
    Assertion body = Assertion.Owns.of(false, subject, Optional.empty(), union, span);
    return Declaration.Predicate.of(subject, true, data.name(), data.parameters(), body, span);
  }

  private Formula construct(Constructor constructor, List<TypeExpression> nodes) {
    List<Type> fields = TypeReader.readAll(nodes, scope);
    List<Formula> parts = new ArrayList<>();
    for (int field = 0; field < fields.size(); field++) {
      if (constructor.isMutable(field)) {
        parts.add(new Formula.Owns(cell, field, fields.set(field, Types.UNSPECIFIED)));
      }
    }
    parts.add(0, new Formula.Is(cell, new Type.Construct(constructor, fields)));
    return Formula.all(parts);
  }
}
