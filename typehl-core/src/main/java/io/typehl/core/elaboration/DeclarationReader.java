package io.typehl.core.elaboration;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the header of a declaration, or the rest of it. */
final class DeclarationReader {
  private final Symbol symbol;
  private final Scope scope;

  private DeclarationReader(Symbol symbol, TypeVariables variables, Budget budget) {
    this.symbol = symbol;
    this.scope = new Scope(symbol, new Findings(), variables, budget);
  }

  /** Reads a header afresh, and leaves its meaning in the symbol. */
  static Findings readHeader(Symbol symbol, Budget budget) {
    Findings findings = new Findings();
    for (TypeVariables variables = new TypeVariables(); variables.startReading(); ) {
      DeclarationReader reader = new DeclarationReader(symbol, variables, budget);
      findings = reader.scope.findings;
      try {
        reader.readHeader();
      } catch (LimitException | StackOverflowError cause) {
        findings.report(Problem.TOO_LARGE, symbol.declaration.name(), null, cause);
      }
    }
    return findings;
  }

  /** Reads the body or the claim, and states what must be proved of the whole declaration. */
  static Resolved resolve(Symbol symbol, Budget budget) {
    Findings header = symbol.findings(budget);
    Findings findings = new Findings();
    Obligation main = null;
    for (TypeVariables variables = new TypeVariables();
        !symbol.refused && variables.startReading(); ) {
      DeclarationReader reader = new DeclarationReader(symbol, variables, budget);
      findings = reader.scope.findings;
      findings.written.addAll(header.written);
      try {
        main = reader.readRest();
      } catch (LimitException | StackOverflowError cause) {
        findings.report(Problem.TOO_LARGE, symbol.declaration.name(), null, cause);
      }
    }
    Code body = main instanceof Obligation.Function function ? function.body() : null;
    List<Obligation> obligations = new ArrayList<>();
    if (!findings.written.isEmpty() && body == null) {
      obligations.add(new Obligation.Signatures(findings.written));
    }
    if (main != null && symbol.declaration.kind() != Declaration.Kind.AXIOM) {
      obligations.add(main);
    }
    Global function = symbol.header == null ? null : symbol.global;
    boolean wellFormed = header.wellFormed && findings.wellFormed;
    return new Resolved(
        function, body, ClaimReader.claimOf(main), wellFormed, findings, List.copyOf(obligations));
  }

  private void readHeader() {
    Declaration node = symbol.declaration;
    if (node instanceof Declaration.Broken broken) {
      symbol.header = SignatureReader.read(broken.signature().orElseThrow(), scope);
      return;
    }
    switch (node.kind()) {
      case DATA -> symbol.body = readData((Declaration.Data) node);
      case TYPE ->
          symbol.body =
              TypeReader.readMember(bindParameters(), ((Declaration.Alias) node).body(), scope);
      case PRED -> symbol.body = readPredicate((Declaration.Predicate) node);
      case CLASS -> readClass((Declaration.TypeClass) node);
      case EXCEPTION ->
          symbol.types = TypeReader.readAll(((Declaration.ExceptionType) node).payload(), scope);
      case DEF ->
          symbol.header = SignatureReader.read(((Declaration.Function) node).signature(), scope);
      case MEASURE ->
          symbol.header = Measures.readSignature((Declaration.Function) node, symbol, scope);
      case EXTERN ->
          symbol.header = SignatureReader.read(((Declaration.Extern) node).signature(), scope);
      case IMPORT, LEMMA, AXIOM, ENTAILS, SUBTYPE -> {}
    }
  }

  /** Returns the subject. Where a parameter turned out negated, the definition is made anew. */
  private Term.Variable bindParameters() {
    Definition definition = requireNonNull(symbol.definition);
    List<Binder> parameters = new ArrayList<>();
    for (Binder proposed : definition.parameters()) {
      Name name = symbol.parameters.get(parameters.size());
      Binder parameter =
          proposed instanceof Type.Parameter type ? scope.typeVariables.next(type) : proposed;
      Name origin = parameter instanceof Type ? name : null;
      scope.bind(new Local(name.text(), (Phrase) parameter, origin, null));
      parameters.add(parameter);
    }
    if (!parameters.equals(definition.parameters())) {
      symbol.declare(definition.subject(), parameters);
    }
    List<Name> subject =
        symbol.declaration instanceof Declaration.Predicate predicate
            ? List.of(predicate.subject())
            : List.of();
    scope.distinct(Lists.concat(subject, symbol.parameters));
    return definition.subject();
  }

  private Formula readData(Declaration.Data node) {
    Term.Variable subject = bindParameters();
    List<Type> members = new ArrayList<>();
    for (Constructor constructor : symbol.constructors) {
      scope.step();
      members.add(
          TypeReader.construct(constructor, TypeReader.fields(node, members.size()), scope));
    }
    return new Formula.Is(subject, Types.union(members));
  }

  private Formula readPredicate(Declaration.Predicate node) {
    scope.bind(node.subject(), bindParameters());
    Formula body = AssertionReader.read(node.body(), scope);
    if (!node.owning() && !body.isPure()) {
      scope.report(Problem.OWNERSHIP_IN_PURE_PREDICATE, node.body(), node.subject(), node.name());
    }
    return body;
  }

  /** What a class extends adds nothing to its meaning. */
  private void readClass(Declaration.TypeClass node) {
    node.parents().forEach(scope::typeClass);
    List<Type> instances = new ArrayList<>();
    for (TypeExpression written : node.instances()) {
      boolean operator = Operators.isOperator(written, scope);
      Type instance = operator ? Operators.read(written, scope) : TypeReader.read(written, scope);
      if (operator != symbol.operators && scope.findings.wellFormed) {
        scope.report(Problem.MIXED_INSTANCES, written, node.name());
      }
      symbol.negatesArgument |= instance instanceof Type.Operator own && own.parameter.negatable;
      instances.add(instance);
    }
    symbol.types = List.copyOf(instances);
  }

  private @Nullable Obligation readRest() {
    if (symbol.declaration instanceof Declaration.Broken broken) {
      scope.report(Problem.UNREADABLE, broken.error());
      return null;
    }
    return switch (symbol.declaration.kind()) {
      case DEF, MEASURE, EXTERN -> symbol.header == null ? null : readFunction(symbol.header);
      case LEMMA, AXIOM, ENTAILS -> ClaimReader.read((Declaration.Claim) symbol.declaration, scope);
      case SUBTYPE -> ClaimReader.read((Declaration.Subtype) symbol.declaration, scope);
      case IMPORT, DATA, TYPE, PRED, EXCEPTION, CLASS -> null;
    };
  }

  private @Nullable Obligation readFunction(Header header) {
    if (header.signature().cases().isEmpty()) {
      scope.report(Problem.ONLY_EXCLUDED_CASES, symbol.declaration.name());
    }
    if (symbol.declaration instanceof Declaration.Function function) {
      scope.inMeasure = function.kind() == Declaration.Kind.MEASURE;
      Code body = CodeReader.readFunction(header, function.body(), scope);
      return new Obligation.Function(requireNonNull(symbol.global), body, scope.findings.written);
    }
    scope.findings.written.add(header.signature());
    return null;
  }
}
