package io.typehl.core.certificate;

import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Matcher;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import java.util.ArrayList;
import java.util.List;

/**
 * The schema of phrases and patterns: for each form, its word and then its parts, which {@link
 * Encoder} stores in turn. {@link Decoder} is its inverse.
 */
final class Forms {
  private Forms() {}

  /** A variable is not asked for here, since its name depends on where it stands. */
  static List<?> of(Phrase phrase) {
    if (phrase instanceof Term term) {
      return Lists.concat(List.of(term.form()), parts(term));
    } else if (phrase instanceof Type type) {
      return Lists.concat(List.of(type.form()), parts(type));
    } else if (phrase instanceof Formula formula) {
      return Lists.concat(List.of(formula.form()), parts(formula));
    } else if (phrase instanceof Signature signature) {
      return List.of(
          "signature",
          signature.parameters(),
          signature.result(),
          signature.explicitBinders(),
          signature.cases());
    } else if (phrase instanceof Signature.Case promise) {
      List<Object> raises = new ArrayList<>();
      promise.raises().forEach((kind, formula) -> raises.add(List.of(kind, formula)));
      return List.of("case", promise.binders(), promise.guard(), promise.postcondition(), raises);
    }
    Claim claim = (Claim) phrase;
    return List.of("claim", claim.binders(), claim.left(), claim.right(), claim.exact());
  }

  static List<?> of(Matcher pattern) {
    List<?> parts =
        switch (pattern.form()) {
          case TEST -> List.of(((Matcher.Test) pattern).type());
          case BIND -> List.of(((Matcher.Bind) pattern).variable());
          case FIELDS -> List.of(((Matcher.Fields) pattern).constructor(), pattern.parts());
          case EITHER, BOTH, NOT -> pattern.parts();
        };
    return Lists.concat(List.of("pattern-" + Tuple.word(pattern.form())), parts);
  }

  static List<?> of(Constructor constructor) {
    List<Boolean> mutable = new ArrayList<>();
    for (int field = 0; field < constructor.arity(); field++) {
      mutable.add(constructor.isMutable(field));
    }
    return List.of("constructor", constructor.name(), mutable, constructor.isReserved());
  }

  static List<?> of(Operation operation) {
    List<Tuple> named = new ArrayList<>();
    operation.named().forEach((owner, field) -> named.add(new Tuple(List.of("at", owner, field))));
    return List.of("operation", operation.kind(), operation.name(), operation.position(), named);
  }

  static List<?> of(Definition definition) {
    return List.of(
        "definition", definition.name(), definition.isOwning(), definition.parameters().size());
  }

  private static List<?> parts(Term term) {
    return switch (term.form()) {
      case VARIABLE -> List.of();
      case NUMERAL -> List.of(((Term.Numeral) term).value());
      case TEXT -> List.of(((Term.Text) term).value());
      case CONSTANT -> List.of(((Term.Constant) term).name());
      case GLOBAL -> List.of(((Global) term).name(), ((Global) term).kind());
      case DATA -> List.of(((Term.Data) term).constructor(), term.children());
      case LINEAR -> List.of(((Linear) term).constant(), summands((Linear) term));
      case APPLIED -> List.of(((Term.Applied) term).operation(), term.children());
      case PRODUCT -> List.of(term.children());
      case QUOTIENT -> term.children();
    };
  }

  private static List<Tuple> summands(Linear sum) {
    List<Tuple> summands = new ArrayList<>();
    sum.coefficients()
        .forEach((term, factor) -> summands.add(new Tuple(List.of("times", factor, term))));
    return summands;
  }

  private static List<?> parts(Type type) {
    return switch (type.form()) {
      case PARAMETER -> List.of();
      case BASIC -> List.of(((Type.Basic) type).name);
      case SINGLETON, COMPLEMENT, FUNCTION, APPLIED -> type.children();
      case SUCH, OPERATOR -> List.of(type.binds().get(0), type.children().get(0));
      case UNION, INTERSECTION -> List.of(type.children());
      case CONSTRUCT -> List.of(((Type.Construct) type).constructor, type.children());
      case NAMED -> named((Type.Named) type);
      case ARROW -> arrow((Type.Arrow) type);
    };
  }

  private static List<?> named(Type.Named type) {
    return List.of(type.definition, type.types, type.values, type.shapeOnly);
  }

  private static List<?> arrow(Type.Arrow type) {
    return List.of(type.parameters, type.result, type.raises);
  }

  private static List<?> parts(Formula formula) {
    List<? extends Phrase> children = formula.children();
    return switch (formula.form()) {
      case IS, EQUAL, NOT, SLICE, SUBTYPE -> children;
      case LESS -> List.of(children.get(0), children.get(1), ((Formula.Less) formula).strict());
      case ALL, EITHER -> List.of(children);
      case EXISTS -> List.of(formula.binds(), children.get(0));
      case OWNS -> List.of(children.get(0), ((Formula.Owns) formula).field(), children.get(1));
      case PREDICATE -> predicate((Formula.Predicate) formula);
      case HAS_FIELD -> List.of(children.get(0), ((Formula.HasField) formula).field());
    };
  }

  private static List<?> predicate(Formula.Predicate instance) {
    return List.of(instance.definition(), instance.root(), instance.types(), instance.values());
  }
}
