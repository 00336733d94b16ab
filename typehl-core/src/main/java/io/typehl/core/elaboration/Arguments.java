package io.typehl.core.elaboration;

import io.typehl.core.ast.TypeExpression;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import java.util.ArrayList;
import java.util.List;

/** The arguments of a definition. A type given for a value stands for some value of that type. */
final class Arguments {
  final List<Type> types = new ArrayList<>();
  final List<Term> values = new ArrayList<>();
  private final TermReader terms;
  private final List<Term.Variable> witnesses = new ArrayList<>();
  private final List<Formula> conditions = new ArrayList<>();

  Arguments(Definition definition, TypeExpression.Named node, Scope scope) {
    terms = new TermReader(scope);
    for (int i = 0; i < node.arguments().size(); i++) {
      TypeExpression argument = node.arguments().get(i);
      Binder parameter = definition.parameters().get(i);
      if (parameter instanceof Type.Parameter type) {
        types.add(TypeReader.readFor(node.name(), type.negatable ? type : null, argument, scope));
      } else {
        values.add(
            terms.isValue(argument)
                ? terms.readValue(argument)
                : someValue(argument, parameter, scope));
      }
    }
  }

  private Term someValue(TypeExpression type, Binder parameter, Scope scope) {
    Term.Variable witness =
        new Term.Variable(
            type instanceof TypeExpression.Refinement such
                ? such.variable().text()
                : parameter.name());
    Formula condition = TypeReader.readMember(witness, type, scope);
    if (condition instanceof Formula.Is is
        && is.subject().equals(witness)
        && is.type() instanceof Type.Singleton singleton
        && singleton.isGround()) {
      return singleton.value;
    }
    witnesses.add(witness);
    if (!TypeReader.saysNothing(condition)) {
      conditions.add(condition);
    }
    return witness;
  }

  /** Whether the values are plain terms, which need no condition. */
  boolean arePlain() {
    return witnesses.isEmpty() && terms.isTotal();
  }

  /** Puts a formula about the arguments under the conditions that they need. */
  Formula around(Formula instance) {
    return terms.guarded(
        Formula.exists(witnesses, Formula.all(Lists.append(conditions, instance))));
  }
}
