package io.typehl.core.explanation;

import io.typehl.core.ast.Compound;
import io.typehl.core.ast.Span;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import io.typehl.core.search.Heads;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Explains a read or a write that may abort. */
final class FieldMessage {
  private final Scene scene;
  private final Term subject;
  private final Span span;
  private final int field;
  private final String name;

  FieldMessage(Scene scene, Term subject) {
    this.scene = scene;
    this.subject = subject;
    this.span = scene.place(scene.demand().code());
    this.field = RaceMessage.fieldOf(scene.demand().code());
    this.name = scene.naming().quote(subject);
  }

  /** Returns the quoted name of the field that an expression uses, if it gives one. */
  static @Nullable String nameOf(@Nullable Code code) {
    if (code instanceof Code.Read read && read.source() instanceof Compound.ReadNamedField node) {
      return Refusals.quote(node.field());
    }
    return code instanceof Code.Write write
            && write.source() instanceof Compound.WriteNamedField node
        ? Refusals.quote(node.field())
        : null;
  }

  /** Returns "field 2", or "field `balance`" if the failing expression calls it that. */
  static String called(Scene scene, int field) {
    Code site = scene.demand().code();
    String name = RaceMessage.fieldOf(site) == field ? nameOf(site) : null;
    return "field " + (name != null ? name : field + 1);
  }

  /** Explains that the subject may be built by no constructor with a field of the name. */
  Diagnostic unnamed() {
    Diagnostic diagnostic = error(name + " may have no " + called(scene, field));
    List<Type> heads =
        new ArrayList<>(Heads.of(scene.state().subtyping(), scene.state().typeOf(subject)));
    heads.removeIf(
        head ->
            scene
                .state()
                .subtyping()
                .isEmpty(Types.intersection(head, scene.state().typeOf(subject))));
    Code site = scene.demand().code();
    Constructor needed =
        site instanceof Code.Write write
            ? write.needs()
            : site instanceof Code.Read read ? read.needs() : null;
    if (needed != null && !Examples.isOpen(heads)) {
      heads.remove(Types.builtBy(needed));
      diagnostic = diagnostic.withNote("it may be " + scene.naming().quote(Types.union(heads)));
    } else {
      diagnostic = scene.withFacts(diagnostic, scene.knowns().of(subject));
    }
    String slip = needed == null ? null : Slips.help(scene, subject, Types.builtBy(needed));
    return diagnostic.withHelp(
        slip != null
            ? slip
            : "match on "
                + name
                + " first, or give it a type whose constructors all have that field");
  }

  Diagnostic diagnostic(Formula goal) {
    Diagnostic race = new RaceMessage(scene).withRival(subject, field);
    Constructor constructor = scene.state().constructor(subject);
    History history = new History(scene);
    if (race != null) {
      return race;
    } else if (goal instanceof Formula.HasField has) {
      return missing(has.field(), constructor);
    } else if (goal instanceof Formula.Is is) {
      String headline =
          history.field(subject, field)
              + " is shared at "
              + scene.naming().quote(is.type())
              + ", so a write must keep that type";
      Diagnostic diagnostic =
          history.shared(
              new Unmet(scene, new Blame(is))
                  .diagnostic(DiagnosticCode.PRECONDITION, span, headline),
              subject,
              field);
      String slip = Slips.help(scene, is.subject(), is.type());
      return diagnostic.withHelp(
          slip != null
              ? slip
              : "share it at a wider type, or own it with `|->`: an owned field may change its type");
    } else if (constructor != null && constructor.isTuple()) {
      return error("a tuple cannot be written")
          .withHelp("build a new tuple, or keep it in a `var`");
    } else if (constructor != null
        && field >= 0
        && field < constructor.arity()
        && !constructor.isMutable(field)) {
      return error(
              called(scene, field)
                  + " of `"
                  + constructor.name()
                  + "` is not `mut`, so it cannot be written")
          .withHelp("declare the field `mut`, or build a new `" + constructor.name() + "`");
    }
    return history.missing(
        error(
            "cannot write "
                + history.field(subject, field)
                + ", which is neither owned here nor shared at a known type"),
        subject,
        field);
  }

  private Diagnostic error(String message) {
    return Diagnostic.error(DiagnosticCode.PRECONDITION, span, message);
  }

  private Diagnostic missing(int wanted, @Nullable Constructor constructor) {
    List<Formula> facts = scene.knowns().of(subject);
    if (scene.operand(subject) instanceof Code.Value literal
        && literal.term() instanceof Term.Numeral) {
      return error(name + " has no field " + (wanted + 1))
          .withHelp("the only numbers are integers, and a dot reads a field");
    } else if (Constructor.ARRAY.equals(constructor)) {
      return error(name + " is an array, which has elements and no fields")
          .withHelp(
              "write "
                  + Phrases.quote(scene.naming().show(subject) + ".[" + wanted + "]")
                  + "; elements count from 0");
    } else if (constructor != null && wanted >= constructor.arity()) {
      String has =
          constructor.arity() == 0
              ? "no fields"
              : constructor.arity() == 1 ? "1 field" : constructor.arity() + " fields";
      return scene
          .withFacts(error(name + " has no field " + (wanted + 1)), facts)
          .withHelp(
              (constructor.isTuple() ? "this tuple" : "`" + constructor.name() + "`")
                  + " has "
                  + has
                  + ", and fields count from 1");
    }
    Diagnostic diagnostic =
        scene.withFacts(error(name + " may have no field " + (wanted + 1)), facts);
    List<Type> lacking =
        new ArrayList<>(Heads.of(scene.state().subtyping(), scene.state().typeOf(subject)));
    boolean open = Examples.isOpen(lacking);
    lacking.removeIf(
        head -> open || (head instanceof Type.Construct built && wanted < built.fields.size()));
    if (!lacking.isEmpty()) {
      diagnostic = diagnostic.withNote("it may be " + scene.naming().quote(Types.union(lacking)));
    }
    if (open && History.isOwned(scene.state(), subject)) {
      return diagnostic.withHelp(
          "ask for that field too, or for the whole cell, with `|->` in the guard");
    }
    return Phrases.help(
        new Hints(scene).suggest(diagnostic, new Formula.HasField(subject, wanted)),
        "match on " + name + " first, to learn its constructor");
  }
}
