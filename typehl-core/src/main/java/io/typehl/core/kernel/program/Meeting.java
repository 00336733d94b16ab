package io.typehl.core.kernel.program;

import io.typehl.core.kernel.entailment.Goals;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Term;
import java.util.List;
import java.util.Map;

/**
 * Paths that left one base, and go on as one.
 *
 * @param site the expression whose paths they are
 * @param differing a variable for each value that is needed afterwards, and is not the same old one
 *     on all paths, with what it is on each
 */
public record Meeting(
    Code site, Path base, List<Path> paths, Map<Term.Variable, List<Term>> differing) {
  /**
   * A formula that each path entails, and that is then known outright.
   *
   * @param witnesses further variables of it, for each of which a path's proof chooses a value
   */
  public record Agreement(List<Term.Variable> witnesses, Formula formula) {
    public static final Agreement NOTHING = new Agreement(List.of(), Formulas.TRUE);
  }

  /** Returns what one of the paths must be shown to entail. */
  public Goals goals(int path, Agreement agreement) {
    Bindings values = new Bindings();
    for (Map.Entry<Term.Variable, List<Term>> value : differing.entrySet()) {
      values.bind(value.getKey(), value.getValue().get(path));
    }
    return Goals.forSome(
        paths.get(path).state(), agreement.witnesses(), values.apply(agreement.formula()));
  }
}
