package io.typehl.core.explanation;

import io.typehl.core.ast.Compound;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Flow;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Statement;
import io.typehl.core.elaboration.Locals;
import io.typehl.core.elaboration.Violation;
import io.typehl.core.logic.Term;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Words the errors of assignments, jumps and effects that stand where they may not. */
final class Misplaced {
  private Misplaced() {}

  static Diagnostic assignment(Violation violation, Surroundings around) {
    if (around.parent(violation.node()) instanceof Expression.Construct built) {
      return malformed(
          built,
          "a field is not named with `=`",
          "write a colon, as in `" + built.constructor().text() + "(name: value)`");
    }
    Name name = ((Flow.AssignVariable) violation.node()).variable();
    String quoted = Refusals.quote(name);
    List<String> variables = new ArrayList<>();
    for (Locals entry = violation.locals(); entry != null; entry = entry.outer()) {
      Node origin = entry.local().meaning() instanceof Term ? entry.local().origin() : null;
      if (origin != null && entry.local().name().equals(name.text())) {
        return fixed(name, origin);
      } else if (origin != null) {
        variables.add(entry.local().name());
      }
    }
    Diagnostic error = new Spelling(name).among(variables).unknown("`var`");
    return malformed(
        name,
        error.message(),
        error
            .help()
            .orElse("declare " + quoted + " first, as in `var " + name.text() + " = ... in`"));
  }

  private static Diagnostic fixed(Name name, Node origin) {
    String quoted = Refusals.quote(name);
    String copy = "`var " + name.text() + " = " + name.text() + " in`";
    if (origin instanceof Flow.For loop) {
      return malformed(
              name,
              quoted + " counts the turns of a `for`, and cannot be assigned",
              "use a `var` and a `while`")
          .withLabel(loop.variable().span(), "declared here");
    } else if (origin instanceof Statement statement && statement.kind() == Statement.Kind.LET) {
      return malformed(
              name,
              quoted + " is not a `var`, so it cannot be assigned",
              "declare it with `var`; to write a `Ref`, use `:=`, and to compare, `==`")
          .withLabel(statement.name().orElseThrow().span(), "declared with `let`");
    }
    return malformed(
        name,
        quoted + " is not a `var`, so it cannot be assigned",
        "copy it with " + copy + "; to write a `Ref`, use `:=`, and to compare, `==`");
  }

  static Diagnostic jump(Node node) {
    String walls = "a jump cannot leave a function or a side of `par`";
    if (node instanceof Flow.Return) {
      return malformed(
          node,
          "`return` cannot leave a side of `par`",
          "store the result, and return it after the `par`");
    }
    boolean breaks = node instanceof Flow.Break;
    Optional<Name> label =
        node instanceof Flow.Break jump ? jump.label() : ((Flow.Continue) node).label();
    String word = breaks ? "`break`" : "`continue`";
    if (label.isEmpty()) {
      return malformed(
              node,
              word + " is not in the body of a loop",
              "put it in a `while` or a `for`, or leave the function with `return`")
          .withNote(walls);
    }
    String written = "@" + label.get().text();
    return malformed(
            node,
            "no "
                + (breaks ? "loop or block" : "loop")
                + " around this "
                + word
                + " has the label `"
                + written
                + "`",
            "write `" + written + "` before the loop that is meant")
        .withNote(walls);
  }

  static Diagnostic effect(Node node) {
    return malformed(
            node,
            "a measure may not " + effectOf(node),
            "declare it with `def`, if no type or assertion needs to call it")
        .withNote("a measure is a total function of its arguments alone");
  }

  private static String effectOf(Node node) {
    if (node instanceof Expression.Call call) {
      return call.function() instanceof Expression.Variable callee
          ? "call " + Refusals.quote(callee.name()) + ", which is not a measure"
          : "call a function that is not a measure";
    } else if (node instanceof Flow.While || node instanceof Flow.For) {
      return "loop";
    } else if (node instanceof Expression.Lambda) {
      return "make a function";
    } else if (node instanceof Expression.Parallel) {
      return "use `par`";
    } else if (node instanceof Expression.Raise
        || node instanceof Expression.DynamicCast
        || node instanceof Expression.Try
        || node instanceof Flow.Finally) {
      return "raise or catch an exception";
    } else if (node instanceof Expression.Construct || node instanceof Compound.ConstructNamed) {
      return "allocate a cell";
    }
    return "read or write a `mut` field or an element";
  }

  private static Diagnostic malformed(Node node, String message, String help) {
    return Diagnostic.error(DiagnosticCode.MALFORMED, node.span(), message).withHelp(help);
  }
}
