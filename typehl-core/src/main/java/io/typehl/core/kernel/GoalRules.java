package io.typehl.core.kernel;

import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.logic.Variance;
import io.typehl.core.state.Change;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import io.typehl.core.state.Unfolding;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rules that replace one goal with goals that suffice for it. See {@link Step} for each. */
public final class GoalRules {
  private GoalRules() {}

  static Goals decide(Goals goals, int goal) {
    Formula formula = goals.formula(goal);
    Refusal.unless(
        !formula.mentionsPlaceholder() && goals.state.holds(formula), "a goal is not decided");
    return goals.without(goal);
  }

  /** Returns the result of {@link Step.Fold}, or null if the goal has no layer to remove. */
  public static @Nullable Goals fold(Goals goals, int goal) {
    Formula formula = goals.formula(goal);
    if (formula instanceof Formula.Exists exists) {
      Bindings placeholders = new Bindings();
      int next = goals.nextPlaceholder;
      for (Term.Variable variable : exists.variables()) {
        placeholders.bind(variable, new Term.Variable(next++, variable.name(), null));
      }
      Goals opened = goals.replace(goal, placeholders.apply(exists.body()));
      opened.nextPlaceholder = next;
      return opened;
    } else if (formula instanceof Formula.Is is && is.type() instanceof Type.Construct construct) {
      return foldFields(goals, goal, is.subject(), construct);
    } else if (formula instanceof Formula.Equal equal) {
      return foldEquality(goals, goal, equal);
    }
    Formula meaning = null;
    if (formula instanceof Formula.Is is) {
      meaning = Unfolding.of(is.subject(), is.type());
    } else if (formula instanceof Formula.Predicate instance) {
      meaning = Unfolding.of(instance);
    } else if (formula instanceof Formula.Subtype subtype) {
      meaning = congruence(subtype.lower(), subtype.upper());
    } else if (formula instanceof Formula.Owns owns && owns.field() == Formula.EVERY_FIELD) {
      meaning = everyField(goals.state, owns.cell());
    }
    return meaning == null ? null : goals.replace(goal, meaning);
  }

  private static @Nullable Goals foldFields(
      Goals goals, int goal, Term subject, Type.Construct type) {
    if (!type.constructor.equals(goals.state.constructor(subject))) {
      return null;
    }
    Change change = goals.state.change();
    List<Term> fields = change.destructure(subject, type.constructor);
    List<Formula> parts = new ArrayList<>();
    for (int field = 0; field < fields.size(); field++) {
      Type content = type.fields.get(field);
      if (type.shares(field)) {
        parts.add(new Formula.Is(subject, Types.sharedAt(type.constructor, field, content)));
      } else if (!type.constructor.isMutable(field) && !content.equals(Types.ANY)) {
        parts.add(new Formula.Is(fields.get(field), content));
      }
    }
    return goals.withState(change.state()).replace(goal, new Formula.All(parts));
  }

  /** Equal terms are equal, and immutable values are equal if their fields are. */
  private static @Nullable Goals foldEquality(Goals goals, int goal, Formula.Equal equal) {
    if (equal.left().equals(equal.right())) {
      return goals.without(goal);
    }
    Constructor constructor = goals.state.constructor(equal.left());
    if (constructor == null
        || constructor.isCell()
        || !constructor.equals(goals.state.constructor(equal.right()))) {
      return null;
    }
    Change change = goals.state.change();
    List<Term> left = change.destructure(equal.left(), constructor);
    List<Term> right = change.destructure(equal.right(), constructor);
    return goals.withState(change.state()).replace(goal, new Formula.All(equalities(left, right)));
  }

  private static @Nullable Formula everyField(State state, Term cell) {
    Constructor constructor = state.constructor(cell);
    if (constructor == null || !constructor.isCell()) {
      return null;
    }
    List<Formula> parts = new ArrayList<>();
    for (int field = 0; field < constructor.arity(); field++) {
      if (constructor.isMutable(field)) {
        parts.add(new Formula.Owns(cell, field, Types.ANY));
      }
    }
    return new Formula.All(parts);
  }

