package io.typehl.core.monitor;

import io.typehl.core.interpreter.Brief;
import io.typehl.core.interpreter.Environment;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Term;
import io.typehl.core.notation.Notation;
import io.typehl.core.notation.Sugar;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Says what a trial was given and how it failed, in the program's names. */
final class Wording {
  private static final int MAX_NOTES = 3;

  private Wording() {}

  /** Writes what each variable stands for now, as {@code name = meaning}. */
  static List<String> equations(World world, List<? extends Binder> variables, Environment scope) {
    List<String> meanings = meanings(world, variables, scope);
    for (int i = 0; i < meanings.size(); i++) {
      meanings.set(i, variables.get(i).name() + " = " + meanings.get(i));
    }
    return meanings;
  }

  /** Writes what each variable stands for now, so that aliases among them show. */
  static List<String> meanings(World world, List<? extends Binder> variables, Environment scope) {
    List<Object> meanings = new ArrayList<>();
    List<Value> values = new ArrayList<>();
    for (Binder variable : variables) {
      Object meaning = Unknown.resolve(Objects.requireNonNull(scope.meaning(variable)));
      meanings.add(meaning);
      values.add(meaning instanceof Value value ? value : Value.Atom.UNIT);
    }
    List<String> texts = new ArrayList<>();
    for (String value : Brief.each(values)) {
      Object meaning = meanings.get(texts.size());
      texts.add(meaning instanceof Meaning type ? of(type) : value + sharing(world, meaning));
    }
    return texts;
  }

  private static String sharing(World world, Object value) {
    return value instanceof Value.Data cell
            && (cell.arity() == 1 || cell.isArray())
            && cell.isCell()
            && world.right(new Slot(cell, 1)) instanceof Right.Shared shared
        ? " shared at " + of(shared.type())
        : "";
  }

  static String of(Meaning type) {
    return type.resolve() instanceof Meaning.Written written
        ? Notation.PLAIN.show(written.type())
        : "another type";
  }

  /** Says how an outcome breaks the promise of a call, which it does. */
  static String breach(World world, Invocation call, Outcome outcome) {
    if (!(outcome instanceof Outcome.Returned returned)) {
      return Brief.of(outcome)
          + (outcome instanceof Outcome.Raised
              ? ", which the postcondition does not allow there"
              : "");
    }
    String refutation = world.refutation;
    Term.Variable result = call.signature.result();
    Formula broken =
        falsePart(world, call.chosen.postcondition(), call.scope.with(result, returned.value()));
    String text = Notation.PLAIN.show(broken);
    String typing = result.name() + " : ";
    return Brief.of(outcome)
        + (!broken.isJunction() && text.startsWith(typing)
            ? ", which is not " + withArticle(text.substring(typing.length()))
            : ", and then `" + text + "` is false")
        + refutation;
  }

  /** Says which part of a false formula is false, and what its variables are. */
  static String falsehood(World world, Formula formula, Environment scope, String when) {
    String refutation = world.refutation;
    Formula broken = falsePart(world, formula, scope);
    List<Term.Variable> variables = new ArrayList<>();
    for (Term.Variable variable : FreeVariables.of(broken).values()) {
      if (scope.meaning(variable) instanceof Value) {
        variables.add(variable);
      }
    }
    return "`"
        + Notation.PLAIN.show(broken)
        + "` is false"
        + when
        + (variables.isEmpty()
            ? ""
            : ", where " + String.join(", ", equations(world, variables, scope)))
        + refutation;
  }

  /** Returns a conjunct of a false formula that is false alone, or else the whole. */
  private static Formula falsePart(World world, Formula formula, Environment scope) {
    for (Formula part : Sugar.conjuncts(formula)) {
      Search search = Search.test(world);
      if (search.refutes(new Satisfaction(search, part, scope))) {
        return part;
      }
    }
    return formula;
  }

  /** Writes {@code an Int} or {@code a List(T)}, and a type that reads badly so with no article. */
  static String withArticle(String type) {
    boolean name = Character.isUpperCase(type.charAt(0));
    int depth = 0;
    for (int i = 0; i < type.length(); i++) {
      char next = type.charAt(i);
      depth += next == '(' ? 1 : next == ')' ? -1 : 0;
      name &= depth > 0 || next != ' ';
    }
    return (!name ? "of type " : "AEIO".indexOf(type.charAt(0)) >= 0 ? "an " : "a ") + type;
  }

  /** Writes what the stand-ins did, as a condition. */
  static String condition(List<String> notes) {
    return notes.isEmpty()
        ? ""
        : ", if "
            + String.join(", ", notes.subList(0, Math.min(notes.size(), MAX_NOTES)))
            + (notes.size() > MAX_NOTES ? ", and so on" : "");
  }
}
