package io.typehl.core.ast;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Optional;
import org.immutables.value.Value;
import org.jspecify.annotations.Nullable;

/** One top-level item of a program. Its span starts at its first word. */
@Value.Enclosing
@SuppressWarnings({"immutables:subtype", "immutables:incompat"}) // See AbstractNode.
public sealed interface Declaration extends Node {
  /** Returns the name that it declares. */
  Name name();

  /** Returns which sort of declaration it is, or was meant to be. */
  Kind kind();

  @Override
  Declaration withSpan(Span span);

  /** Calls the method of the visitor that takes this form. */
  <R extends @Nullable Object> R accept(Visitor<R> visitor);

  /** One method for each form. */
  interface Visitor<R extends @Nullable Object> {
    R visitImport(Import node);

    R visitData(Data node);

    R visitAlias(Alias node);

    R visitPredicate(Predicate node);

    R visitExceptionType(ExceptionType node);

    R visitTypeClass(TypeClass node);

    R visitFunction(Function node);

    R visitExtern(Extern node);

    R visitClaim(Claim node);

    R visitSubtype(Subtype node);

    R visitBroken(Broken node);
  }

  /** {@code import "path"}. Its name is the path. */
  @Value.Immutable
  abstract non-sealed class Import extends AbstractNode implements Declaration {
    @Override
    public abstract Name name();

    public static Import of(Name name, Span span) {
      return ImmutableDeclaration.Import.of(span, name);
    }

    @Override
    public Kind kind() {
      return Kind.IMPORT;
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitImport(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {name()};
    }
  }

  /** {@code data List(T) = Nil | Cons(T, List(T))}. */
  @Value.Immutable
  abstract non-sealed class Data extends AbstractNode implements Declaration {
    @Override
    public abstract Name name();

    public abstract List<Name> parameters();

    public abstract List<Constructor> constructors();

    public static Data of(
        Name name, List<Name> parameters, List<Constructor> constructors, Span span) {
      checkArgument(!constructors.isEmpty(), "constructors must not be empty");
      return ImmutableDeclaration.Data.of(span, name, parameters, constructors);
    }

    @Override
    public Kind kind() {
      return Kind.DATA;
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitData(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {name(), parameters(), constructors()};
    }
  }

  /** {@code type Name(T, n) = t}. */
  @Value.Immutable
  abstract non-sealed class Alias extends AbstractNode implements Declaration {
    @Override
    public abstract Name name();

    public abstract List<Name> parameters();

    public abstract TypeExpression body();

    public static Alias of(Name name, List<Name> parameters, TypeExpression body, Span span) {
      return ImmutableDeclaration.Alias.of(span, name, parameters, body);
    }

    @Override
    public Kind kind() {
      return Kind.TYPE;
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitAlias(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {name(), parameters(), body()};
    }
  }

  /** {@code pred x : Name(T, n) = A}, or with {@code |->} if it is owning. */
  @Value.Immutable
  abstract non-sealed class Predicate extends AbstractNode implements Declaration {
    public abstract Name subject();

    public abstract boolean owning();

    @Override
    public abstract Name name();

    public abstract List<Name> parameters();

    public abstract Assertion body();

    public static Predicate of(
        Name subject, boolean owning, Name name, List<Name> parameters, Assertion body, Span span) {
      return ImmutableDeclaration.Predicate.of(span, subject, owning, name, parameters, body);
    }

    @Override
    public Kind kind() {
      return Kind.PRED;
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitPredicate(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {subject(), owning(), name(), parameters(), body()};
    }
  }

  /** {@code exception Name(t)}, perhaps after {@code unchecked}. */
  @Value.Immutable
  abstract non-sealed class ExceptionType extends AbstractNode implements Declaration {
    public abstract boolean unchecked();

    @Override
    public abstract Name name();

    public abstract List<TypeExpression> payload();

    public static ExceptionType of(
        boolean unchecked, Name name, List<TypeExpression> payload, Span span) {
      return ImmutableDeclaration.ExceptionType.of(span, unchecked, name, payload);
    }

    @Override
    public Kind kind() {
      return Kind.EXCEPTION;
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitExceptionType(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {unchecked(), name(), payload()};
    }
  }

  /** {@code class Name extends Other = { a, b }}. */
  @Value.Immutable
  abstract non-sealed class TypeClass extends AbstractNode implements Declaration {
    @Override
    public abstract Name name();

    public abstract List<Name> parents();

    public abstract List<TypeExpression> instances();

    public static TypeClass of(
        Name name, List<Name> parents, List<TypeExpression> instances, Span span) {
      checkArgument(!instances.isEmpty(), "instances must not be empty");
      return ImmutableDeclaration.TypeClass.of(span, name, parents, instances);
    }

    @Override
    public Kind kind() {
      return Kind.CLASS;
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitTypeClass(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {name(), parents(), instances()};
    }
  }

  /** {@code def name signature = body}, a {@code private def} or a {@code measure}. */
  @Value.Immutable
  abstract non-sealed class Function extends AbstractNode implements Declaration {
    /**
     * The text that this very node was parsed from, if that is known. It only speeds up equality.
     */
    @Nullable String verbatim;

    @Override
    public abstract Name name();

    public abstract Signature signature();

    public abstract Expression body();

    public static Function of(Name name, Signature signature, Expression body, Span span) {
      return of(Role.DEF, name, signature, body, span);
    }

    public static Function of(
        Role role, Name name, Signature signature, Expression body, Span span) {
      return ImmutableDeclaration.Function.of(span, name, signature, body, role);
    }

    /** Returns the words that it is declared with. */
    @Value.Default
    public Role role() {
      return Role.DEF;
    }

    @Override
    public Kind kind() {
      return role() == Role.MEASURE ? Kind.MEASURE : Kind.DEF;
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitFunction(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {name(), signature(), body(), role()};
    }
  }

  /** {@code extern def name signature}. */
  @Value.Immutable
  abstract non-sealed class Extern extends AbstractNode implements Declaration {
    @Override
    public abstract Name name();

    public abstract Signature signature();

    public static Extern of(Name name, Signature signature, Span span) {
      return ImmutableDeclaration.Extern.of(span, name, signature);
    }

    @Override
    public Kind kind() {
      return Kind.EXTERN;
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitExtern(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {name(), signature()};
    }
  }

  /** {@code lemma name[binders]: premise |- conclusion}, or an axiom or entailment. */
  @Value.Immutable
  abstract non-sealed class Claim extends AbstractNode implements Declaration {
    public abstract Form form();

    @Override
    public abstract Name name();

    public abstract List<Binder> binders();

    public abstract Assertion premise();

    public abstract Assertion conclusion();

    public static Claim of(
        Form form,
        Name name,
        List<Binder> binders,
        Assertion premise,
        Assertion conclusion,
        Span span) {
      return ImmutableDeclaration.Claim.of(span, form, name, binders, premise, conclusion);
    }

    @Override
    public Kind kind() {
      return switch (form()) {
        case LEMMA -> Kind.LEMMA;
        case AXIOM -> Kind.AXIOM;
        case ENTAILS, EXACT_ENTAILS -> Kind.ENTAILS;
      };
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitClaim(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {form(), name(), binders(), premise(), conclusion()};
    }
  }

  /** {@code subtype name[binders]: left <: right}. */
  @Value.Immutable
  abstract non-sealed class Subtype extends AbstractNode implements Declaration {
    @Override
    public abstract Name name();

    public abstract List<Binder> binders();

    public abstract TypeExpression left();

    public abstract TypeExpression right();

    public static Subtype of(
        Name name, List<Binder> binders, TypeExpression left, TypeExpression right, Span span) {
      return ImmutableDeclaration.Subtype.of(span, name, binders, left, right);
    }

    @Override
    public Kind kind() {
      return Kind.SUBTYPE;
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitSubtype(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {name(), binders(), left(), right()};
    }
  }

  /**
   * A declaration that could not be read, passes a limit, or is an import that failed. It keeps
   * what other declarations need of it, so that one mistake gives one error.
   */
  @Value.Immutable
  abstract non-sealed class Broken extends AbstractNode implements Declaration {
    @Override
    public abstract Kind kind();

    /** Returns the name, whose text is {@code ?} if it could not be read. */
    @Override
    public abstract Name name();

    public abstract SyntaxError error();

    /** Returns the signature of a function whose body alone is broken. */
    public abstract Optional<Signature> signature();

    /** Returns the constructors that a broken {@code data} declaration seems to declare. */
    public abstract List<Name> constructors();

    /** Returns the text that it prints as. */
    public abstract String text();

    public static Broken of(
        Kind kind,
        Name name,
        SyntaxError error,
        Optional<Signature> signature,
        List<Name> constructors,
        String text,
        Span span) {
      return ImmutableDeclaration.Broken.of(span, kind, name, error, signature, constructors, text);
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
      return visitor.visitBroken(this);
    }

    @Override
    Object[] parts() {
      return new Object[] {kind(), name(), error(), signature(), constructors(), text()};
    }
  }

  /** What a {@link Function} is for. */
  enum Role {
    DEF("def"),
    PRIVATE_DEF("private def"),
    MEASURE("measure");

    private final String keywords;

    Role(String keywords) {
      this.keywords = keywords;
    }

    /** Returns the words that start it. */
    public String keywords() {
      return keywords;
    }
  }

  /** What a {@link Claim} is for. */
  enum Form {
    LEMMA("lemma"),
    AXIOM("axiom"),
    ENTAILS("entails"),
    EXACT_ENTAILS("exact entails");

    private final String keywords;

    Form(String keywords) {
      this.keywords = keywords;
    }

    /** Returns the words that start it. */
    public String keywords() {
      return keywords;
    }
  }

  /** The sorts of declaration, as reports name them. */
  enum Kind {
    IMPORT("import"),
    DATA("data"),
    TYPE("type"),
    PRED("pred"),
    EXCEPTION("exception"),
    CLASS("class"),
    DEF("def"),
    EXTERN("extern"),
    LEMMA("lemma"),
    AXIOM("axiom"),
    ENTAILS("entails"),
    SUBTYPE("subtype"),
    MEASURE("measure");

    private final String keyword;

    Kind(String keyword) {
      this.keyword = keyword;
    }

    /** Returns its keyword. */
    public String keyword() {
      return keyword;
    }
  }
}
