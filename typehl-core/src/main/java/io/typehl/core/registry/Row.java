package io.typehl.core.registry;

import io.typehl.core.ast.Assertion;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One thing that the checker knows of a predicate. It is immutable. */
public final class Row {
  /** What a row says. */
  public enum Kind {
    /** What makes an instance of a predicate. */
    FOLD,
    /** What an instance is made of. */
    UNFOLD,
    /** The alternatives that every instance falls in. */
    COVER,
    /** What cannot hold together. */
    DISJOINT,
    /** An inclusion, or a fact that holds of every instance. */
    IMPLIES
  }

  /** Why a row is believed. */
  public enum Origin {
    /** It follows from a {@code data}, {@code type} or {@code pred} declaration. */
    DERIVED,
    /** It was stated, and then proved. */
    PROVED,
    /** It was stated without proof. A result that rests on it lists it as an assumption. */
    ASSUMED
  }

  private final String name;
  private final Kind kind;
  private final Origin origin;
  private final String statement;

  private final List<Assertion> sides;

  private Row(String name, Kind kind, Origin origin, String statement, List<Assertion> sides) {
    this.sides = sides;
    this.name = name;
    this.kind = kind;
    this.origin = origin;
    this.statement = statement;
  }

  /** Describes a row. Making one tells the checker nothing. */
  public static Row of(String name, Kind kind, Origin origin, String statement) {
    return new Row(name, kind, origin, statement, List.of());
  }

  /** Returns a copy with the two sides of its statement, which take no part in equality. */
  public Row withSides(Assertion premise, Assertion conclusion) {
    return new Row(name, kind, origin, statement, List.of(premise, conclusion));
  }

  /** Returns what it needs. Every row that the checker gives has this. */
  public Optional<Assertion> premise() {
    return sides.stream().findFirst();
  }

  /** Returns what it then gives. Every row that the checker gives has this. */
  public Optional<Assertion> conclusion() {
    return sides.stream().skip(1).findFirst();
  }

  /** Returns the name of a stated row, or that of the predicate which a row is derived from. */
  public String name() {
    return name;
  }

  /** Returns what sort of thing it says. */
  public Kind kind() {
    return kind;
  }

  /** Returns why it is believed. */
  public Origin origin() {
    return origin;
  }

  /** Returns what it says, as an entailment {@code A |- B} for people to read. */
  public String statement() {
    return statement;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Row that
        && name.equals(that.name)
        && kind == that.kind
        && origin == that.origin
        && statement.equals(that.statement);
  }

  @Override
  public int hashCode() {
    return statement.hashCode();
  }

  /** Returns one line: the origin, kind, name and statement. */
  @Override
  public String toString() {
    return (origin + " " + kind).toLowerCase(Locale.ROOT) + " " + name + ": " + statement;
  }
}
