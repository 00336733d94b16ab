package io.typehl.core.elaboration;

import io.typehl.core.ast.Declaration;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Term;
import io.typehl.core.problem.Problem;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves entailments and {@code subtype} claims. */
final class ClaimReader {
  private ClaimReader() {}

  static Obligation read(Declaration.Claim node, Scope scope) {
    List<Binder> binders = bind(node.binders(), scope);
    Formula left = AssertionReader.read(node.premise(), scope);
    Formula right = AssertionReader.read(node.conclusion(), scope);
    boolean exact = node.form() == Declaration.Form.EXACT_ENTAILS;
    return new Obligation.Entailment(new Claim(binders, left, right, exact));
  }

  /** Compares the exceptions and aborts of the two sides, and returns what is left to prove. */
  static Obligation read(Declaration.Subtype node, Scope scope) {
    scope.negatesFreely = true;
    List<Binder> binders = bind(node.binders(), scope);
    Outcome lower = TypeReader.readOutcome(node.left(), scope);
    Outcome upper = TypeReader.readOutcome(node.right(), scope);
    Set<ExceptionKind> missing = new LinkedHashSet<>(lower.exceptions());
    missing.removeAll(upper.exceptions());
    if (scope.findings.wellFormed && (!missing.isEmpty() || (lower.aborts() && !upper.aborts()))) {
      scope.report(Problem.WIDER_OUTCOME, node, missing.toArray());
    }
    return new Obligation.Inclusion(binders, lower.values(), upper.values());
  }

  /** Returns what an obligation says as one entailment, if it comes from a claim. */
  static @Nullable Claim claimOf(@Nullable Obligation obligation) {
    if (obligation instanceof Obligation.Inclusion inclusion) {
      return inclusion.claim(false);
    }
    return obligation instanceof Obligation.Entailment entailment ? entailment.claim() : null;
  }

  private static List<Binder> bind(List<io.typehl.core.ast.Binder> nodes, Scope scope) {
    List<Binder> binders = new BinderReader(nodes, scope).binders;
    scope.rivals = Lists.filter(binders, Term.Variable.class::isInstance);
    return binders;
  }
}
