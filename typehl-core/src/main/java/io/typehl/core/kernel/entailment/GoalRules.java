package io.typehl.core.kernel.entailment;

import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.proof.Step;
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
    return switch (formula.form()) {
      case EXISTS -> foldExistential(goals, goal, (Formula.Exists) formula);
      case IS -> foldMembership(goals, goal, (Formula.Is) formula);
      case EQUAL -> foldEquality(goals, goal, (Formula.Equal) formula);
      case PREDICATE -> replace(goals, goal, Unfolding.of((Formula.Predicate) formula));
      case SUBTYPE -> replace(goals, goal, congruence((Formula.Subtype) formula));
      case OWNS -> replace(goals, goal, everyField(goals.state, (Formula.Owns) formula));
      case SLICE -> goals.replace(goal, Slices.empty((Formula.Slice) formula));
      case LESS, NOT, ALL, EITHER, HAS_FIELD -> null;
    };
  }

  private static @Nullable Goals replace(Goals goals, int goal, @Nullable Formula meaning) {
    return meaning == null ? null : goals.replace(goal, meaning);
  }

  private static Goals foldExistential(Goals goals, int goal, Formula.Exists exists) {
    Goals next = goals.copy();
    Formula body = next.open(exists.variables()).apply(exists.body());
    return next.replace(goal, body);
  }

  private static @Nullable Goals foldMembership(Goals goals, int goal, Formula.Is is) {
    return is.type() instanceof Type.Construct construct
        ? foldFields(goals, goal, is.subject(), construct)
        : replace(goals, goal, Unfolding.of(is.subject(), is.type()));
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

  /** Equal terms are equal, and so are applications and immutable values whose parts are. */
  private static @Nullable Goals foldEquality(Goals goals, int goal, Formula.Equal equal) {
    if (equal.left().equals(equal.right())) {
      return goals.without(goal);
    }
    if (equal.left() instanceof Term.Applied one
        && equal.right() instanceof Term.Applied other
        && one.operation().equals(other.operation())
        && one.arguments().size() == other.arguments().size()) {
      return goals.replace(goal, new Formula.All(equalities(one, other, 0)));
    }
    Constructor constructor = goals.state.constructor(equal.left());
    if (constructor == null
        || constructor.isCell()
        || !constructor.equals(goals.state.constructor(equal.right()))) {
      return null;
    }
    Change change = goals.state.change();
    Term left = new Term.Data(constructor, change.destructure(equal.left(), constructor));
    Term right = new Term.Data(constructor, change.destructure(equal.right(), constructor));
    return goals
        .withState(change.state())
        .replace(goal, new Formula.All(equalities(left, right, 0)));
  }

  private static @Nullable Formula everyField(State state, Formula.Owns owns) {
    Constructor constructor = state.constructor(owns.cell());
    return owns.field() == Formula.EVERY_FIELD && constructor != null && constructor.isCell()
        ? Unfolding.everyField(owns.cell(), constructor)
        : null;
  }

  /** Returns what makes one type a subtype of another of the same form, part by part. */
  private static @Nullable Formula congruence(Formula.Subtype goal) {
    List<Formula> parts = new ArrayList<>();
    if (goal.lower() instanceof Type.Named first
        && goal.upper() instanceof Type.Named second
        && first.definition.equals(second.definition)
        && first.shapeOnly == second.shapeOnly) {
      return arguments(first.definition, first, second);
    } else if (goal.lower() instanceof Type.Construct first
        && goal.upper() instanceof Type.Construct second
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

  /** Compares the arguments of two instances, whose children end with their types and values. */
  private static Formula arguments(Definition definition, Phrase known, Phrase wanted) {
    int first = known instanceof Formula ? 1 : 0;
    List<Formula> parts = equalities(known, wanted, first + definition.variances().size());
    for (int i = 0; i < definition.variances().size(); i++) {
      Type lower = (Type) known.children().get(first + i);
      Type upper = (Type) wanted.children().get(first + i);
      if (definition.variances().get(i).grows()) {
        parts.add(new Formula.Subtype(lower, upper));
      }
      if (definition.variances().get(i).shrinks()) {
        parts.add(new Formula.Subtype(/* lower= */ upper, /* upper= */ lower));
      }
    }
    return new Formula.All(parts);
  }

  private static List<Formula> equalities(Phrase left, Phrase right, int first) {
    List<Formula> parts = new ArrayList<>();
    for (int i = first; i < left.children().size(); i++) {
      parts.add(new Formula.Equal((Term) left.children().get(i), (Term) right.children().get(i)));
    }
    return parts;
  }

  static Goals pick(Goals goals, Step.Pick step) {
    Formula.Either either = Refusal.as(Formula.Either.class, goals.formula(step.goal()));
    return goals.replace(step.goal(), Refusal.at(either.alternatives(), step.alternative()));
  }

  static Goals take(Goals goals, Step.Take step) {
    Refusal.unless(goals.mode != Goals.Mode.PURE, "a pure goal takes nothing");
    Chunk chunk = Refusal.at(goals.state.heap(), step.chunk());
    if (chunk instanceof Chunk.Slice slice) {
      return Slices.take(goals, step, slice);
    }
    Goals rest = goals.withState(goals.state.without(step.chunk(), null, goals.site));
    if (chunk instanceof Chunk.Field field) {
      Formula.Owns owns = Refusal.as(Formula.Owns.class, goals.formula(step.goal()));
      Refusal.unless(owns.field() == field.field(), "the chunk is of another field");
      rest.taken += field.field() == Formula.EVERY_FIELD ? 0 : 1;
      Formula content = new Formula.Is(field.content(), owns.content());
      return rest.replace(step.goal(), both(goals.state, field.cell(), owns.cell(), content));
    }
    Formula.Predicate known = Refusal.as(Chunk.Instance.class, chunk).formula();
    Formula.Predicate wanted = Refusal.as(Formula.Predicate.class, goals.formula(step.goal()));
    Refusal.unless(
        known.definition().equals(wanted.definition()), "the chunk is of another predicate");
    Formula alike = arguments(known.definition(), known, wanted);
    return rest.replace(step.goal(), both(goals.state, known.root(), wanted.root(), alike));
  }

  private static Formula both(State state, Term left, Term right, Formula other) {
    return state.find(left).equals(state.find(right))
        ? other
        : new Formula.All(new Formula.Equal(left, right), other);
  }

  /**
   * Sharing gives up the field (rule 2). The content is checked once the field is shared, which
   * lets a cycle of cells be shared at once; no rule reads a shared field meanwhile. An axiom may
   * take a shared field's content for granted, so beside such a one the content must be known to
   * fit beforehand.
   */
  static Goals share(Goals goals, int goal, Theory theory) {
    Formula.Is is = Refusal.as(Formula.Is.class, goals.formula(goal));
    Type.Construct type = Refusal.as(Type.Construct.class, is.type());
    int field = type.sharedField();
    if (field >= 0 && type.constructor.equals(Constructor.ARRAY)) {
      return Slices.share(goals, goal, is, type.fields.get(field));
    }
    boolean allowed = goals.mode == Goals.Mode.FRAMING && !is.mentionsPlaceholder() && field >= 0;
    Refusal.unless(
        allowed && type.constructor.equals(goals.state.constructor(is.subject())),
        "the goal is not one that sharing a field meets");
    Type content = type.fields.get(field);
    int index = goals.state.indexOfField(is.subject(), field);
    Chunk.Field chunk = (Chunk.Field) Refusal.at(goals.state.heap(), index);
    Formula fits = new Formula.Is(chunk.content(), content);
    Refusal.unless(
        !theory.trustsSharedContents() || goals.state.holds(fits),
        "an axiom could be used on the field before its content is checked");
    Goals rest = goals.withState(goals.state.without(index, content, goals.site).assume(is));
    rest.taken++;
    return rest.replace(goal, fits);
  }

  static Goals subsume(Goals goals, Step.Subsume step) {
    Formula.Is is = Refusal.as(Formula.Is.class, goals.formula(step.goal()));
    Formula known = new Formula.Is(is.subject(), step.known());
    Refusal.unless(
        goals.state.holds(Admission.closed(goals.state, known)),
        "the value is not known to have the type");
    return goals.replace(step.goal(), new Formula.Subtype(step.known(), is.type()));
  }

  static Goals rewrite(Goals goals, Step.Rewrite step) {
    Formula.Is is = Refusal.as(Formula.Is.class, goals.formula(step.goal()));
    Formula equal = new Formula.Equal(is.subject(), Admission.closed(goals.state, step.other()));
    Formula member = new Formula.Is(step.other(), is.type());
    return goals.replace(step.goal(), new Formula.All(equal, member));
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
      Term.Variable member = change.fresh("value", subtype, subtype.lower());
      return goals.apart(change.state(), new Formula.Is(member, subtype.upper()));
    }
    return goals.apart(goals.state, formula);
  }

  /**
   * Returns what {@link Step.Refute} must prove. The negation must last, as any fact must (rule 5).
   */
  public static Goals refuting(Goals goals, int goal) {
    Formula negation = Formula.not(pureGoal(goals, goal));
    Refusal.unless(Admission.admits(goals.state, negation), "the goal's negation is not stable");
    return goals.apart(goals.state.assume(negation), Formulas.FALSE);
  }

  static Formula pureGoal(Goals goals, int goal) {
    Formula formula = goals.formula(goal);
    Refusal.unless(
        formula.isPure() && !formula.mentionsPlaceholder(), "the goal is not pure and closed");
    return formula;
  }
}
