package io.typehl.core.explanation;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.notation.Sugar;
import io.typehl.core.report.Diagnostic;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Explains a goal about a value argument of a predicate that nothing in the program names. */
final class Indices {
  private final Scene scene;
  private final Blame blame;
  private final Naming naming;

  /**
   * The instance that says what a nameless value of the blamed conjunct is, and which argument that
   * is.
   */
  private @Nullable Formula source;

  private int position;

  Indices(Scene scene, Blame blame) {
    this.scene = scene;
    this.blame = blame;
    this.naming = scene.naming();
    for (Term.Variable unknown : FreeVariables.of(blame.conjunct()).values()) {
      for (Formula earlier : unknown.isLocal() ? blame.earlier() : knownInstances(unknown)) {
        if (source == null && Sugar.arguments(earlier).contains(unknown)) {
          source = earlier;
          position = Sugar.arguments(earlier).indexOf(unknown);
        }
      }
    }
  }

  /**
   * Returns the blamed conjunct, with the one that says what its unknown is if it only compares.
   */
  Formula goal() {
    if (source == null || Blame.isClosed(source) || Blame.subjectOf(blame.conjunct()) != null) {
      return blame.conjunct();
    }
    Bindings blanks = new Bindings();
    FreeVariables.of(source).types().stream()
        .filter(Binder::isLocal)
        .forEach(type -> blanks.bind(type, Types.UNSPECIFIED));
    return new Formula.Exists(
        List.of((Term.Variable) Sugar.arguments(source).get(position)),
        new Formula.All(List.of(blanks.apply(source), blame.conjunct())));
  }

  Diagnostic explain(Diagnostic plain) {
    Definition definition = source == null ? null : Cause.definitionOf(source);
    Term subject = source == null ? null : Blame.subjectOf(source);
    if (source == null || definition == null || subject == null || plain.help().isPresent()) {
      return plain;
    }
    Term unknown = Sugar.arguments(source).get(position);
    Term other = Blame.subjectOf(blame.conjunct());
    String name = naming.quote(subject);
    String parameter = Phrases.quote(definition.valueParameters().get(position).name());
    boolean counts = countsElements(definition, position);
    if (other != null) {
      boolean alike =
          definition.equals(Cause.definitionOf(blame.conjunct()))
              && Sugar.arguments(blame.conjunct()).get(position).equals(unknown)
              && scene.probe().meets(scene.state(), blame.open(), List.of(blame.conjunct()));
      return !alike
          ? plain
          : plain
              .withNote(
                  name
                      + " and "
                      + naming.quote(other)
                      + " may differ in "
                      + (counts ? "length" : "their " + parameter))
              .withHelp(
                  "give the types of both one binder for it, as in "
                      + example(definition, subject));
    }
    String note = "the type of " + name + " does not say what its " + parameter + " is";
    if (counts && blame.conjunct() instanceof Formula.Less less && less.right().equals(unknown)) {
      note =
          name
              + " may have "
              + (less.strict() ? "no more than " : "fewer than ")
              + (less.left() instanceof Term.Numeral
                  ? naming.show(less.left())
                  : naming.quote(less.left()))
              + " elements";
    }
    if (Blame.isClosed(source) && !scene.isParameter(subject)) {
      // A postcondition may say much of the value, and still not enough.
      return counts ? plain.withNote(note) : plain;
    }
    return !scene.isParameter(subject)
        ? forgotten(scene, plain.withNote(note), source, position)
        : plain
            .withNote(note)
            .withHelp(
                "name it with a binder in the type of "
                    + name
                    + ", as in "
                    + example(definition, subject)
                    + ", and ask for "
                    + naming.quote(blame.conjunct())
                    + " in the guard");
  }

  /** Returns the definition applied to the subject's own type arguments, and to a new binder. */
  private String example(Definition definition, Term subject) {
    List<Type> known =
        scene.knowns().typeOf(subject) instanceof Type.Named named
                && named.types.size() == definition.typeParameters().size()
            ? named.types
            : null;
    StringJoiner text = new StringJoiner(", ", definition.name() + "(", ")");
    for (Binder parameter : definition.parameters()) {
      text.add(
          parameter.equals(definition.valueParameters().get(position))
              ? naming.show(Sugar.arguments(Objects.requireNonNull(source)).get(position))
              : known != null && parameter instanceof Type.Parameter
                  ? naming.show(known.get(definition.typeParameters().indexOf(parameter)))
                  : "_");
    }
    return Phrases.quote(text.toString());
  }

  /**
   * Whether the definition recurs once, with one less for the argument, on a node that holds
   * something.
   */
  private static boolean countsElements(Definition definition, int position) {
    List<Phrase> parts = new ArrayList<>();
    if (definition.body() != null) {
      parts.add(definition.body());
    }
    List<Term> recursive = new ArrayList<>();
    boolean holds = false;
    for (int index = 0; index < parts.size(); index++) {
      Phrase part = parts.get(index);
      parts.addAll(part.children());
      holds |= part instanceof Type.Construct built && built.fields.size() > 1;
      if (part instanceof Type.Named named
          && named.definition.equals(definition)
          && !named.values.isEmpty()) {
        recursive.add(named.values.get(position));
      } else if (part instanceof Formula.Predicate owned && owned.definition().equals(definition)) {
        recursive.add(owned.values().get(position));
      }
    }
    Term count = definition.valueParameters().get(position);
    return holds
        && parts.contains(new Formula.Equal(count, Term.of(0)))
        && recursive.equals(List.of(Linear.minus(count, Term.of(1))));
  }

  /**
   * Says that an argument of a known instance, or else of the wanted one, was written as {@code _}.
   */
  static Diagnostic forgotten(
      Scene scene, Diagnostic diagnostic, @Nullable Formula known, int position) {
    Definition definition = known == null ? null : Cause.definitionOf(known);
    if (known == null || definition == null) {
      return Phrases.help(diagnostic, "a `_` in a type forgets that value: name it with a binder");
    }
    String parameter = Phrases.quote(definition.valueParameters().get(position).name());
    Term subject = Blame.subjectOf(known);
    Code origin = subject == null ? null : scene.origin(subject);
    String where =
        (origin != null ? origin : subject instanceof Term.Variable value ? value.origin() : null)
                instanceof Code.Call call
            ? "the result type of " + Phrases.quote(Phrases.text(call.callee()))
            : subject == null ? "its type" : "the type of " + scene.naming().quote(subject);
    return Phrases.help(
        diagnostic,
        where
            + " forgets the "
            + parameter
            + " of `"
            + definition.name()
            + "`, as `_` does: name it there with a binder");
  }

  /**
   * Returns the first instance that has a nameless value of a comparison as an argument, if any.
   */
  private List<Formula> knownInstances(Term.Variable value) {
    boolean nameless =
        scene.state().hasInScope(FreeVariables.of(value))
            && !value.isPlaceholder()
            && !naming.isCalledByName(value);
    return nameless && blame.conjunct() instanceof Formula.Less
        ? scene.knowns().indexedBy(value)
        : List.of();
  }
}