  /** Returns what makes one type a subtype of another of the same form, part by part. */
  private static @Nullable Formula congruence(Type lower, Type upper) {
    List<Formula> parts = new ArrayList<>();
    if (lower instanceof Type.Named first
        && upper instanceof Type.Named second
        && first.definition.equals(second.definition)
        && first.shapeOnly == second.shapeOnly) {
      return arguments(first.definition, first.types, first.values, second.types, second.values);
    } else if (lower instanceof Type.Construct first
        && upper instanceof Type.Construct second
        && first.constructor.equals(second.constructor)) {
      for (int field = 0; field < first.fields.size(); field++) {
        if (second.shares(field) && !first.shares(field)) {
          return null;
        }
        if (second.shares(field) || !first.constructor.isMutable(field)) {
          parts.add(new Formula.Subtype(first.fields.get(field), second.fields.get(field)));
        }
        if (second.shares(field)) {
          parts.add(new Formula.Subtype(second.fields.get(field), first.fields.get(field)));
        }
      }
      return new Formula.All(parts);
    }
    return null;
  }

  private static Formula arguments(
      Definition definition,
      List<Type> knownTypes,
      List<Term> knownValues,
      List<Type> types,
      List<Term> values) {
    List<Formula> parts = equalities(knownValues, values);
    for (int i = 0; i < types.size(); i++) {
      Variance variance = definition.variances().get(i);
      if (variance.grows()) {
        parts.add(new Formula.Subtype(knownTypes.get(i), types.get(i)));
      }
      if (variance.shrinks()) {
        parts.add(new Formula.Subtype(types.get(i), knownTypes.get(i)));
      }
    }
    return new Formula.All(parts);
  }

  private static List<Formula> equalities(List<Term> left, List<Term> right) {
    List<Formula> parts = new ArrayList<>();
    for (int i = 0; i < left.size(); i++) {
      parts.add(new Formula.Equal(left.get(i), right.get(i)));
    }
    return parts;
  }

  static Goals pick(Goals goals, Step.Pick step) {
    return goals.replace(
        step.goal(),
        Refusal.at(
            Refusal.as(Formula.Either.class, goals.formula(step.goal())).alternatives(),
            step.alternative()));
  }

  static Goals take(Goals goals, Step.Take step) {
    Refusal.unless(goals.mode != Goals.Mode.PURE, "a pure goal takes nothing");
    Chunk chunk = Refusal.at(goals.state.heap(), step.chunk());
    Goals rest = goals.withState(goals.state.without(step.chunk(), null, goals.site));
    if (chunk instanceof Chunk.Field field) {
      Formula.Owns owns = Refusal.as(Formula.Owns.class, goals.formula(step.goal()));
      Refusal.unless(owns.field() == field.field(), "the chunk is of another field");
      rest.taken++;
      Formula content = new Formula.Is(field.content(), owns.content());
      return rest.replace(step.goal(), both(goals.state, field.cell(), owns.cell(), content));
    }
    Formula.Predicate known = Refusal.as(Chunk.Instance.class, chunk).formula();
    Formula.Predicate wanted = Refusal.as(Formula.Predicate.class, goals.formula(step.goal()));
    Refusal.unless(
        known.definition().equals(wanted.definition()), "the chunk is of another predicate");
    Formula alike =
        arguments(
            known.definition(), known.types(), known.values(), wanted.types(), wanted.values());
    return rest.replace(step.goal(), both(goals.state, known.root(), wanted.root(), alike));
  }

  private static Formula both(State state, Term left, Term right, Formula other) {
    return state.find(left).equals(state.find(right))
        ? other
        : new Formula.All(List.of(new Formula.Equal(left, right), other));
  }

