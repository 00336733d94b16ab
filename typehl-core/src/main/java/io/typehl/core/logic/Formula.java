package io.typehl.core.logic;

import java.util.ArrayList;
import java.util.List;

/** An assertion about a state. One that is pure owns nothing. */
public sealed interface Formula {

  /** The field number that stands for all the {@code mut} fields of a cell: {@code x |-> AnyS}. */
  int EVERY_FIELD = -1;

  /** Returns the separating conjunction, flattened. */
  static Formula all(List<Formula> formulas) {
    List<Formula> parts = new ArrayList<>();
    for (Formula formula : formulas) {
      if (formula instanceof All all) {
        parts.addAll(all.parts());
      } else if (formula.isFalse()) {
        return formula;
      } else {
        parts.add(formula);
      }
    }
    return parts.size() == 1 ? parts.get(0) : new All(parts);
  }

  /** Returns the disjunction, flattened. */
  static Formula either(List<Formula> formulas) {
    List<Formula> alternatives = new ArrayList<>();
    for (Formula formula : formulas) {
      alternatives.addAll(formula.disjuncts());
    }
    return alternatives.size() == 1 ? alternatives.get(0) : new Either(alternatives);
  }

  /** Returns the negation of a pure formula. */
  static Formula not(Formula formula) {
    return formula instanceof Not not ? not.negated() : new Not(formula);
  }

  static Formula exists(List<Term.Variable> variables, Formula body) {
    return variables.isEmpty() ? body : new Exists(variables, body);
  }

  default List<Formula> conjuncts() {
    return this instanceof All all ? all.parts() : List.of(this);
  }

  default List<Formula> disjuncts() {
    return this instanceof Either either ? either.alternatives() : List.of(this);
  }

  /** Whether it is a conjunction or a disjunction. */
  default boolean isJunction() {
    return this instanceof All || this instanceof Either;
  }

  /** Returns the parts of a conjunction, or else the alternatives. */
  default List<Formula> operands() {
    return this instanceof All all ? all.parts() : disjuncts();
  }

  /** Whether it is {@link Formulas#FALSE} as written. */
  default boolean isFalse() {
    return this instanceof Either either && either.alternatives().isEmpty();
  }

  /** Whether it mentions no ownership, outside a function type. */
  default boolean isPure() {
    if (isJunction()) {
      for (Formula part : operands()) {
        if (!part.isPure()) {
          return false;
        }
      }
      return true;
    }
    if (this instanceof Exists exists) {
      return exists.body().isPure();
    }
    return !(this instanceof Owns || this instanceof Predicate);
  }

  default boolean mentionsPlaceholder() {
    return (Mentions.of(this) & Type.PLACEHOLDER) != 0;
  }

  /** {@code subject : type}. */
  record Is(Term subject, Type type) implements Formula {
    @Override
    public boolean equals(Object other) {
      return other instanceof Is that && subject.equals(that.subject) && type.equals(that.type);
    }

    @Override
    public int hashCode() {
      return 31 * subject.hashCode() + type.hashCode();
    }
  }

  /** Both terms denote the same value. */
  record Equal(Term left, Term right) implements Formula {
    @Override
    public boolean equals(Object other) {
      return other instanceof Equal that && left.equals(that.left) && right.equals(that.right);
    }

    @Override
    public int hashCode() {
      return 31 * left.hashCode() + right.hashCode();
    }
  }

  /** The {@linkplain Linear reading} on the left is less, or equal too unless {@code strict}. */
  record Less(Term left, Term right, boolean strict) implements Formula {
    @Override
    public boolean equals(Object other) {
      return other instanceof Less that
          && left.equals(that.left)
          && right.equals(that.right)
          && strict == that.strict;
    }

    @Override
    public int hashCode() {
      return 31 * (31 * left.hashCode() + right.hashCode()) + Boolean.hashCode(strict);
    }
  }

  /** The negation of a pure formula. */
  record Not(Formula negated) implements Formula {
    @Override
    public boolean equals(Object other) {
      return other instanceof Not that && negated.equals(that.negated);
    }

    @Override
    public int hashCode() {
      return negated.hashCode();
    }
  }

  /** All parts hold, and own different fields. */
  record All(List<Formula> parts) implements Formula {
    @Override
    public boolean equals(Object other) {
      return other instanceof All that && parts.equals(that.parts);
    }

    @Override
    public int hashCode() {
      return parts.hashCode();
    }
  }

  /** Some alternative holds. */
  record Either(List<Formula> alternatives) implements Formula {
    @Override
    public boolean equals(Object other) {
      return other instanceof Either that && alternatives.equals(that.alternatives);
    }

    @Override
    public int hashCode() {
      return alternatives.hashCode();
    }
  }

  /** The body holds for some values of the variables. */
  record Exists(List<Term.Variable> variables, Formula body) implements Formula {
    @Override
    public boolean equals(Object other) {
      return other instanceof Exists that
          && variables.equals(that.variables)
          && body.equals(that.body);
    }

    @Override
    public int hashCode() {
      return 31 * variables.hashCode() + body.hashCode();
    }
  }

  /**
   * The field, counted from 0, is {@code mut}, is owned, and holds a value of the type. With {@link
   * #EVERY_FIELD} the type is {@code Any}.
   */
  record Owns(Term cell, int field, Type content) implements Formula {
    @Override
    public boolean equals(Object other) {
      return other instanceof Owns that
          && cell.equals(that.cell)
          && field == that.field
          && content.equals(that.content);
    }

    @Override
    public int hashCode() {
      return 31 * (31 * cell.hashCode() + field) + content.hashCode();
    }
  }

  /** An owning definition applied to its arguments: {@code root |-> P(...)}. */
  record Predicate(Definition definition, Term root, List<Type> types, List<Term> values)
      implements Formula {
    @Override
    public boolean equals(Object other) {
      return other instanceof Predicate that
          && definition.equals(that.definition)
          && root.equals(that.root)
          && types.equals(that.types)
          && values.equals(that.values);
    }

    @Override
    public int hashCode() {
      return 31 * (31 * (31 * definition.hashCode() + root.hashCode()) + types.hashCode())
          + values.hashCode();
    }
  }

  /** One type is included in another, now and after any sharing. It arises only as a goal. */
  record Subtype(Type lower, Type upper) implements Formula {
    @Override
    public boolean equals(Object other) {
      return other instanceof Subtype that && lower.equals(that.lower) && upper.equals(that.upper);
    }

    @Override
    public int hashCode() {
      return 31 * lower.hashCode() + upper.hashCode();
    }
  }

  /** The value has the field, counted from 0. It arises only as a goal. */
  record HasField(Term subject, int field) implements Formula {}
}
