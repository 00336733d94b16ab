package io.typehl.core.explanation;

import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Flow;
import io.typehl.core.ast.UnaryOperator;
import io.typehl.core.kernel.program.Demand;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Shapes;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.search.Heads;
import io.typehl.core.search.Parts;
import io.typehl.core.state.Chunk;
import io.typehl.core.state.State;
import io.typehl.core.subtyping.Subtyping;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Recognises a value that is one small edit from having the wanted type, and gives that edit. */
final class Slips {
  private final Scene scene;
  private final State state;
  private final Subtyping subtyping;
  private final Term value;
  private final Code operand;
  private final Type known;
  private final @Nullable Code site;

  private Slips(Scene scene, Term value, Code operand) {
    this.scene = scene;
    this.state = scene.state();
    this.subtyping = state.subtyping();
    this.value = value;
    this.operand = operand;
    this.known = state.typeOf(value);
    this.site = scene.demand().code();
  }

  /**
   * Returns the help for an operand that is never of the type, or null if no slip explains that.
   */
  static @Nullable String help(Scene scene, Term value, Type wanted) {
    Code operand = scene.operand(value);
    if (operand == null) {
      return null;
    }
    Slips slips = new Slips(scene, value, operand);
    boolean closed = Blame.isClosed(new Formula.Is(value, wanted));
    Type outline = closed ? Shapes.of(wanted) : Types.union(Heads.of(slips.subtyping, wanted));
    if (!slips.subtyping.isEmpty(Types.intersection(slips.known, outline))) {
      return null;
    }
    String help =
        wanted.equals(Types.builtBy(Constructor.REF))
            ? slips.notACell()
            : value.equals(Term.Constant.UNIT) ? slips.statement() : slips.wrapped(outline);
    return help != null ? help : slips.otherOperator();
  }

  /**
   * Returns the type of what a {@code Ref} holds, or null if the value is none or that is not
   * known.
   */
  static @Nullable Type contentOf(State state, Term cell) {
    if (!Constructor.REF.equals(state.constructor(cell))) {
      return null;
    }
    int owned = state.indexOfField(cell, 0);
    return owned < 0
        ? state.sharedType(cell, 0)
        : state.typeOf(((Chunk.Field) state.heap().get(owned)).content());
  }

  /** Explains the operand of {@code !} or of {@code :=}. */
  private @Nullable String notACell() {
    String text = Phrases.operand(operand);
    if (site instanceof Code.Read read && read.source() instanceof Expression.Unary) {
      return subtyping.isSubtype(known, Types.BOOL)
          ? "`!` reads a cell; to negate, write " + Phrases.quote("not " + text)
          : scene.naming().quote(value) + " is no cell, so leave out the `!`";
    }
    if (!(site instanceof Code.Write write && write.source() instanceof Expression.Assign)) {
      return null;
    } else if (operand.source() instanceof Expression.Unary inner
        && inner.operator() == UnaryOperator.DEREFERENCE) {
      return "leave out the `!` on the left: write "
          + Phrases.quote(Phrases.text(inner.operand()) + " := " + Phrases.text(write.value()));
    }
    return operand.source() instanceof Expression.Variable
        ? "`:=` stores in a cell; a local that is declared with `var` is assigned as "
            + Phrases.quote(text + " = " + Phrases.text(write.value()))
        : null;
  }

  /** Explains a statement that stands where a value is wanted. */
  private @Nullable String statement() {
    Expression source = operand.source();
    if (source instanceof Flow.IfThen) {
      return "an `if` with no `else` gives `()`; add the `else`";
    } else if (source instanceof Flow.While || source instanceof Flow.For) {
      return "a loop gives `()` when it ends; write `;` and the result after it";
    }
    return source instanceof Flow.AssignVariable
            || operand instanceof Code.Write
            || operand instanceof Code.Store
        ? "an assignment gives `()`; write `;` and the result after it, or compare with `==`"
        : null;
  }

