package io.typehl.core.search;

import io.typehl.core.kernel.program.Demand;
import io.typehl.core.kernel.program.Path;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Formulas;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Product;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the context of a call wants of its result. It guides the choice of binders, and no more. */
final class Expectation {
  static final Expectation NONE = new Expectation(null, null);

  /** Placeholders from here up stand for the binders of a call that is still to come. */
  private static final int LATER_PLACEHOLDER = Binder.FIRST_PLACEHOLDER + (1 << 29);

  private static final int FARTHEST = 12;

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
        : new Walk(prover, demand, demand.goals().state(), result).at(demand.code(), FARTHEST);
  }

  /** Goes outwards from a call, through so many other calls and names at most. */
  private record Walk(Prover prover, Demand demand, State state, Term.Variable result) {
    Formula at(Code code, int reach) {
      Code parent = prover.parents().get(code);
      Path path = demand.path();
      if (parent == null || parent instanceof Code.Lambda) {
        return path.body() == null
            ? Formulas.TRUE
            : path.scope()
                .with(path.body().signature().result(), result)
                .apply(path.body().promise().postcondition());
      } else if (parent instanceof Code.Cast cast) {
        return new Formula.Is(result, path.scope().apply(cast.type()));
      } else if (parent instanceof Code.Construct construct) {
        Type whole = typeAt(parent, reach);
        for (Product product :
            whole.equals(Types.ANY)
                ? List.<Product>of()
                : state.subtyping().views().products(whole, construct.constructor())) {
          return new Formula.Is(
              result, product.type().fields.get(indexOf(construct.fields(), code)));
        }
      } else if (parent instanceof Code.Call call && reach > 0) {
        int argument = indexOf(call.arguments(), code);
        return argument < 0 ? asCallee(call, reach - 1) : asArgument(call, argument, reach - 1);
      } else if (parent instanceof Code.Write write
          && indexOf(List.of(write.subject()), code) == 0
          && write.needs() != null) {
        return new Formula.Is(
            result, Types.sharedAt(write.needs(), write.field(), guess(write.value())));
      } else if (isLast(code, parent)) {
        return at(parent, reach);
      } else if (parent instanceof Code.Let let && reach > 0) {
        return whereUsed(let.bindings().get(indexOf(Parts.of(let), code)).variable(), reach - 1);
      }
      return Formulas.TRUE;
    }

    private Type typeAt(Code code, int reach) {
      for (Formula part : at(code, reach).conjuncts()) {
        if (part instanceof Formula.Is is && is.subject().equals(result)) {
          return is.type();
        }
      }
      return Types.ANY;
    }

    private Formula asCallee(Code.Call call, int reach) {
      List<Type> parameters = call.arguments().stream().map(this::guess).toList();
      return new Formula.Is(result, new Type.Arrow(parameters, typeAt(call, reach), Set.of()));
    }

    /** Returns the callee's guard, at the binders that its own context suggests. */
    private Formula asArgument(Code.Call call, int argument, int reach) {
      Signature signature = signatureOf(call);
      if (signature == null
          || argument >= signature.parameters().size()
          || signature.cases().get(0).binders().stream()
              .anyMatch(each -> !each.instances().isEmpty())) {
        return Formulas.TRUE;
      }
      Signature.Case only = signature.cases().get(0);
      Bindings open = new Bindings().bind(signature.result(), result);
      Map<Integer, Binder> binders = new LinkedHashMap<>();
      for (Binder binder : only.binders()) {
        int id = LATER_PLACEHOLDER + binders.size();
        binders.put(id, binder);
        open.bind(
            binder,
            binder instanceof Type.Parameter type
                ? type.numbered(id, Types.ANY)
                : new Term.Variable(id, binder.name(), null));
      }
      Bounds bounds = new Bounds(state, false);
      if (!binders.isEmpty()) {
        bounds.conditions.implies(open.apply(only.postcondition()), at(call, reach));
      }
      Bindings chosen = new Bindings().bind(signature.parameters().get(argument), result);
      List<Binder> unknown = new ArrayList<>();
      for (Map.Entry<Integer, Binder> binder : binders.entrySet()) {
        Phrase choice =
            binder.getValue() instanceof Term.Variable value
                ? bounds.values.get(open.apply(value))
                : bounds.upper.getOrDefault(binder.getKey(), List.of()).stream()
                    .findFirst()
                    .orElse(null);
        if (choice == null) {
          unknown.add(binder.getValue());
        } else {
          chosen.bind(binder.getValue(), choice);
        }
      }
      List<Formula> parts = new ArrayList<>(chosen.apply(only.guard()).conjuncts());
      parts.removeIf(
          part ->
              !Collections.disjoint(unknown, FreeVariables.of(part).values())
                  || !Collections.disjoint(unknown, FreeVariables.of(part).types()));
      return Formula.all(parts);
    }

    /** Only a second, precise run looks ahead to a name's uses: a wider choice may lose a proof. */
    private Formula whereUsed(Term.@Nullable Variable name, int reach) {
      for (Code use : name == null ? List.<Code>of() : prover.uses(name)) {
        Formula wanted = at(use, reach / 2);
        if (!wanted.conjuncts().isEmpty()) {
          prover.blurred = true;
          return prover.precise ? wanted : Formulas.TRUE;
        }
      }
      return Formulas.TRUE;
    }

    /** Returns a type that an expression which is yet to be checked seems to have. */
    private Type guess(Code code) {
      if (code instanceof Code.Value value) {
        Term term = demand.path().scope().apply(value.term());
        if (!state.hasInScope(FreeVariables.of(term))) {
          return Types.ANY;
        }
        List<Type.Named> facts = Knowledge.facts(state, term);
        return facts.isEmpty() ? Summaries.widen(Summaries.of(state, term)) : facts.get(0);
      } else if (code instanceof Code.Construct built && !built.constructor().isCell()) {
        return new Type.Construct(
            built.constructor(), built.fields().stream().map(this::guess).toList());
      } else if (code instanceof Code.Primitive primitive) {
        return switch (primitive.operator()) {
          case ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER -> Types.INT;
          case CONCATENATE -> Types.STR;
          case EQUAL, UNEQUAL, LESS, AT_MOST, GREATER, AT_LEAST -> Types.BOOL;
        };
      }
      Signature called = code instanceof Code.Call call ? signatureOf(call) : null;
      for (Formula part :
          called == null ? List.<Formula>of() : called.cases().get(0).postcondition().conjuncts()) {
        if (called != null
            && part instanceof Formula.Is is
            && is.subject().equals(called.result())
            && is.type().isGround()) {
          return is.type();
        }
      }
      return Types.ANY;
    }
  }

  private static @Nullable Signature signatureOf(Code.Call call) {
    return call.callee() instanceof Code.Value callee
            && callee.term() instanceof Global global
            && global.signature().cases().size() == 1
        ? global.signature()
        : null;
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
