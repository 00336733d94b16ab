package io.typehl.core.registry;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Binder;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.TypeExpression;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A statement about types, for a registry to assume or prove. It is immutable. A type is given by
 * its name, or as a syntax tree if it has arguments. For anything else, ownership included, give
 * the registry a {@code lemma} or an {@code axiom}.
 */
public final class Relation {
  /** The value that a relation speaks of. The prime keeps it apart from likely variables. */
  private static final Name SUBJECT = Name.of("x'", Span.NONE);

  private final List<Binder> binders;
  private final Assertion premise;
  private final Assertion conclusion;

  private Relation(List<Binder> binders, Assertion premise, Assertion conclusion) {
    this.binders = binders;
    this.premise = premise;
    this.conclusion = conclusion;
  }

  /** Says that every value of the first type has the second. */
  public static Relation implies(TypeExpression lower, TypeExpression upper) {
    return new Relation(List.of(), has(lower), has(upper));
  }

  /** Says that every value of the first type has the second. */
  public static Relation implies(String lower, String upper) {
    return implies(named(lower), named(upper));
  }

  /** Says that no value has both types. */
  public static Relation disjoint(TypeExpression first, TypeExpression second) {
    Assertion both = Assertion.And.of(List.of(has(first), has(second)), Span.NONE);
    return new Relation(List.of(), both, Assertion.Truth.of(false, Span.NONE));
  }

  /** Says that no value has both types. */
  public static Relation disjoint(String first, String second) {
    return disjoint(named(first), named(second));
  }

  /** Says that every value of a type has at least one of some others. */
  public static Relation cover(TypeExpression whole, TypeExpression first, TypeExpression... rest) {
    List<Assertion> alternatives = new ArrayList<>();
    alternatives.add(has(first));
    for (TypeExpression alternative : rest) {
      alternatives.add(has(alternative));
    }
    return new Relation(List.of(), has(whole), Assertion.Or.of(alternatives, Span.NONE));
  }

  /** Says that every value of a type has at least one of some others. */
  public static Relation cover(String whole, String first, String... rest) {
    TypeExpression[] others = new TypeExpression[rest.length];
    for (int i = 0; i < rest.length; i++) {
      others[i] = named(rest[i]);
    }
    return cover(named(whole), named(first), others);
  }

  /**
   * Returns the relation for all values of some variables in it. A name that starts with an
   * upper-case letter ranges over types.
   */
  public Relation forAll(String... variables) {
    List<Binder> all = new ArrayList<>(binders);
    for (String variable : variables) {
      Name name = Name.of(variable, Span.NONE);
      all.add(
          name.isUpper()
              ? Binder.OfType.of(name, Optional.empty(), Span.NONE)
              : Binder.OfValue.of(name, Span.NONE));
    }
    return new Relation(all, premise, conclusion);
  }

  Declaration toClaim(Declaration.Form form, String name) {
    List<Binder> all = new ArrayList<>(binders);
    all.add(Binder.OfValue.of(SUBJECT, Span.NONE));
    return Declaration.Claim.of(
        form, Name.of(name, Span.NONE), all, premise, conclusion, Span.NONE);
  }

  private static Assertion has(TypeExpression type) {
    return Assertion.HasType.of(SUBJECT, type, Span.NONE);
  }

  private static TypeExpression named(String name) {
    return TypeExpression.Named.of(Name.of(name, Span.NONE), List.of(), Span.NONE);
  }

  @Override
  public String toString() {
    return premise + " |- " + conclusion;
  }
}