  /** Explains a cell, a function or a constructor that has a wanted value in it. */
  private @Nullable String wrapped(Type wanted) {
    String name = scene.naming().quote(value);
    String text = Phrases.operand(operand);
    Type content = contentOf(state, value);
    if (content != null && subtyping.isSubtype(content, wanted)) {
      boolean selected =
          site != null
              && (site instanceof Code.Read
                  || site instanceof Code.Write
                  || site instanceof Code.Index
                  || site instanceof Code.Store)
              && Origins.isSame(Parts.of(site).get(0), operand);
      return name
          + " is a cell; write "
          + Phrases.quote(selected ? "(!" + text + ")" : "!" + text)
          + " for what it holds";
    }
    for (Type function : subtyping.views().functionTypes(known)) {
      Signature signature = Signature.of(function);
      if (signature.cases().size() == 1
          && subtyping.isSubtype(
              Shapes.of(signature.result(), signature.cases().get(0).postcondition()), wanted)) {
        return name
            + " is a function; call it, as in "
            + Phrases.quote(text + (signature.parameters().isEmpty() ? "()" : "(...)"));
      }
    }
    for (Type head :
        operand instanceof Code.Construct ? List.<Type>of() : Heads.of(subtyping, known)) {
      if (head instanceof Type.Construct built
          && built.fields.size() == 1
          && !built.constructor.isCell()
          && subtyping.views().products(known, built.constructor).stream()
              .allMatch(each -> subtyping.isSubtype(each.type().fields.get(0), wanted))) {
        return "take the value out of "
            + name
            + " with `match`, in an arm `"
            + built.constructor.name()
            + "(v)`";
      }
    }
    return null;
  }

  /** Explains an operator or a built-in that other languages also have for this type. */
  private @Nullable String otherOperator() {
    boolean text = subtyping.isSubtype(known, Types.STR);
    boolean built = Heads.of(subtyping, known).stream().allMatch(Type.Construct.class::isInstance);
    boolean operates =
        scene.demand().kind() == Demand.Kind.OPERAND
            || scene.demand().kind() == Demand.Kind.RIGHT_OPERAND;
    if (scene.demand().goals().invocation() != null
        && site instanceof Code.Call call
        && scene.valueOf(call.callee()) instanceof Global callee
        && callee.kind() == Global.Kind.BUILT_IN
        && callee.name().equals(Operation.LENGTH.name())) {
      return text
          ? "write " + Phrases.quote("str_len(" + Phrases.text(operand) + ")")
          : built ? "`len` is for arrays; a list of `std:list` has `list_length`" : null;
    } else if (site instanceof Code.Call call
        && Origins.isSame(call.callee(), operand)
        && call.arguments().size() == 1
        && Constructor.ARRAY.equals(state.constructor(value))) {
      return "an element is written with a dot, as "
          + Phrases.quote(
              Phrases.operand(operand) + ".[" + Phrases.text(call.arguments().get(0)) + "]");
    } else if (scene.demand().kind() == Demand.Kind.INDEX
        && value.equals(scene.demand().subject())) {
      return text
          ? "a string has no elements; keep characters that are to be indexed in an array"
          : built
              ? "a list of `std:list` has `list_at`, and the fields of a tuple are `p.1` and `p.2`"
              : null;
    } else if (operates && site instanceof Code.Primitive primitive) {
      return switch (primitive.operator()) {
        case CONCATENATE ->
            built ? "`++` is for strings; a list of `std:list` has `list_append`" : null;
        case LESS, AT_MOST, GREATER, AT_LEAST ->
            text
                    && scene.demand().kind() == Demand.Kind.OPERAND
                    && !(scene.valueOf(primitive.right()) instanceof Term.Numeral)
                ? "strings have no order; compare them with `==` or `!=`"
                : null;
        case ADD, SUBTRACT, MULTIPLY, DIVIDE, REMAINDER, EQUAL, UNEQUAL -> null;
      };
    }
    return null;
  }
}
