package io.typehl.core.elaboration;

import io.typehl.core.ast.TypeExpression;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Term;

/** Resolves {@code Array(t)} and {@code Array(t, n)}. */
final class ArrayTypes {

  private ArrayTypes() {}

  /** Whether a name means the built-in type, which any declaration of the name hides. */
  static boolean isMeant(String name, int arity, Names names) {
    return name.equals(Constructor.ARRAY.name())
        && (arity == 1 || arity == 2)
        && !names.types.containsKey(name)
        && !names.constructors.containsKey(name);
  }

  /** Returns what the second argument, if there is one, says of an array. */
  static Formula length(Term array, TypeExpression.Named node, Scope scope) {
    TypeExpression written = node.arguments().size() == 2 ? node.arguments().get(1) : null;
    TermReader terms = new TermReader(scope);
    Term length = Operation.LENGTH.of(array);
    if (written == null || written instanceof TypeExpression.Wildcard) {
      return Formulas.TRUE;
    }
    return terms.isValue(written)
        ? terms.guarded(new Formula.Equal(length, terms.readValue(written)))
        : TypeReader.readMember(length, written, scope);
  }
}
