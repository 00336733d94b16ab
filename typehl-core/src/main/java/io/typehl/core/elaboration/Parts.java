package io.typehl.core.elaboration;

import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What one case of a definition says of its subject: which variables are the subject itself, which
 * are fields of it at any depth, and whether a cell is owned.
 */
final class Parts {
  private final Map<Definition, Parts> definitions;
  private final Budget budget;
  private final Set<Binder> wholes = new HashSet<>();
  private final Set<Binder> fields = new HashSet<>();
  private boolean owns;

  /** Makes one that knows nothing. It reads what other definitions say of their parameters. */
  Parts(Map<Definition, Parts> definitions, Budget budget) {
    this.budget = budget;
    this.definitions = definitions;
  }

  boolean owns() {
    return owns;
  }

  boolean isWhole(Term term) {
    return term instanceof Term.Variable variable && wholes.contains(variable);
  }

  boolean isField(Term term) {
    return term instanceof Term.Variable variable && !isWhole(term) && fields.contains(variable);
  }

  /** Adds a name for the subject. */
  Parts withWhole(Term.Variable variable) {
    Parts copy = copy();
    copy.wholes.add(variable);
    return copy;
  }

  /** Adds what holds wherever the formula does. */
  Parts with(Formula formula) {
    Parts copy = copy();
    for (int known = -1; known < copy.wholes.size() + copy.fields.size(); ) {
      known = copy.wholes.size() + copy.fields.size();
      copy.learn(formula);
    }
    return copy;
  }

  private Parts copy() {
    budget.spend(1L + wholes.size() + fields.size());
    Parts copy = new Parts(definitions, budget);
    copy.addAll(this);
    return copy;
  }

  private void addAll(Parts other) {
    wholes.addAll(other.wholes);
    fields.addAll(other.fields);
    owns |= other.owns;
  }

  private void learn(Formula formula) {
    budget.spend(1);
    if (formula instanceof Formula.All all) {
      for (Formula part : all.parts()) {
        learn(part);
      }
    } else if (formula instanceof Formula.Either either) {
      List<Parts> alternatives = new ArrayList<>();
      for (Formula alternative : either.alternatives()) {
        Parts copy = copy();
        copy.learn(alternative);
        alternatives.add(copy);
      }
      addCommon(alternatives);
    } else if (formula instanceof Formula.Exists exists) {
      learn(exists.body());
    } else if (formula instanceof Formula.Owns) {
      owns = true;
    } else if (formula instanceof Formula.Predicate predicate) {
      Parts theirs = definitions.get(predicate.definition());
      owns |= theirs != null && theirs.owns;
      if (isWhole(predicate.root()) || isField(predicate.root())) {
        learn(
            predicate.definition(),
            predicate.types(),
            predicate.values(),
            isWhole(predicate.root()));
      }
    } else if (formula instanceof Formula.Is is) {
      relate(is.subject(), is.type());
    } else if (formula instanceof Formula.Equal equal) {
      relate(equal.left(), new Type.Singleton(equal.right()));
      relate(equal.right(), new Type.Singleton(equal.left()));
    }
  }

  private void relate(Term term, Type type) {
    if (isWhole(term) || isField(term)) {
      learn(type, isWhole(term));
    } else if (term instanceof Term.Variable variable && type instanceof Type.Singleton other) {
      if (isWhole(other.value) || isField(other.value)) {
        learn(variable, isWhole(other.value));
      }
    }
  }

  /** Learns from the type of the subject, if {@code whole}, and else from that of a field. */
  private void learn(Type type, boolean whole) {
    if (type instanceof Type.Singleton singleton) {
      learn(singleton.value, whole);
    } else if (type instanceof Type.Parameter parameter) {
      (whole ? wholes : fields).add(parameter);
    } else if (type instanceof Type.Construct construct) {
      for (Type field : construct.fields) {
        learn(field, false);
      }
    } else if (type instanceof Type.Intersection intersection) {
      for (Type member : intersection.members) {
        learn(member, whole);
      }
    } else if (type instanceof Type.Union union) {
      List<Parts> alternatives = new ArrayList<>();
      for (Type member : union.members) {
        Parts copy = copy();
        copy.learn(member, whole);
        alternatives.add(copy);
      }
      addCommon(alternatives);
    } else if (type instanceof Type.Such such) {
      learn(such.variable, whole);
      learn(such.condition);
    } else if (type instanceof Type.Named named) {
      learn(named.definition, named.types, named.values, whole);
    }
  }

  private void learn(Term term, boolean whole) {
    if (term instanceof Term.Variable variable) {
      (whole ? wholes : fields).add(variable);
    } else if (term instanceof Term.Data data) {
      for (Term field : data.fields()) {
        learn(field, false);
      }
    }
  }

  private void learn(Definition definition, List<Type> types, List<Term> values, boolean whole) {
    Parts theirs = definitions.get(definition);
    int type = 0;
    int value = 0;
    for (int i = 0; theirs != null && i < definition.parameters().size(); i++) {
      Binder parameter = definition.parameters().get(i);
      Type argument =
          parameter instanceof Type.Parameter
              ? types.get(type++)
              : new Type.Singleton(values.get(value++));
      if (theirs.wholes.contains(parameter) || theirs.fields.contains(parameter)) {
        learn(argument, whole && theirs.wholes.contains(parameter));
      }
    }
  }

  private void addCommon(List<Parts> alternatives) {
    if (!alternatives.isEmpty()) {
      Parts common = alternatives.get(0);
      for (Parts alternative : alternatives.subList(1, alternatives.size())) {
        common.wholes.retainAll(alternative.wholes);
        common.fields.retainAll(alternative.fields);
        common.owns &= alternative.owns;
      }
      addAll(common);
    }
  }
}
