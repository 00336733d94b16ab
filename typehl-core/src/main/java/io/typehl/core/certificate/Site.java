package io.typehl.core.certificate;

import io.typehl.core.kernel.program.Trail;
import io.typehl.core.logic.Lists;
import java.util.ArrayList;
import java.util.List;

/**
 * Where the kernel asks for a choice.
 *
 * @param premise which premise of its rule the choice is for
 * @param cases the case, with its class instances, of each body around the place
 * @param question what is asked, which tells apart the sites that no branch does
 */
record Site(
    Naming naming, String premise, String place, List<Node> cases, Trail trail, Node question) {
  /** Returns what the sites of one premise in one case have in common. */
  Node group() {
    return naming.nodes.of("group", premise, place, cases).content;
  }

  /** Returns the branches that were taken, innermost first, and last the question. */
  List<Node> marks() {
    return Lists.append(branches(naming, trail, Integer.MAX_VALUE), question);
  }

  static List<Node> branches(Naming naming, Trail last, int most) {
    List<Node> branches = new ArrayList<>();
    for (Trail trail = last; trail != null && branches.size() < most; trail = trail.earlier()) {
      if (trail instanceof Trail.Entered entered) {
        branches.add(
            naming.nodes.of(
                "branch", naming.place(entered.construct()), Integer.toString(entered.branch())));
      }
    }
    return branches;
  }
}
