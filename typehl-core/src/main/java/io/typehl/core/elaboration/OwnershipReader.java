package io.typehl.core.elaboration;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Field;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.NamedField;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.problem.Problem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Resolves {@code x |-> t} into facts about the constructor and the fields that are owned. */
record OwnershipReader(Scope scope, Term cell, @Nullable Postconditions postconditions) {

  static Formula read(Assertion.Owns node, Scope scope, @Nullable Postconditions postconditions) {
    Term cell = TermReader.name(node.subject(), scope);
    List<Formula> parts = new ArrayList<>();
    if (node.field().isPresent()) {
      int field = fieldIndex(node.field().get(), node, scope);
      parts.add(new Formula.Owns(cell, field, TypeReader.read(node.type(), scope)));
    } else {
      parts.add(new OwnershipReader(scope, cell, postconditions).read(node.type()));
    }
    if (node.unique() && scope.rivals == null) {
      scope.report(Problem.MISPLACED_UNIQUE, node, node.subject());
    }
    for (Binder rival : node.unique() && scope.rivals != null ? scope.rivals : List.<Binder>of()) {
      if (!rival.equals(cell)) {
        parts.add(new Formula.Not(new Formula.Equal(cell, (Term) rival)));
      }
    }
    return Formula.all(parts);
  }

  /** Converts a field number of the text, which counts from 1, to one of the logic. */
  static int fieldIndex(int number, Node node, Scope scope) {
    if (number < 1) {
      scope.report(Problem.FIELD_ZERO, node);
    }
    return Math.max(number - 1, 0);
  }

  /** Ownership distributes over a union, and {@code ?t} is {@code t}. */
  private Formula read(TypeExpression node) {
    scope.step();
    if (!(node instanceof TypeExpression.Union || node instanceof TypeExpression.Gradual)) {
      return alternative(node);
    }
    return Formula.either(Lists.map(node.children(), operand -> read((TypeExpression) operand)));
  }

  /** Only a name can own. After any other type, {@code |->} means {@code :}. */
  private Formula alternative(TypeExpression node) {
    Formula owned =
        node instanceof TypeExpression.Named named
            ? named(named)
            : node instanceof TypeExpression.Fields fields ? byFields(fields) : null;
    if (owned != null) {
      return owned;
    }
    Postconditions result =
        postconditions != null && postconditions.isResult(cell) ? postconditions : null;
    Outcome outcome =
        result != null
            ? TypeReader.readOutcome(node, scope)
            : Outcome.of(TypeReader.read(node, scope));
    scope.doubt(Problem.MAY_HOLD_CELL, node, outcome.values());
    return result != null ? result.resultIs(outcome) : TypeReader.member(cell, outcome.values());
  }

  private Formula byFields(TypeExpression.Fields node) {
    Constructor constructor = Fields.constructor(node.constructor(), node.fields(), false, scope);
    return constructor == null
        ? Formulas.FALSE
        : construct(constructor, TypeReader.fields(constructor, node, scope), scope);
  }

  /** Returns what a name owns, or null if it is just a type. */
  private @Nullable Formula named(TypeExpression.Named node) {
    String name = node.name().text();
    int arity = node.arguments().size();
    Symbol predicate = scope.names.find(name, arity, true);
    Symbol symbol = predicate != null ? predicate : scope.names.type(name, arity);
    if (scope.type(node.name()) != null && (arity == 0 || !scope.names.types.containsKey(name))) {
      return null;
    } else if (arity == 0 && Types.CELL.equals(BuiltIns.TYPES.get(name))) {
      return new Formula.Owns(cell, Formula.EVERY_FIELD, Types.ANY);
    } else if (ArrayTypes.isMeant(name, arity, scope.names)) {
      Formula elements = Formula.Slice.whole(cell, TypeReader.read(node.arguments().get(0), scope));
      return Formula.all(
          List.of(
              new Formula.Is(cell, Constructor.ARRAY.whole),
              ArrayTypes.length(cell, node, scope),
              elements));
    } else if (symbol == null || symbol.isConstructor) {
      Constructor constructor = scope.names.constructor(name, arity);
      return constructor == null ? null : construct(constructor, node.arguments(), scope);
    } else if (predicate == null && !(symbol.declaration instanceof Declaration.Data)) {
      return null;
    }
    Definition definition = scope.use(symbol, node.name()).definition;
    if (definition == null) {
      return Formulas.FALSE;
    }
    Arguments arguments = new Arguments(definition, node, scope);
    return predicate == null
        ? root(symbol, arguments.types)
        : arguments.around(
            new Formula.Predicate(definition, cell, arguments.types, arguments.values));
  }

  /**
   * Spells out the constructors of a {@code data} type from its text: it may not be defined yet.
   */
  private Formula root(Symbol symbol, List<Type> types) {
    Scope bare = scope.within(symbol);
    for (int i = 0; i < types.size(); i++) {
      bare.bind(symbol.parameters.get(i), types.get(i));
    }
    Declaration.Data data = (Declaration.Data) symbol.declaration;
    List<Formula> alternatives = new ArrayList<>();
    for (Constructor each : symbol.constructors) {
      alternatives.add(construct(each, TypeReader.fields(data, alternatives.size()), bare));
    }
    return Formula.either(alternatives);
  }

  private Formula construct(Constructor constructor, List<TypeExpression> nodes, Scope where) {
    List<Type> fields = TypeReader.readAll(nodes, where);
    List<Formula> parts = new ArrayList<>();
    for (int field = 0; field < fields.size(); field++) {
      if (constructor.isMutable(field)) {
        parts.add(new Formula.Owns(cell, field, fields.set(field, Types.UNSPECIFIED)));
      }
    }
    parts.add(0, new Formula.Is(cell, new Type.Construct(constructor, fields)));
    return Formula.all(parts);
  }

  /** Whether its text has a {@code |->}, so that spelling out {@code x |-> D} might never end. */
  static boolean mentionsOwnership(Declaration.Data data) {
    ArrayDeque<Node> pending = new ArrayDeque<>(data.constructors());
    while (!pending.isEmpty() && !(pending.element() instanceof Assertion.Owns)) {
      pending.addAll(pending.remove().children());
    }
    return !pending.isEmpty();
  }

  /** Returns the predicate that {@code x |-> D} abbreviates. */
  static Declaration impliedPredicate(Declaration.Data data) {
    Span span = data.span();
    List<TypeExpression> alternatives = new ArrayList<>();
    for (io.typehl.core.ast.Constructor constructor : data.constructors()) {
      List<TypeExpression> fields = TypeReader.fields(data, alternatives.size());
      List<NamedField<TypeExpression>> named = new ArrayList<>();
      for (Field field : constructor.fields()) {
        field.name().ifPresent(name -> named.add(NamedField.of(name, field.type(), field.span())));
      }
      alternatives.add(
          named.isEmpty()
              ? TypeExpression.Named.of(constructor.name(), fields, constructor.span())
              : TypeExpression.Fields.of(constructor.name(), named, constructor.span()));
    }
    String unused = "the cell";
    for (String text = data.toString(); text.contains(unused); ) {
      unused += "'";
    }
    Name subject = Name.lower(unused, span);
    TypeExpression union = TypeExpression.Union.of(alternatives, span);
    Assertion body = Assertion.Owns.of(false, subject, Optional.empty(), union, span);
    return Declaration.Predicate.of(subject, true, data.name(), data.parameters(), body, span);
  }
}
