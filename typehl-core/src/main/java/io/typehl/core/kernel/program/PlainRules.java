package io.typehl.core.kernel.program;

import io.typehl.core.kernel.entailment.Admission;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Environment;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Matcher;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.Opening;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Product;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The Hoare rules where an assertion only gives each name a type that mentions no term, which makes
 * them typing rules. Nothing is owned: a field is shared when it is made, and no callee takes or
 * gives ownership. Such types stay true once they are true (rule 5), so one table of them serves
 * every path.
 */
final class PlainRules {
  /** Says that these rules do not show what is wanted. The full ones may. */
  static final class Untyped extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Untyped() {
      super(null, null, false, false);
    }
  }

  private final Typist typist;
  private final State state;
  private final Environment scope;
  private final Map<Term.Variable, Type> locals = new HashMap<>();

  private PlainRules(Typist typist, Opening opening) {
    this.typist = typist;
    this.state = opening.state();
    this.scope = opening.scope();
  }

  /** Rule Spec-Case: the body has the result type, whatever types the binders stand for. */
  static void function(Typist typist, Signature signature, Code body, State start) {
    Type.Arrow arrow = plain(signature.arrow());
    new PlainRules(typist, Opening.of(start, Environment.EMPTY, binders(signature)).get(0))
        .body(signature, arrow, body);
  }

  private static void require(boolean premise) {
    if (!premise) {
      throw new Untyped();
    }
  }

  private static Type.Arrow plain(@Nullable Type type) {
    if (type instanceof Type.Arrow arrow && arrow.raises.isEmpty() && !arrow.mentionsTerms()) {
      return arrow;
    }
    throw new Untyped();
  }

  /** Returns the binders of the only case, each of which must take any type. */
  private static List<? extends Binder> binders(Signature signature) {
    List<? extends Binder> binders = signature.cases().get(0).binds();
    for (Binder binder : binders) {
      require(binder instanceof Type.Parameter type && type.takesAnyType());
    }
    return binders;
  }

  private void body(Signature signature, Type.Arrow arrow, Code body) {
    List<Type> parameters = scope.applyToTypes(arrow.parameters);
    require(signature.overlaps().isEmpty() && typist.enters(state, parameters));
    for (int i = 0; i < parameters.size(); i++) {
      bind(signature.parameters().get(i), parameters.get(i));
    }
    type(body, scope.apply(arrow.result));
  }

  private void bind(Term.@Nullable Variable name, Type type) {
    require(name == null || locals.put(name, type) == null);
  }

  /** Returns a type of the expression, within the wanted one. It ends normally or unchecked. */
  private Type type(Code code, Type wanted) {
    state.context().budget().spend(1);
    Type found =
        switch (code.form()) {
          case VALUE -> varOrVal(((Code.Value) code).term());
          case LET -> let((Code.Let) code, wanted);
          case IF -> conditional((Code.If) code, wanted);
          case MATCH -> match((Code.Match) code, wanted);
          case LAMBDA -> lambda((Code.Lambda) code);
          case PRIMITIVE -> operate((Code.Primitive) code);
          case CONSTRUCT -> constr((Code.Construct) code, wanted);
          case CALL -> call((Code.Call) code);
          case READ -> read((Code.Read) code);
          case WRITE -> write((Code.Write) code);
          case CAST -> cast((Code.Cast) code);
          case ABORT, GRADUAL_CAST, RAISE, TRY, PAR, ASSERT -> throw new Untyped();
          case ASSIGN, BLOCK, JUMP, LOOP, FINALLY, INDEX, STORE -> throw new Untyped();
        };
    require(state.subtyping().isSubtype(found, wanted));
    return found;
  }

  private Type varOrVal(Term term) {
    return term instanceof Term.Variable
        ? locals.getOrDefault(term, Types.ANY)
        : state.typeOf(term);
  }

  private Type let(Code.Let code, Type wanted) {
    for (Code.Binding binding : code.bindings()) {
      bind(binding.variable(), type(binding.value(), Types.ANY));
    }
    return type(code.body(), wanted);
  }

  private Type conditional(Code.If code, Type wanted) {
    type(code.condition(), Types.BOOL);
    return join(List.of(type(code.then(), wanted), type(code.otherwise(), wanted)), wanted);
  }

  private static Type join(List<Type> branches, Type wanted) {
    return wanted.equals(Types.ANY) ? Types.union(branches) : wanted;
  }

  /** An arm learns the types of the fields that it names, and nothing from the arms above it. */
  private Type match(Code.Match code, Type wanted) {
    List<Type> types = new ArrayList<>(List.of(type(code.subject(), Types.ANY)));
    for (Code.Arm arm : code.arms()) {
      Type matched = Patterns.typeOf(arm.pattern());
      require(matched != null);
      types.add(matched);
    }
    require(typist.passes(state, code, types));
    require(state.subtyping().isSubtype(types.get(0), Types.union(types.subList(1, types.size()))));
    List<Type> branches = new ArrayList<>(code.arms().size());
    for (Code.Arm arm : code.arms()) {
      bind(arm.pattern(), types.get(0));
      branches.add(type(arm.body(), wanted));
    }
    return join(branches, wanted);
  }

  private void bind(Matcher pattern, Type subject) {
    List<Matcher> parts = pattern.parts();
    for (int i = 0; i < parts.size(); i++) {
      bind(
          parts.get(i),
          pattern instanceof Matcher.Fields fields
              ? field(subject, fields.constructor(), i)
              : subject);
    }
    if (pattern instanceof Matcher.Bind named) {
      bind(named.variable(), subject);
    }
  }

  /** Returns a type of what the field holds, in the values of a type that a constructor built. */
  private Type field(Type subject, Constructor constructor, int field) {
    List<Type> contents = new ArrayList<>(1);
    for (Product product : state.subtyping().views().products(subject, constructor)) {
      Type content = product.type().fields.get(field);
      contents.add(content.equals(Types.UNSPECIFIED) ? Types.ANY : content);
    }
    return Types.union(contents);
  }

  private Type lambda(Code.Lambda code) {
    Type.Arrow written = plain(code.signature().asType());
    Type arrow = scope.apply(written);
    bind(code.self(), arrow);
    body(code.signature(), written, code.body());
    return arrow;
  }

  private Type operate(Code.Primitive code) {
    Type operand = Primitives.operandType(code.operator());
    List<Type> operands = List.of(type(code.left(), operand), type(code.right(), operand));
    require(typist.passes(state, code, operands));
    return switch (code.operator()) {
      case ADD, SUBTRACT, MULTIPLY, CONCATENATE -> operand;
      case LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL -> Types.BOOL;
      case DIVIDE, REMAINDER ->
          operands.get(1) instanceof Type.Singleton only
                  && only.value instanceof Term.Numeral divisor
                  && divisor.value().signum() != 0
              ? Types.INT
              : Types.union(Types.INT, Types.ERR);
    };
  }

  /** Rule Constr, and then rule Share on each {@code mut} field that the result says is shared. */
  private Type constr(Code.Construct code, Type wanted) {
    Constructor constructor = code.constructor();
    List<Product> products =
        wanted.equals(Types.ANY)
            ? List.of()
            : state.subtyping().views().products(wanted, constructor);
    boolean guided = products.size() == 1 && products.get(0).exact();
    List<Type> fields = new ArrayList<>(code.fields().size());
    for (int i = 0; i < code.fields().size(); i++) {
      Type asked = guided ? products.get(0).type().fields.get(i) : Types.ANY;
      Type content =
          type(code.fields().get(i), asked.equals(Types.UNSPECIFIED) ? Types.ANY : asked);
      fields.add(
          guided || !constructor.isMutable(i) ? content : admitted(typist.share(state, content)));
      require(state.subtyping().isSubtype(content, fields.get(i)));
    }
    return guided ? wanted : new Type.Construct(constructor, fields);
  }

  private Type admitted(Type proposed) {
    require(!proposed.mentionsTerms() && !proposed.mentionsPlaceholder());
    require(Admission.admits(state, proposed));
    return proposed;
  }

  /** Rule Call, with one arrow and one choice of binders (rule 1). */
  private Type call(Code.Call code) {
    Type callee = type(code.callee(), Types.ANY);
    Signature signature = callee instanceof Type.Function function ? function.signature : null;
    Type.Arrow arrow = plain(signature == null ? callee : signature.outline());
    List<? extends Binder> binders = signature == null ? List.of() : binders(signature);
    require(code.explicit().isEmpty() && code.arguments().size() == arrow.parameters.size());
    List<Type> arguments = new ArrayList<>(arrow.parameters.size());
    for (int i = 0; i < arrow.parameters.size(); i++) {
      Type parameter = arrow.parameters.get(i);
      boolean fixed = binders.isEmpty() || parameter.isGround();
      arguments.add(type(code.arguments().get(i), fixed ? parameter : Types.ANY));
    }
    if (binders.isEmpty()) {
      return arrow.result;
    }
    List<Type> chosen = typist.instantiate(state, binders, arrow.parameters, arguments);
    require(chosen.size() == binders.size());
    Bindings bindings = new Bindings().bind(binders, Lists.map(chosen, this::admitted));
    for (int i = 0; i < arguments.size(); i++) {
      require(
          state.subtyping().isSubtype(arguments.get(i), bindings.apply(arrow.parameters.get(i))));
    }
    return bindings.apply(arrow.result);
  }

  private Type read(Code.Read code) {
    Type subject = type(code.subject(), Types.ANY);
    return field(subject, having(subject, code.field(), code.needs()), code.field());
  }

  private Type write(Code.Write code) {
    Type subject = type(code.subject(), Types.ANY);
    Constructor constructor = having(subject, code.field(), code.needs());
    Type shared = state.subtyping().views().sharedType(subject, constructor, code.field());
    if (shared == null) {
      throw new Untyped();
    }
    type(code.value(), shared);
    return Types.UNIT;
  }

  /** Returns the one constructor of a type's values, which must have the field. */
  private Constructor having(Type subject, int field, @Nullable Constructor needed) {
    Constructor only = state.subtyping().views().onlyConstructor(subject);
    if (only == null || !only.hasField(field) || (needed != null && !needed.equals(only))) {
      throw new Untyped();
    }
    return only;
  }

  private Type cast(Code.Cast code) {
    require(!code.type().mentionsTerms());
    Type type = scope.apply(code.type());
    type(code.value(), type);
    return type;
  }
}
