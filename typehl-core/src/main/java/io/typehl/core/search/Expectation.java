package io.typehl.core.search;

import io.typehl.core.kernel.program.Demand;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.subtyping.Product;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the context of a call wants of its result. It guides the choice of binders, and no more. */
final class Expectation {
  static final Expectation NONE = new Expectation(null, null);

  private final @Nullable Prover prover;
  private final @Nullable Demand demand;

  Expectation(@Nullable Prover prover, @Nullable Demand demand) {
    this.prover = prover;
    this.demand = demand;
  }

  /** Returns the types that elements are likely to be wanted at. */
  List<Type> elementTypes() {
    return demand == null ? List.of() : Stretches.hints(demand.path());
  }

  /** Returns a formula about the result, which may be {@code true}. */
  Formula of(Term.Variable result) {
    return prover == null || demand == null || demand.code() == null
        ? Formulas.TRUE
        : of(prover.parents(), demand, demand.code(), result);
  }

  private static Formula of(
      IdentityHashMap<Code, Code> parents, Demand demand, Code code, Term.Variable result) {
    Code parent = parents.get(code);
    Path path = demand.path();
    if (parent == null || parent instanceof Code.Lambda) {
      if (path.body() == null) {
        return Formulas.TRUE;
      }
      return path.scope()
          .with(path.body().signature().result(), result)
          .apply(path.body().promise().postcondition());
    } else if (parent instanceof Code.Cast cast) {
      return new Formula.Is(result, path.scope().apply(cast.type()));
    } else if (parent instanceof Code.Construct construct) {
      int field = indexOf(construct.fields(), code);
      for (Formula part : of(parents, demand, parent, result).conjuncts()) {
        if (part instanceof Formula.Is is && is.subject().equals(result)) {
          for (Product product :
              demand
                  .goals()
                  .state()
                  .subtyping()
                  .views()
                  .products(is.type(), construct.constructor())) {
            return new Formula.Is(result, product.type().fields.get(field));
          }
        }
      }
    } else if (parent instanceof Code.Call call
        && call.callee() instanceof Code.Value callee
        && callee.term() instanceof Global global) {
      Signature signature = global.signature();
      int argument = indexOf(call.arguments(), code);
      if (argument >= 0
          && argument < signature.parameters().size()
          && signature.cases().size() == 1
          && signature.cases().get(0).binders().isEmpty()) {
        return new Bindings()
            .bind(signature.parameters().get(argument), result)
            .apply(signature.cases().get(0).guard());
      }
    } else if (isLast(code, parent)) {
      return of(parents, demand, parent, result);
    }
    return Formulas.TRUE;
  }

  private static boolean isLast(Code code, Code parent) {
    List<Code> parts = Parts.of(parent);
    int position = indexOf(parts, code);
    if (parent instanceof Code.Let) {
      return position == parts.size() - 1;
    }
    return parent instanceof Code.Try
        || ((parent instanceof Code.If || parent instanceof Code.Match) && position > 0);
  }

  @SuppressWarnings("ReferenceEquality") // Equal expressions at two places are different parts.
  private static int indexOf(List<Code> parts, Code part) {
    int index = parts.size() - 1;
    while (index >= 0 && parts.get(index) != part) {
      index--;
    }
    return index;
  }
}
