package io.typehl.core.inference;

import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.search.Parts;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads code as terms over the program's variables. It is only a guess at what the code does. */
final class Texts {
  private static final int DEEPEST = 8;

  private final IdentityHashMap<Term, Code> bound = new IdentityHashMap<>();

  /** Returns an expression and all those inside it, each before its parts. */
  static List<Code> inOrder(Code whole) {
    List<Code> all = new ArrayList<>();
    Deque<Code> waiting = new ArrayDeque<>(List.of(whole));
    while (!waiting.isEmpty()) {
      all.add(waiting.pop());
      List<Code> parts = Parts.of(all.get(all.size() - 1));
      for (int index = parts.size() - 1; index >= 0; index--) {
        waiting.push(parts.get(index));
      }
    }
    return all;
  }

  /** From now on, the variables that some code binds are read as their definitions. */
  void learn(Code code) {
    if (code instanceof Code.Let let) {
      for (Code.Binding binding : let.bindings()) {
        if (binding.variable() != null) {
          bound.put(binding.variable(), binding.value());
        }
      }
    }
  }

  /** From now on, a variable is read as itself. */
  void forget(Term.Variable variable) {
    bound.remove(variable);
  }

  @Nullable Term term(Code code) {
    return term(code, DEEPEST);
  }

  private @Nullable Term term(Code code, int depth) {
    if (code instanceof Code.Value value) {
      Code definition = depth > 0 ? bound.get(value.term()) : null;
      Term meaning = definition == null ? null : term(definition, depth - 1);
      return meaning != null ? meaning : value.term();
    } else if (code instanceof Code.Cast cast) {
      return term(cast.value(), depth);
    } else if (code instanceof Code.If conditional) {
      Term then = depth > 0 ? term(conditional.then(), depth - 1) : null;
      return then != null && then.isArithmetic() ? then : null;
    } else if (code instanceof Code.Call call
        && call.callee() instanceof Code.Value callee
        && callee.term() instanceof Global function) {
      return result(function.signature(), call.arguments(), depth);
    } else if (!(code instanceof Code.Primitive primitive) || depth == 0) {
      return null;
    } else {
      Term left = term(primitive.left(), depth - 1);
      Term right = term(primitive.right(), depth - 1);
      return left == null || right == null ? null : apply(primitive.operator(), left, right);
    }
  }

  /** Returns the term that a function promises its result is. */
  private @Nullable Term result(Signature signature, List<Code> arguments, int depth) {
    if (signature.cases().isEmpty()
        || signature.parameters().size() != arguments.size()
        || depth == 0) {
      return null;
    }
    for (Formula part : signature.cases().get(0).postcondition().conjuncts()) {
      Term promised =
          part instanceof Formula.Equal equal && equal.left().equals(signature.result())
              ? equal.right()
              : part instanceof Formula.Is is
                      && is.subject().equals(signature.result())
                      && is.type() instanceof Type.Singleton only
                  ? only.value
                  : null;
      if (promised != null) {
        Bindings values = new Bindings();
        for (int index = 0; index < arguments.size(); index++) {
          Term argument = term(arguments.get(index), depth - 1);
          if (argument == null) {
            return null;
          }
          values.bind(signature.parameters().get(index), argument);
        }
        return values.apply(promised);
      }
    }
    return null;
  }

  private static @Nullable Term apply(Code.Operator operator, Term left, Term right) {
    boolean constant = right instanceof Term.Numeral numeral && numeral.value().signum() != 0;
    return switch (operator) {
      case ADD -> Linear.plus(left, right);
      case SUBTRACT -> Linear.minus(left, right);
      case MULTIPLY -> Linear.canMultiply(left, right) ? Linear.product(left, right) : null;
      case DIVIDE -> constant ? Linear.quotient(left, right) : null;
      case REMAINDER -> constant ? Linear.remainder(left, right) : null;
      default -> null;
    };
  }

  /** Returns the comparison that some code makes, or null. */
  @Nullable Formula comparison(Code code) {
    if (code instanceof Code.Index || code instanceof Code.Store) {
      Term array = term(Parts.of(code).get(0));
      Term index = term(Parts.of(code).get(1));
      return array == null || index == null
          ? null
          : new Formula.Less(index, Operation.LENGTH.of(array), true);
    }
    Term left = code instanceof Code.Primitive primitive ? term(primitive.left()) : null;
    Term right =
        code instanceof Code.Primitive primitive && left != null ? term(primitive.right()) : null;
    if (left == null || right == null) {
      return null;
    }
    return switch (((Code.Primitive) code).operator()) {
      case LESS -> new Formula.Less(left, right, true);
      case AT_MOST -> new Formula.Less(left, right, false);
      case GREATER -> new Formula.Less(left, right, false).opposite();
      case AT_LEAST -> new Formula.Less(left, right, true).opposite();
      case EQUAL, UNEQUAL -> new Formula.Equal(left, right);
      default -> null;
    };
  }
}
