package io.typehl.core.elaboration;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Variance;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Computes the least variances that the bodies of a group of definitions agree with. */
final class Variances {
  private final Map<Definition, List<Variance>> group = new HashMap<>();
  private final Map<Integer, Variance> found = new HashMap<>();

  private Variances() {}

  static Map<Definition, List<Variance>> of(Map<Definition, Formula> bodies) {
    Variances variances = new Variances();
    for (Definition definition : bodies.keySet()) {
      variances.group.put(definition, variances.foundFor(definition));
    }
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Map.Entry<Definition, Formula> entry : bodies.entrySet()) {
        variances.found.clear();
        variances.visit(entry.getValue(), Variance.COVARIANT);
        List<Variance> wider = variances.foundFor(entry.getKey());
        changed |= !wider.equals(variances.group.put(entry.getKey(), wider));
      }
    }
    return variances.group;
  }

  private List<Variance> foundFor(Definition definition) {
    List<Variance> variances = new ArrayList<>();
    for (Type.Parameter parameter : definition.typeParameters()) {
      variances.add(found.getOrDefault(parameter.id, Variance.UNUSED));
    }
    return variances;
  }

  private void visit(Type type, Variance position) {
    if (type.isGround()) {
      return;
    }
    if (type instanceof Type.Parameter parameter) {
      found.put(parameter.id, position.join(found.getOrDefault(parameter.id, Variance.UNUSED)));
    } else if (type instanceof Type.Named named) {
      visitArguments(named.definition, named.types, position);
    } else if (type instanceof Type.Construct construct) {
      for (int field = 0; field < construct.fields.size(); field++) {
        boolean mutable = construct.constructor.isMutable(field);
        visit(
            construct.fields.get(field), mutable ? position.compose(Variance.INVARIANT) : position);
      }
    } else if (type instanceof Type.Union union) {
      visitAll(union.members, position);
    } else if (type instanceof Type.Intersection intersection) {
      visitAll(intersection.members, position);
    } else if (type instanceof Type.Complement complement) {
      visit(complement.negated, position.compose(Variance.CONTRAVARIANT));
    } else if (type instanceof Type.Such such) {
      visit(such.condition, position);
    } else if (type instanceof Type.Arrow arrow) {
      visitAll(arrow.parameters, position.compose(Variance.CONTRAVARIANT));
      visit(arrow.result, position);
    } else if (type instanceof Type.Applied applied) {
      visit(applied.argument, position.compose(Variance.INVARIANT));
    } else if (type instanceof Type.Function function) {
      for (Signature.Case each : function.signature.cases()) {
        visit(each, position);
      }
    }
  }

  private void visit(Signature.Case each, Variance position) {
    for (Binder binder : each.binders()) {
      if (binder instanceof Binder.OfType type) {
        visit(type.bound(), position.compose(Variance.INVARIANT));
      }
    }
    visit(each.guard(), position.compose(Variance.CONTRAVARIANT));
    visit(each.postcondition(), position);
    for (Formula raised : each.raises().values()) {
      visit(raised, position);
    }
  }

  private void visit(Formula formula, Variance position) {
    if (formula instanceof Formula.Is is) {
      visit(is.type(), position);
    } else if (formula instanceof Formula.Owns owns) {
      visit(owns.content(), position);
    } else if (formula instanceof Formula.Predicate predicate) {
      visitArguments(predicate.definition(), predicate.types(), position);
    } else if (formula instanceof Formula.Not not) {
      visit(not.negated(), position.compose(Variance.CONTRAVARIANT));
    } else if (formula instanceof Formula.Exists exists) {
      visit(exists.body(), position);
    } else if (formula.isJunction()) {
      for (Formula part : formula.operands()) {
        visit(part, position);
      }
    }
  }

  private void visitArguments(Definition definition, List<Type> types, Variance position) {
    List<Variance> variances = group.getOrDefault(definition, definition.variances());
    for (int i = 0; i < types.size(); i++) {
      visit(types.get(i), position.compose(variances.get(i)));
    }
  }

  private void visitAll(List<Type> types, Variance position) {
    for (Type type : types) {
      visit(type, position);
    }
  }
}
