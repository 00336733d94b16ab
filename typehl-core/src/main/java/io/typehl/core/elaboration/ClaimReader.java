package io.typehl.core.elaboration;

import io.typehl.core.ast.Declaration;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Term;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves entailments and {@code subtype} claims. */
final class ClaimReader {
  private ClaimReader() {}

  static Claim entailment(Declaration.Claim node, Scope scope) {
    return scope.readBinding(
        () -> {
          int mark = scope.mark();
          List<Binder> binders = bind(node.binders(), scope);
          Formula left = AssertionReader.read(node.premise(), scope);
          Formula right = AssertionReader.read(node.conclusion(), scope);
          scope.release(mark);
          return new Claim(binders, left, right, node.form() == Declaration.Form.EXACT_ENTAILS);
        });
  }

  /** Compares the exceptions and aborts of the two sides, and returns what is left to prove. */
  static Obligation inclusion(Declaration.Subtype node, Scope scope) {
    scope.negatesFreely = true;
    return scope.readBinding(
        () -> {
          int mark = scope.mark();
          List<Binder> binders = bind(node.binders(), scope);
          Outcome lower = Outcome.read(node.left(), scope);
          Outcome upper = Outcome.read(node.right(), scope);
          scope.release(mark);
          String missing = missing(lower, upper);
          if (missing != null && scope.findings.errors.isEmpty()) {
            scope.findings.report(
                Diagnostic.error(
                        DiagnosticCode.NOT_PROVED,
                        node.left().span(),
                        "the left side allows " + missing + ", and the right side does not")
                    .withLabel(node.right().span(), "the right side"));
          }
          return new Obligation.Inclusion(binders, lower.values(), upper.values());
        });
  }

  private static @Nullable String missing(Outcome lower, Outcome upper) {
    for (ExceptionKind kind : lower.exceptions()) {
      if (!upper.exceptions().contains(kind)) {
        return kind.equals(ExceptionKind.OTHER_CHECKED)
                || kind.equals(ExceptionKind.OTHER_UNCHECKED)
            ? "exceptions that this program does not declare"
            : "the exception `" + kind.name() + "`";
      }
    }
    return lower.aborts() && !upper.aborts() ? "an abort" : null;
  }

  private static List<Binder> bind(List<io.typehl.core.ast.Binder> nodes, Scope scope) {
    List<Binder> binders = BinderReader.bind(nodes, new ArrayList<>(), scope);
    List<Term.Variable> values = new ArrayList<>();
    for (Binder binder : binders) {
      if (binder instanceof Term.Variable value) {
        values.add(value);
      }
    }
    scope.rivals = values;
    return binders;
  }
}
