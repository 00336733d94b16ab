package io.typehl.core.kernel.program;

import io.typehl.core.kernel.entailment.Law;
import io.typehl.core.logic.Lists;
import java.util.List;

/**
 * What a rule concludes: every way in which its expression may end, and all that it did on the way.
 *
 * @param uses what it does that bears on races
 * @param laws those that its proofs rest on
 * @param complete whether every premise was proved
 */
public record Exits(
    List<Exit> normal, Bag<Exit> abrupt, Bag<Use> uses, Bag<Law> laws, boolean complete) {
  List<Exit> all() {
    return Lists.concat(normal, abrupt.list());
  }
}
