package io.typehl.core.certificate;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.kernel.program.Meeting;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Chain;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.proof.Refutation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives the kernel the choices that a file holds for one declaration. It searches for nothing. */
final class Player extends Choices {
  private final Entries entries;
  private final Map<Node, List<?>> lemmas = new HashMap<>();
  private final RefutationReader arithmetic;

  Player(Naming naming, Theory theory, Map<?, ?> stored) {
    super(naming, theory);
    Tuple members = new Tuple(naming.nodes.load(stored, "proofs", "lemmas", "arithmetic"));
    entries = new Entries(members.tuple(0).parts, naming.nodes);
    for (Tuple lemma : members.tuples(1)) {
      lemmas.putIfAbsent(lemma.node(0), lemma.tuple(1).parts);
    }
    arithmetic = new RefutationReader(naming, members.tuples(2));
  }

  @Override
  @Nullable Tuple proofAt(Site site, Demand demand) {
    return entries.take(site);
  }

  @Override
  @Nullable Tuple agreementAt(Site site, Meeting meeting, View view) {
    return entries.take(site);
  }

  @Override
  @Nullable Tuple divisionAt(Site site, Code.Par code, Path before, View view) {
    return entries.take(site);
  }

  @Override
  @Nullable Tuple invariantsAt(Site site, List<Definition> group) {
    return entries.take(site);
  }

  @Override
  @Nullable Tuple invariantAt(Site site, Code.Loop code, Path before, View view) {
    return entries.take(site);
  }

  @Override
  @Nullable Tuple typeAt(Site site, Code.Lambda code, Path before, View view) {
    return entries.take(site);
  }

  @Override
  @Nullable List<?> lemma(Node claim) {
    return lemmas.get(claim);
  }

  @Override
  @Nullable Object step(List<?> steps, int position, Goals goals, View view) {
    return position < steps.size() ? steps.get(position) : null;
  }

  @Override
  public @Nullable Refutation refute(Chain<Formula> premises, Budget budget) {
    return arithmetic.refute(premises);
  }
}
