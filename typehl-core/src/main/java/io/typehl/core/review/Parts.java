package io.typehl.core.review;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one case of a definition says of its subject: which variables are the subject itself, which
 * are fields of it at any depth, and whether a cell is owned. A type variable has the place of the
 * value that it is the type of.
 */
final class Parts {
  /** Where a value lies in the subject. Null stands for anywhere else. */
  enum Place {
    WHOLE,
    FIELD
  }

  boolean owns;
  private final Map<Phrase, Place> places = new HashMap<>();
  private final Map<Definition, Parts> definitions;
  private final Budget budget;

  /** Makes one that knows nothing. It reads what other definitions say of their parameters. */
  Parts(Map<Definition, Parts> definitions, Budget budget) {
    this.definitions = definitions;
    this.budget = budget;
  }

  @Nullable Place placeOf(Phrase phrase) {
    boolean field =
        phrase instanceof Term.Applied applied
            && applied.operation().kind() == Operation.Kind.FIELD
            && placeOf(applied.arguments().get(0)) != null;
    return field ? Place.FIELD : places.get(phrase);
  }

  /** Adds a name for the subject. */
  Parts withWhole(Term.Variable variable) {
    return copy().put(variable, Place.WHOLE);
  }

  /** Adds what holds wherever the formula does. */
  Parts with(Formula formula) {
    Parts more = copy().learn(formula);
    for (Parts known = this;
        !more.places.equals(known.places);
        more = known.copy().learn(formula)) {
      known = more;
    }
    return more;
  }

  private Parts copy() {
    budget.spend(1L + places.size());
    Parts copy = new Parts(definitions, budget);
    copy.places.putAll(places);
    return copy.own(owns);
  }

  private Parts own(boolean cell) {
    owns |= cell;
    return this;
  }

  /** A variable that is the subject guards nothing, even if it is said to be a field too. */
  private Parts put(Phrase variable, Place place) {
    places.put(variable, placeOf(variable) == Place.WHOLE ? Place.WHOLE : place);
    return this;
  }

  private Parts learn(Formula formula) {
    budget.spend(1);
    List<? extends Phrase> children = formula.children();
    return switch (formula.form()) {
      case ALL, EXISTS -> learnEach(children, null);
      case EITHER -> learnCommon(children, null);
      case OWNS -> own(true);
      case SLICE -> own(((Formula.Slice) formula).isElement());
      case PREDICATE ->
          learn(
              ((Formula.Predicate) formula).definition(),
              children.subList(1, children.size()),
              placeOf(children.get(0)));
      case IS, EQUAL -> relate(children.get(0), children.get(1));
      case NOT, LESS, SUBTYPE, HAS_FIELD -> this;
    };
  }

  /** Learns that a value is another, or has a type. */
  private Parts relate(Phrase left, Phrase right) {
    Phrase other = right instanceof Type.Singleton singleton ? singleton.value : right;
    return learn(other, placeOf(left)).learn(left, other instanceof Term ? placeOf(other) : null);
  }

  /** Learns from a formula, or from a term or a type that describes the value at a place. */
  private Parts learn(Phrase phrase, @Nullable Place place) {
    if (phrase instanceof Formula formula) {
      return learn(formula);
    } else if (place == null) {
      return this;
    } else if (phrase instanceof Type type) {
      return learnType(type, place);
    }
    return switch (((Term) phrase).form()) {
      case VARIABLE -> put(phrase, place);
      case DATA -> learnEach(phrase.children(), Place.FIELD);
      case NUMERAL, TEXT, CONSTANT, GLOBAL, APPLIED, LINEAR, PRODUCT, QUOTIENT -> this;
    };
  }

  private Parts learnType(Type type, Place place) {
    return switch (type.form()) {
      case PARAMETER -> put(type, place);
      case SINGLETON, INTERSECTION -> learnEach(type.children(), place);
      case CONSTRUCT -> learnEach(type.children(), Place.FIELD);
      case UNION -> learnCommon(type.children(), place);
      case SUCH -> put(((Type.Such) type).variable, place).learn(((Type.Such) type).condition);
      case NAMED -> learn(((Type.Named) type).definition, type.children(), place);
      case BASIC, COMPLEMENT, ARROW, FUNCTION, OPERATOR, APPLIED -> this;
    };
  }

  /** Learns from an instance, whose type arguments come before its values. */
  private Parts learn(
      Definition definition, List<? extends Phrase> arguments, @Nullable Place place) {
    Parts theirs = definitions.get(definition);
    List<Phrase> parameters =
        Lists.concat(definition.typeParameters(), definition.valueParameters());
    for (int i = 0; theirs != null && place != null && i < arguments.size(); i++) {
      Place inside = theirs.placeOf(parameters.get(i));
      learn(arguments.get(i), inside == Place.WHOLE ? place : inside);
    }
    return own(theirs != null && theirs.owns);
  }

  private Parts learnEach(List<? extends Phrase> phrases, @Nullable Place place) {
    for (Phrase phrase : phrases) {
      learn(phrase, place);
    }
    return this;
  }

  private Parts learnCommon(List<? extends Phrase> alternatives, @Nullable Place place) {
    Parts common = null;
    for (Phrase alternative : alternatives) {
      Parts learnt = copy().learn(alternative, place);
      common = common == null ? learnt : common;
      common.places.entrySet().retainAll(learnt.places.entrySet());
      common.owns &= learnt.owns;
    }
    places.putAll(common == null ? Map.of() : common.places);
    return own(common != null && common.owns);
  }
}
