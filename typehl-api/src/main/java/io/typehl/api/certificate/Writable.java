package io.typehl.api.certificate;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What elaboration ensures of each type and formula, and the rules take for granted. Those from a
 * file have not been through it, so each node is checked as it is read.
 */
final class Writable {
  private Writable() {}

  /** Tells whether a program could give rise to a node, given that it could to the node's parts. */
  static boolean allows(Object node) {
    if (node instanceof Stored.Such such) {
      return areBindable(List.of(such.variable())) && such.condition().isPure();
    } else if (node instanceof Formula.Exists exists) {
      return areBindable(exists.variables());
    } else if (node instanceof Formula.Not not) {
      return not.negated().isPure();
    } else if (node instanceof Formula.Owns owns) {
      return owns.field() >= Formula.EVERY_FIELD;
    } else if (node instanceof Formula.Predicate use) {
      return use.definition().isOwning()
          && use.types().size() == use.definition().typeParameters().size()
          && use.values().size() == use.definition().valueParameters().size();
    } else if (node instanceof Signature signature) {
      return areBindable(signature.parameters()) && areBindable(List.of(signature.result()));
    } else if (node instanceof Stored.Construct type) {
      return IntStream.range(0, type.fields().size())
          .allMatch(
              i ->
                  type.constructor().isMutable(i)
                      || !type.fields().get(i).equals(Types.UNSPECIFIED));
    } else if (node instanceof Binder.OfType binder) {
      return binder.id() < 0 && binder.parameter().bound.equals(Types.ANY);
    } else if (node instanceof Binder binder) {
      return binder.id() < 0;
    }
    return !(node instanceof Formula.Subtype || node instanceof Formula.HasField);
  }

  /**
   * Tells whether a value may be in a component. Two types are no sets, and stand in few places.
   */
  static boolean allows(String component, Object value) {
    if (value instanceof Collection<?> items) {
      return items.stream().allMatch(item -> allows(component, item));
    } else if (value instanceof Type.Operator) {
      return component.equals("instantiation") || component.equals("instances");
    }
    return !Types.UNSPECIFIED.equals(value)
        || component.equals("instantiation")
        || component.equals("fields");
  }

  /** A binder with another identifier could capture a value of the state. */
  private static boolean areBindable(List<Term.Variable> variables) {
    return variables.stream().allMatch(variable -> variable.id() < 0);
  }
}
