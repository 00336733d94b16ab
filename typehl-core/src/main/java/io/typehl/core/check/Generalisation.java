package io.typehl.core.check;

import static java.util.Objects.requireNonNull;

import io.typehl.core.ast.Binder;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Parameter;
import io.typehl.core.ast.Signature;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.elaboration.Resolved;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.review.Assembly;
import io.typehl.core.review.Review;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Restates a function whose binders range over very many choices of class instances, with some of
 * them as plain type variables. A body that meets its signature for every type within a class's
 * union meets it for each instance, so a proof of the restated function is one of the function.
 */
final class Generalisation {
  private static final int MOST_ENUMERATED = 1_024;

  private Generalisation() {}

  /**
   * Returns the stronger obligations that are worth trying first, the one with fewest cases first.
   */
  static List<Obligation> of(
      Assembly assembly, Review review, int position, Obligation written, Budget budget) {
    if (!(written instanceof Obligation.Function obligation
        && assembly.get(position) instanceof Declaration.Function function
        && function.role() == Declaration.Role.DEF
        && function.signature().binders().size() > 1)) {
      return List.of();
    }
    long choices = 1;
    Set<String> plain = new HashSet<>();
    for (io.typehl.core.logic.Binder binder :
        obligation.function().signature().cases().get(0).binders()) {
      choices = Math.min(Integer.MAX_VALUE, choices * Math.max(1, binder.instances().size()));
      if (!binder.instances().isEmpty() && !(binder.instances().get(0) instanceof Type.Operator)) {
        plain.add(binder.name());
      }
    }
    if (choices <= MOST_ENUMERATED) {
      return List.of();
    }
    Set<String> idle = new HashSet<>(plain);
    Set<String> inBody = new HashSet<>(Vocabulary.mentioned(function.body()));
    idle.removeAll(inBody);
    for (Parameter parameter : function.signature().parameters()) {
      if (inBody.contains(parameter.name().text())) {
        Vocabulary.mentioned(parameter).forEach(idle::remove);
      }
    }
    List<Obligation> stronger = new ArrayList<>();
    for (Set<String> names :
        idle.equals(plain) || idle.isEmpty() ? List.of(plain) : List.of(plain, idle)) {
      Declaration restated = restate(function, names, assembly, review.headerUses(position));
      Resolved resolved = review.elaboration().resolve(position, restated, budget);
      if (resolved.wellFormed()
          && !names.isEmpty()
          && covers(requireNonNull(resolved.function()), obligation.function())) {
        stronger.addAll(resolved.obligations());
      }
    }
    return stronger;
  }

  /**
   * Whether each bound holds its class. The class's own file may mean other things by its names.
   */
  private static boolean covers(Global restated, Global written) {
    List<io.typehl.core.logic.Binder> wide = restated.signature().cases().get(0).binders();
    List<io.typehl.core.logic.Binder> own = written.signature().cases().get(0).binders();
    for (int i = 0; i < own.size(); i++) {
      Type bound = wide.get(i).bound();
      if (!own.get(i).instances().isEmpty()
          && !bound.equals(Types.ANY)
          && !bound.equals(Types.union(own.get(i).instances()))) {
        return false;
      }
    }
    return true;
  }

  private static Declaration restate(
      Declaration.Function function, Set<String> names, Assembly assembly, List<Integer> uses) {
    Signature signature = function.signature();
    Set<String> bound = new HashSet<>();
    signature.binders().forEach(binder -> bound.add(binder.name().text()));
    List<Binder> binders = new ArrayList<>();
    for (Binder binder : signature.binders()) {
      binders.add(
          binder instanceof Binder.OfClass ranging && names.contains(binder.name().text())
              ? Binder.OfType.of(
                  binder.name(), union(ranging.typeClass(), bound, assembly, uses), binder.span())
              : binder);
    }
    return Declaration.Function.of(
        function.name(),
        Signature.of(
            binders,
            signature.parameters(),
            signature.result(),
            signature.specification(),
            signature.span()),
        function.body(),
        function.span());
  }

  /** Returns the union of a class's instances, unless a binder would capture a name in it. */
  private static Optional<TypeExpression> union(
      Name name, Set<String> bound, Assembly assembly, List<Integer> uses) {
    for (int used : uses) {
      if (assembly.get(used) instanceof Declaration.TypeClass typeClass
          && typeClass.name().equals(name)) {
        TypeExpression union = TypeExpression.Union.of(typeClass.instances(), name.span());
        return Collections.disjoint(bound, Vocabulary.mentioned(union))
            ? Optional.of(union)
            : Optional.empty();
      }
    }
    return Optional.empty();
  }
}
