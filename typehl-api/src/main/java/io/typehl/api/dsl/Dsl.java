package io.typehl.api.dsl;

import com.google.common.collect.Lists;
import io.typehl.core.ast.Arm;
import io.typehl.core.ast.Binder;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Field;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.Specification;
import java.util.Arrays;
import java.util.List;

/**
 * The words that build programs. Import them all with {@code import static
 * io.typehl.api.dsl.Dsl.*}.
 *
 * <pre>{@code
 * Lower cell = lower("cell");
 * Program program =
 *     program(
 *         def("stringify", params(cell).req(cell.pointsTo(REF.of(INT))).ens(cell.pointsTo(REF.of(STR))))
 *             .is(cell.set(lower("str_of_int").call(cell.get().plus(1)))));
 * }</pre>
 */
public final class Dsl extends FlowWords {
  private Dsl() {}

  /** Makes a program. A definition that passes a limit gets a {@code limit} verdict in it. */
  public static Program program(Definition... definitions) {
    return program(Arrays.asList(definitions));
  }

  /** Makes a program from a list. */
  public static Program program(List<? extends Definition> definitions) {
    return Program.of(Lists.transform(definitions, Definition::toDeclaration));
  }

  /** {@code import "path"}. */
  public static Definition importing(String path) {
    return new Definition(Declaration.Import.of(Name.of(path, Span.NONE), Span.NONE));
  }

  /** Starts {@code data Name(parameters) = ...}. */
  public static Unfinished.DataHead data(Upper name, Upper... parameters) {
    List<Name> names = Built.each(Identifier::toName, parameters);
    return (constructor, fields) ->
        new Definition.Data(
            Declaration.Data.of(
                name.toName(),
                names,
                List.of(Definition.Data.constructor(constructor, fields)),
                Span.NONE));
  }

  /** The same, from a list. */
  public static Unfinished.DataHead data(Upper name, List<? extends Upper> parameters) {
    return data(name, parameters.toArray(new Upper[0]));
  }

  /** The field {@code mut type}. */
  public static FieldType mut(Type type) {
    return Built.of(Field.of(true, type.toType(), Span.NONE));
  }

  /** Starts {@code type Name(parameters) = body}. */
  public static Unfinished.Head<Type> type(Upper name, Identifier... parameters) {
    List<Name> names = Built.each(Identifier::toName, parameters);
    return body ->
        new Definition(Declaration.Alias.of(name.toName(), names, body.toType(), Span.NONE));
  }

  /** The same, from a list. */
  public static Unfinished.Head<Type> type(Upper name, List<? extends Identifier> parameters) {
    return type(name, parameters.toArray(new Identifier[0]));
  }

  /** Starts {@code pred subject : Name(parameters) = body}. */
  public static Unfinished.Head<Fact> pred(Lower subject, Upper name, Identifier... parameters) {
    List<Name> names = Built.each(Identifier::toName, parameters);
    return body ->
        new Definition(
            Declaration.Predicate.of(
                subject.toName(), false, name.toName(), names, body.toAssertion(), Span.NONE));
  }

  /** The same, from a list. */
  public static Unfinished.Head<Fact> pred(
      Lower subject, Upper name, List<? extends Identifier> parameters) {
    return pred(subject, name, parameters.toArray(new Identifier[0]));
  }

  /** Starts {@code pred subject |-> Name(parameters) = body}. */
  public static Unfinished.Head<Fact> owningPred(
      Lower subject, Upper name, Identifier... parameters) {
    List<Name> names = Built.each(Identifier::toName, parameters);
    return body ->
        new Definition(
            Declaration.Predicate.of(
                subject.toName(), true, name.toName(), names, body.toAssertion(), Span.NONE));
  }

  /** The same, from a list. */
  public static Unfinished.Head<Fact> owningPred(
      Lower subject, Upper name, List<? extends Identifier> parameters) {
    return owningPred(subject, name, parameters.toArray(new Identifier[0]));
  }

  /** {@code exception Name(payload)}. */
  public static Definition exception(Upper name, Type... payload) {
    return new Definition(
        Declaration.ExceptionType.of(
            false, name.toName(), Built.each(Type::toType, payload), Span.NONE));
  }

  /** The same, from a list. */
  public static Definition exception(Upper name, List<? extends Type> payload) {
    return exception(name, payload.toArray(new Type[0]));
  }

  /** {@code unchecked exception Name(payload)}. */
  public static Definition uncheckedException(Upper name, Type... payload) {
    return new Definition(
        Declaration.ExceptionType.of(
            true, name.toName(), Built.each(Type::toType, payload), Span.NONE));
  }

  /** The same, from a list. */
  public static Definition uncheckedException(Upper name, List<? extends Type> payload) {
    return uncheckedException(name, payload.toArray(new Type[0]));
  }

  /** Starts {@code class Name extends Parents = ...}. */
  public static Unfinished.ClassHead typeClass(Upper name, Upper... parents) {
    List<Name> names = Built.each(Identifier::toName, parents);
    return (first, rest) ->
        new Definition(
            Declaration.TypeClass.of(
                name.toName(),
                names,
                Lists.transform(Lists.asList(first, rest), Type::toType),
                Span.NONE));
  }