  /**
   * Sharing gives up the field (rule 2). The content is checked once the field is shared, which
   * lets a cycle of cells be shared at once; no rule reads a shared field meanwhile.
   */
  static Goals share(Goals goals, int goal) {
    Formula.Is is = Refusal.as(Formula.Is.class, goals.formula(goal));
    Type.Construct type = Refusal.as(Type.Construct.class, is.type());
    int field = 0;
    while (field < type.fields.size() - 1 && !type.shares(field)) {
      field++;
    }
    Type content = Refusal.at(type.fields, field);
    Refusal.unless(
        goals.mode == Goals.Mode.FRAMING
            && !is.mentionsPlaceholder()
            && type.shares(field)
            && type.equals(Types.sharedAt(type.constructor, field, content))
            && type.constructor.equals(goals.state.constructor(is.subject())),
        "the goal is not one that sharing a field meets");
    int index = goals.state.indexOfField(is.subject(), field);
    Chunk.Field chunk = (Chunk.Field) Refusal.at(goals.state.heap(), index);
    Goals rest = goals.withState(goals.state.without(index, content, goals.site).assume(is));
    rest.taken++;
    return rest.replace(goal, new Formula.Is(chunk.content(), content));
  }

  /**
   * Whether {@link Step.Share} is sound beside a theory. An axiom may take a shared field's content
   * for granted, so beside such a one the content must be known to fit before the field is shared.
   */
  public static boolean mayShare(Goals goals, int goal, Theory theory) {
    if (!theory.trustsSharedContents()) {
      return true;
    }
    Goals shared = share(goals, goal);
    return goals.state.holds(shared.formula(goal));
  }

  static Goals subsume(Goals goals, Step.Subsume step) {
    Formula.Is is = Refusal.as(Formula.Is.class, goals.formula(step.goal()));
    Formula known = new Formula.Is(is.subject(), step.known());
    Refusal.unless(
        Placeholders.isAdmissible(goals.state, known) && goals.state.holds(known),
        "the value is not known to have the type");
    return goals.replace(step.goal(), new Formula.Subtype(step.known(), is.type()));
  }

  static Goals rewrite(Goals goals, Step.Rewrite step) {
    Formula.Is is = Refusal.as(Formula.Is.class, goals.formula(step.goal()));
    Refusal.unless(
        Placeholders.isAdmissible(goals.state, new Formula.Equal(step.other(), step.other())),
        "the term is not in scope");
    return goals.replace(
        step.goal(),
        new Formula.All(
            List.of(
                new Formula.Equal(is.subject(), step.other()),
                new Formula.Is(step.other(), is.type()))));
  }

  static Goals promised(Goals goals, int goal) {
    Refusal.unless(isPromised(goals, goals.formula(goal)), "the function type is not being proved");
    return goals.without(goal);
  }

  /** Whether the formula is one that an enclosing {@link Step.Expand} is proving. */
  public static boolean isPromised(Goals goals, Formula formula) {
    for (Formula.Is promise : goals.promises) {
      if (formula instanceof Formula.Is is
          && resolved(goals.state, promise).equals(resolved(goals.state, is))) {
        return true;
      }
    }
    return false;
  }

  private static Formula resolved(State state, Formula formula) {
    Bindings representatives = new Bindings();
    for (Term.Variable variable : FreeVariables.of(formula).values()) {
      representatives.bind(variable, state.resolve(variable));
    }
    return representatives.apply(formula);
  }

  /** Returns what {@link Step.Apart} must prove. Inclusion is shown with no heap, so it lasts. */
  public static Goals apart(Goals goals, int goal) {
    Formula formula = pureGoal(goals, goal);
    if (formula instanceof Formula.Subtype subtype) {
      Change change = goals.state.withoutHeap().change();
      Term.Variable member = change.fresh("value", subtype.lower());
      return goals.apart(change.state(), new Formula.Is(member, subtype.upper()));
    }
    return goals.apart(goals.state, formula);
  }

  /**
   * Returns what {@link Step.Refute} must prove. The negation must last, as any fact must (rule 5).
   */
  public static Goals refuting(Goals goals, int goal) {
    Formula negation = Formula.not(pureGoal(goals, goal));
    Refusal.unless(
        Placeholders.isAdmissible(goals.state, negation), "the goal's negation is not stable");
    return goals.apart(goals.state.assume(negation), Formulas.FALSE);
  }

  static Formula pureGoal(Goals goals, int goal) {
    Formula formula = goals.formula(goal);
    Refusal.unless(
        formula.isPure() && !formula.mentionsPlaceholder(), "the goal is not pure and closed");
    return formula;
  }
}
