package io.typehl.core.logic;

import io.typehl.core.ast.Expression;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A resolved expression. {@code a; b} is a {@link Let}, {@code &&}, {@code ||} and {@code not} are
 * {@link If}s whose every operand is a condition, and {@code is} is a {@link Match}.
 */
public sealed interface Code extends Origin {
  /** Returns the expression that it was made from. */
  Expression source();

  Form form();

  /** One constant for each class of code. */
  enum Form {
    VALUE,
    ABORT,
    LET,
    IF,
    LAMBDA,
    PRIMITIVE,
    CONSTRUCT,
    CALL,
    READ,
    WRITE,
    CAST,
    GRADUAL_CAST,
    MATCH,
    RAISE,
    TRY,
    PAR,
    ASSIGN,
    BLOCK,
    JUMP,
    LOOP,
    FINALLY,
    ASSERT,
    INDEX,
    STORE
  }

  /** The binary operators that evaluate both operands. {@code -e} is {@code 0 - e}. */
  enum Operator {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    REMAINDER,
    CONCATENATE,
    LESS,
    AT_MOST,
    GREATER,
    AT_LEAST,
    EQUAL,
    UNEQUAL
  }

  /** {@code let variable = value}. An annotation is a {@link Cast} around the value. */
  record Binding(Term.@Nullable Variable variable, Code value) {}

  /** An arm of a {@code match} or {@code catch}, and the variables that its pattern binds. */
  record Arm(Matcher pattern, List<Term.Variable> bound, Code body) {}

  /** A literal, a local variable, a top-level function or a constructor without fields. */
  record Value(Term term, Expression source) implements Code {
    @Override
    public Form form() {
      return Form.VALUE;
    }
  }

  /** {@code abrt}. */
  record Abort(Expression source) implements Code {
    @Override
    public Form form() {
      return Form.ABORT;
    }
  }

  /** A whole chain of {@code let}s and sequenced statements. */
  record Let(List<Binding> bindings, Code body, Expression source) implements Code {
    @Override
    public Form form() {
      return Form.LET;
    }
  }

  /** A conditional. */
  record If(Code condition, Code then, Code otherwise, Expression source) implements Code {
    @Override
    public Form form() {
      return Form.IF;
    }
  }

  /**
   * A closure. That of a {@code let rec} knows itself as {@code self}.
   *
   * @param isNew whether it differs from every other function, as a copy of a {@code private def}
   *     does not
   */
  record Lambda(
      Signature signature,
      Code body,
      Term.@Nullable Variable self,
      boolean isNew,
      Expression source)
      implements Code {

    @Override
    public Form form() {
      return Form.LAMBDA;
    }
  }

  /** An operator applied to its operands. */
  record Primitive(Operator operator, Code left, Code right, Expression source) implements Code {
    @Override
    public Form form() {
      return Form.PRIMITIVE;
    }
  }

  /** A constructor applied to one or more fields. */
  record Construct(Constructor constructor, List<Code> fields, Expression source) implements Code {
    @Override
    public Form form() {
      return Form.CONSTRUCT;
    }
  }

  /**
   * A call. Of the explicit binders, a value is a {@link Type.Singleton}, and a bare {@code _} is
   * {@link Types#UNSPECIFIED}.
   */
  record Call(Code callee, List<Type> explicit, List<Code> arguments, Expression source)
      implements Code {
    @Override
    public Form form() {
      return Form.CALL;
    }
  }

  /**
   * A read of a field, counted from 0. It may need a constructor, as {@code !e} needs {@code Ref}.
   */
  record Read(Code subject, int field, @Nullable Constructor needs, Expression source)
      implements Code {
    @Override
    public Form form() {
      return Form.READ;
    }
  }

  /** A write to a field, counted from 0. It may need a constructor, as {@code e := v} does. */
  record Write(Code subject, int field, @Nullable Constructor needs, Code value, Expression source)
      implements Code {
    @Override
    public Form form() {
      return Form.WRITE;
    }
  }

  /** {@code value as type}, or the annotation of a {@code let}. */
  record Cast(Code value, Type type, Expression source) implements Code {
    @Override
    public Form form() {
      return Form.CAST;
    }
  }

  /** {@code value as? pattern}. */
  record GradualCast(Code value, Matcher pattern, Expression source) implements Code {
    @Override
    public Form form() {
      return Form.GRADUAL_CAST;
    }
  }

  /** A match, whose arms are tried from the top. */
  record Match(Code subject, List<Arm> arms, Expression source) implements Code {
    @Override
    public Form form() {
      return Form.MATCH;
    }
  }

  /** {@code raise}. */
  record Raise(ExceptionKind kind, List<Code> payload, Expression source) implements Code {
    @Override
    public Form form() {
      return Form.RAISE;
    }
  }

  /**
   * A {@code try}. Its arms match the {@linkplain ExceptionKind#constructor constructors} of
   * exceptions; {@code unchecked} lists those that they can catch and any call may raise.
   */
  record Try(Code body, List<Arm> arms, List<ExceptionKind> unchecked, Expression source)
      implements Code {
    @Override
    public Form form() {
      return Form.TRY;
    }
  }

  /** {@code par}. */
  record Par(Code left, Code right, Expression source) implements Code {
    @Override
    public Form form() {
      return Form.PAR;
    }
  }

  /** Gives a {@code var} a new value. A {@code var} is bound as by {@code let}. */
  record Assign(Term.Variable variable, Code value, Expression source) implements Code {
    @Override
    public Form form() {
      return Form.ASSIGN;
    }
  }

  /** Gives the value of its body, or that of a jump to its label. */
  record Block(Label label, Code body, Expression source) implements Code {
    @Override
    public Form form() {
      return Form.BLOCK;
    }
  }

  /** {@code break}, {@code continue} or {@code return}: leaves the block with the label. */
  record Jump(Label label, Code value, Expression source) implements Code {
    @Override
    public Form form() {
      return Form.JUMP;
    }
  }

  /** Repeats its body until that jumps or raises. It lists the outer variables that it assigns. */
  record Loop(Formula invariant, List<Term.Variable> assigned, Code body, Expression source)
      implements Code {
    @Override
    public Form form() {
      return Form.LOOP;
    }
  }

  /** Runs the last part on every way out of the body but an abort. */
  record Finally(Code body, Code last, Expression source) implements Code {
    @Override
    public Form form() {
      return Form.FINALLY;
    }
  }

  /** {@code assert}. */
  record Assert(Formula formula, Expression source) implements Code {
    @Override
    public Form form() {
      return Form.ASSERT;
    }
  }

  /** A read of an element. */
  record Index(Code array, Code index, Expression source) implements Code {
    @Override
    public Form form() {
      return Form.INDEX;
    }
  }

  /** A write to an element. */
  record Store(Code array, Code index, Code value, Expression source) implements Code {
    @Override
    public Form form() {
      return Form.STORE;
    }
  }

  /** Where a jump lands. It equals only itself. */
  final class Label {}
}