  /** The same, from a list. */
  public static Unfinished.ClassHead typeClass(Upper name, List<? extends Upper> parents) {
    return typeClass(name, parents.toArray(new Upper[0]));
  }

  /** Starts {@code def name signature = body}. */
  public static Unfinished.Head<Code> def(Lower name, Header signature) {
    return function(Declaration.Role.DEF, name, signature);
  }

  /** Starts {@code def name signature = body}. */
  public static Unfinished.Head<Code> def(String name, Header signature) {
    return def(lower(name), signature);
  }

  /** Starts {@code private def name signature = body}. */
  public static Unfinished.Head<Code> privateDef(Lower name, Header signature) {
    return function(Declaration.Role.PRIVATE_DEF, name, signature);
  }

  /** Starts {@code measure name signature = body}. */
  public static Unfinished.Head<Code> measure(Lower name, Header signature) {
    return function(Declaration.Role.MEASURE, name, signature);
  }

  private static Unfinished.Head<Code> function(
      Declaration.Role role, Lower name, Header signature) {
    return body ->
        new Definition(
            Declaration.Function.of(
                role, name.toName(), signature.toSignature(), body.toExpression(), Span.NONE));
  }

  /** {@code extern def name signature}. */
  public static Definition extern(Lower name, Header signature) {
    return new Definition(Declaration.Extern.of(name.toName(), signature.toSignature(), Span.NONE));
  }

  /** Starts {@code lemma name[binders]: premise |- conclusion}. */
  public static Unfinished.Claim lemma(String name, Bound... binders) {
    return claim(Declaration.Form.LEMMA, name, binders);
  }

  /** The same, from a list. */
  public static Unfinished.Claim lemma(String name, List<? extends Bound> binders) {
    return lemma(name, binders.toArray(new Bound[0]));
  }

  /** Starts {@code axiom name[binders]: premise |- conclusion}. */
  public static Unfinished.Claim axiom(String name, Bound... binders) {
    return claim(Declaration.Form.AXIOM, name, binders);
  }

  /** The same, from a list. */
  public static Unfinished.Claim axiom(String name, List<? extends Bound> binders) {
    return axiom(name, binders.toArray(new Bound[0]));
  }

  /** Starts {@code entails name[binders]: premise |- conclusion}. */
  public static Unfinished.Claim entails(String name, Bound... binders) {
    return claim(Declaration.Form.ENTAILS, name, binders);
  }

  /** The same, from a list. */
  public static Unfinished.Claim entails(String name, List<? extends Bound> binders) {
    return entails(name, binders.toArray(new Bound[0]));
  }

  /** Starts {@code exact entails name[binders]: premise |- conclusion}. */
  public static Unfinished.Claim exactEntails(String name, Bound... binders) {
    return claim(Declaration.Form.EXACT_ENTAILS, name, binders);
  }

  /** The same, from a list. */
  public static Unfinished.Claim exactEntails(String name, List<? extends Bound> binders) {
    return exactEntails(name, binders.toArray(new Bound[0]));
  }

  private static Unfinished.Claim claim(Declaration.Form form, String name, Bound[] binders) {
    Name declared = name(name, false);
    List<Binder> bound = Built.each(Bound::toBinder, binders);
    return premise ->
        conclusion ->
            new Definition(
                Declaration.Claim.of(
                    form,
                    declared,
                    bound,
                    premise.toAssertion(),
                    conclusion.toAssertion(),
                    Span.NONE));
  }

  /** Starts {@code subtype name[binders]: left <: right}. */
  public static Unfinished.Subtype subtype(String name, Bound... binders) {
    Name declared = name(name, false);
    List<Binder> bound = Built.each(Bound::toBinder, binders);
    return (left, right) ->
        new Definition(
            Declaration.Subtype.of(declared, bound, left.toType(), right.toType(), Span.NONE));
  }

  /** The same, from a list. */
  public static Unfinished.Subtype subtype(String name, List<? extends Bound> binders) {
    return subtype(name, binders.toArray(new Bound[0]));
  }

  /**
   * Attaches a host tool's position to a phrase. A diagnostic about the phrase, or about a part of
   * it that has no position of its own, gives the position back in {@link Span#host}. A position
   * that is a {@link Span} is used as it is, so {@code Span.of(file, line, column)} becomes the
   * place in every report.
   */
  @SuppressWarnings("unchecked") // Every phrase is a Built, and a Built is every sort of phrase.
  public static <P extends Phrase> P at(Object position, P phrase) {
    return (P) ((Built) phrase).at(Built.span(position));
  }

  /** Attaches a host tool's position to a definition. */
  public static Definition at(Object position, Definition definition) {
    return new Definition(definition.toDeclaration().withSpan(Built.span(position)));
  }

  /** Attaches a host tool's position to a specification. */
  public static Specification at(Object position, Specification specification) {
    return specification.withSpan(Built.span(position));
  }

  /** Attaches a host tool's position to a case. */
  public static Specification.Case at(Object position, Specification.Case guarded) {
    return guarded.withSpan(Built.span(position));
  }

  /** Attaches a host tool's position to an arm. */
  public static Arm at(Object position, Arm arm) {
    return arm.withSpan(Built.span(position));
  }
}
