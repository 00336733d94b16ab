package io.typehl.core.interpreter;

import io.typehl.core.ast.Compound;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Flow;
import io.typehl.core.ast.Name;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Lists;
import io.typehl.core.logic.Matcher;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The small steps of evaluation. Each visit advances the innermost frame of a strand: it begins a
 * part, hands a value to the caller, or replaces the frame, and returns the new innermost frame.
 */
final class Stepper {
  private final Interpreter interpreter;
  private final Executable program;
  private final Observer observer;
  private Strand strand;

  /** The code of the latest step. */
  Code latest;

  Stepper(Interpreter interpreter, Strand strand, Code first) {
    this.interpreter = interpreter;
    this.program = interpreter.program;
    this.observer = interpreter.observer;
    this.strand = strand;
    this.latest = first;
  }

  void step(Strand running, Frame top) {
    strand = running;
    latest = top.code;
    Code code = top.code;
    running.top =
        switch (code.form()) {
          case VALUE -> visit((Code.Value) code, top);
          case ABORT -> visit((Code.Abort) code);
          case LET -> visit((Code.Let) code, top);
          case IF -> visit((Code.If) code, top);
          case LAMBDA -> visit((Code.Lambda) code, top);
          case PRIMITIVE -> visit((Code.Primitive) code, top);
          case CONSTRUCT -> visit((Code.Construct) code, top);
          case CALL -> visit((Code.Call) code, top);
          case READ -> visit((Code.Read) code, top);
          case WRITE -> visit((Code.Write) code, top);
          case CAST -> visit((Code.Cast) code, top);
          case GRADUAL_CAST -> visit((Code.GradualCast) code, top);
          case MATCH -> visit((Code.Match) code, top);
          case RAISE -> visit((Code.Raise) code, top);
          case TRY -> visit((Code.Try) code, top);
          case PAR -> visit((Code.Par) code, top);
          case ASSIGN -> visit((Code.Assign) code, top);
          case BLOCK -> visit((Code.Block) code, top);
          case JUMP -> visit((Code.Jump) code, top);
          case LOOP -> visit((Code.Loop) code, top);
          case FINALLY -> visit((Code.Finally) code, top);
          case ASSERT -> visit((Code.Assert) code, top);
          case INDEX -> visit((Code.Index) code, top);
          case STORE -> visit((Code.Store) code, top);
        };
  }

  private static Frame begin(Code part, Frame frame) {
    return new Frame(part, frame.scope, frame, frame.depth + 1);
  }

  /** Continues in tail position, which takes no more memory. */
  private static Frame become(Code rest, Environment scope, Frame frame) {
    return new Frame(rest, scope, frame.caller, frame.depth);
  }

  private @Nullable Frame give(Value value, Frame frame) {
    if (frame.caller == null) {
      strand.outcome = Outcome.returned(value);
    } else {
      frame.caller.add(value);
    }
    return frame.caller;
  }

  private @Nullable Frame raise(Outcome.Raised exception, Frame frame) {
    return leave(new Departure.Raise(exception, asValue(exception)), frame);
  }

  /** Leaves frames until one is the block of a jump, a handler that fits, or a {@code finally}. */
  private @Nullable Frame leave(Departure departure, Frame frame) {
    for (Frame outer = frame.caller; outer != null; outer = outer.caller) {
      if (outer.code instanceof Code.Finally && outer.done == 0) {
        outer.pending = departure;
        outer.add(Value.Atom.UNIT);
        return outer;
      }
      if (departure instanceof Departure.Jump jump
          && outer.code instanceof Code.Block block
          && block.label().equals(jump.label())) {
        return give(jump.value(), outer);
      }
      if (departure instanceof Departure.Raise raise && outer.code instanceof Code.Try handler) {
        Frame arm = firstFitting(handler.arms(), raise.subject(), outer);
        if (arm != null) {
          return arm;
        }
      }
    }
    if (!(departure instanceof Departure.Raise raise)) {
      throw new Abort("a jump has nowhere to land");
    }
    strand.outcome = raise.exception();
    return null;
  }

  /** Returns what handlers match. What a host left out of a payload is {@code undef}. */
  private Value asValue(Outcome.Raised exception) {
    Constructor constructor = program.kindOf(exception).constructor();
    List<Value> payload =
        Lists.concat(
            exception.payload(), Collections.nCopies(constructor.arity(), Value.Atom.UNDEF));
    return program.construct(constructor, payload.subList(0, constructor.arity()));
  }

  private @Nullable Frame firstFitting(List<Code.Arm> arms, Value subject, Frame owner) {
    for (Code.Arm arm : arms) {
      Environment scope = match(arm.pattern(), subject, owner.scope);
      if (scope != null) {
        return become(arm.body(), scope, owner);
      }
    }
    return null;
  }

  private @Nullable Environment match(Matcher pattern, Value subject, Environment scope) {
    return new PatternMatcher(observer, strand, scope).match(pattern, subject);
  }

  private Value inspect(Value value) {
    observer.inspecting(value);
    return value;
  }

  private @Nullable Frame visit(Code.Value code, Frame frame) {
    Term term = code.term();
    Value value =
        switch (term.form()) {
          case VARIABLE -> (Value) frame.scope.meaning((Term.Variable) term);
          case NUMERAL, TEXT, CONSTANT -> Literals.value(term);
          case GLOBAL -> function((Global) term);
          case DATA -> program.construct(((Term.Data) term).constructor(), List.of());
          case APPLIED, LINEAR, PRODUCT, QUOTIENT ->
              throw new IllegalArgumentException("not code: " + term);
        };
    if (value == null) {
      throw new Abort("nothing is bound to `" + code.source() + "`");
    }
    return give(value, frame);
  }

  private @Nullable Value function(Global global) {
    return global.kind() == Global.Kind.EXTERN
        ? interpreter.externs.function(global)
        : program.value(global);
  }

  private Frame visit(Code.Abort code) {
    throw new Abort(
        code.source() instanceof Expression.Abort
            ? "`abrt` is reached"
            : "a name here means nothing");
  }

  private Frame visit(Code.Let code, Frame frame) {
    List<Code.Binding> bindings = code.bindings();
    if (frame.done > 0) {
      Value value = frame.take();
      Term.Variable variable = bindings.get(frame.done - 1).variable();
      frame.scope = variable == null ? frame.scope : frame.scope.with(variable, value);
    }
    return frame.done < bindings.size()
        ? begin(bindings.get(frame.done).value(), frame)
        : become(code.body(), frame.scope, frame);
  }

  private Frame visit(Code.If code, Frame frame) {
    if (frame.done == 0) {
      return begin(code.condition(), frame);
    }
    Value condition = inspect(frame.last());
    if (!BasicType.BOOL.contains(condition)) {
      throw new Abort(Abort.needs(keyword(code.source()), "a Bool", condition));
    }
    return become(
        condition == Value.Atom.TRUE ? code.then() : code.otherwise(), frame.scope, frame);
  }

  /** Returns how a conditional was written. */
  private static String keyword(Expression source) {
    if (source instanceof Expression.Binary binary) {
      return binary.operator().symbol();
    }
    if (source instanceof Flow.While) {
      return "while";
    }
    return source instanceof Expression.Unary ? "not" : "if";
  }

  private @Nullable Frame visit(Code.Lambda code, Frame frame) {
    Term.Variable self = code.self();
    Environment scope = self == null ? frame.scope : frame.scope.with(self, Value.Atom.UNIT);
    Closure closure =
        new Closure(
            self == null ? "<fun>" : self.name(),
            code.signature(),
            code.body(),
            scope,
            code.source(),
            true);
    if (self != null) {
      scope.assign(self, closure);
    }
    return give(closure, frame);
  }

  private @Nullable Frame visit(Code.Primitive code, Frame frame) {
    if (frame.done < 2) {
      return begin(frame.done == 0 ? code.left() : code.right(), frame);
    }
    Value left = frame.first();
    Value right = frame.last();
    if (code.operator() == Code.Operator.EQUAL || code.operator() == Code.Operator.UNEQUAL) {
      observer.comparing(left, right);
    } else {
      observer.inspecting(left);
      observer.inspecting(right);
    }
    return give(Operators.apply(code.operator(), left, right, interpreter.budget), frame);
  }

  private @Nullable Frame visit(Code.Construct code, Frame frame) {
    return frame.done < code.fields().size()
        ? begin(code.fields().get(frame.done), frame)
        : give(program.construct(code.constructor(), frame.values()), frame);
  }

  private @Nullable Frame visit(Code.Call code, Frame frame) {
    if (frame.done <= code.arguments().size()) {
      return begin(frame.done == 0 ? code.callee() : code.arguments().get(frame.done - 1), frame);
    }
    Value callee = inspect(frame.first());
    List<Value> arguments = frame.values().subList(1, frame.done);
    if (callee instanceof Value.Function function && function.arity() != arguments.size()) {
      throw new Abort(Abort.wrongArity(function, arguments.size()));
    }
    if (callee instanceof Closure closure) {
      Environment scope = observer.calling(closure, arguments);
      return become(
          closure.body(),
          scope.with(closure.signature().parameters(), arguments),
          outermostTail(frame));
    }
    if (callee instanceof Primitive primitive) {
      return callPrimitive(primitive, List.copyOf(arguments), frame);
    }
    throw new Abort(Brief.of(callee) + " is called and is not a function");
  }

  /**
   * No jump leaves a function, so the blocks that only wait for a call's value need not be kept.
   */
  private static Frame outermostTail(Frame call) {
    Frame tail = call;
    while (tail.caller != null && tail.caller.code instanceof Code.Block) {
      tail = tail.caller;
    }
    return tail;
  }

  private @Nullable Frame callPrimitive(Primitive primitive, List<Value> arguments, Frame frame) {
    interpreter.budget.spend(primitive instanceof BuiltIn builtIn ? builtIn.cost(arguments) : 0);
    for (Value argument : arguments) {
      interpreter.budget.spend(
          Operators.size(primitive instanceof BuiltIn ? inspect(argument) : argument));
    }
    Outcome outcome = primitive.apply(arguments);
    if (outcome instanceof Outcome.Returned returned) {
      return give(returned.value(), frame);
    }
    if (outcome instanceof Outcome.Raised raised) {
      return raise(raised, frame);
    }
    if (outcome instanceof Outcome.Aborted aborted) {
      throw new Abort(aborted.reason());
    }
    throw new LimitException(((Outcome.Stopped) outcome).reason());
  }

  private @Nullable Frame visit(Code.Read code, Frame frame) {
    if (frame.done == 0) {
      return begin(code.subject(), frame);
    }
    Value subject = subject(frame, code, code.needs(), "!");
    int field = code.field() + 1;
    if (!(subject instanceof Value.Data data) || data.isArray() || field > data.arity()) {
      throw new Abort(Brief.of(subject) + " has no field " + field);
    }
    if (data.isMutable(field)) {
      observer.reading(data, field, strand);
    }
    return give(data.get(field), frame);
  }

  private @Nullable Frame visit(Code.Write code, Frame frame) {
    if (frame.done < 2) {
      return begin(frame.done == 0 ? code.subject() : code.value(), frame);
    }
    Value subject = subject(frame, code, code.needs(), ":=");
    int field = code.field() + 1;
    if (!(subject instanceof Value.Data data) || data.isArray() || !data.isMutable(field)) {
      Name name = fieldName(code);
      throw new Abort(
          Brief.of(subject)
              + " has no `mut` field "
              + (name == null ? field : "`" + name.text() + "`"));
    }
    observer.writing(data, field, frame.last(), strand);
    data.set(field, frame.last());
    return give(Value.Atom.UNIT, frame);
  }

  private Value subject(Frame frame, Code code, @Nullable Constructor needed, String operation) {
    Value subject = inspect(frame.first());
    if (needed != null && !Executable.isBuiltBy(subject, needed)) {
      Name name = fieldName(code);
      throw new Abort(
          name == null
              ? Abort.needs(operation, "a " + needed, subject)
              : Brief.of(subject) + " has no field `" + name.text() + "`");
    }
    return subject;
  }

  private static @Nullable Name fieldName(Code access) {
    if (access.source() instanceof Compound.ReadNamedField read) {
      return read.field();
    }
    return access.source() instanceof Compound.WriteNamedField write ? write.field() : null;
  }

  private @Nullable Frame visit(Code.Cast code, Frame frame) {
    if (frame.done == 0) {
      return begin(code.value(), frame);
    }
    observer.casting(frame.last(), code.type(), frame.scope);
    return give(frame.last(), frame);
  }

  private @Nullable Frame visit(Code.GradualCast code, Frame frame) {
    if (frame.done == 0) {
      return begin(code.value(), frame);
    }
    return match(code.pattern(), frame.last(), frame.scope) != null
        ? give(frame.last(), frame)
        : raise(new Outcome.Raised(ExceptionKind.CAST_FAILED.name(), List.of()), frame);
  }

  private Frame visit(Code.Match code, Frame frame) {
    if (frame.done == 0) {
      return begin(code.subject(), frame);
    }
    Frame arm = firstFitting(code.arms(), frame.last(), frame);
    if (arm == null) {
      throw new Abort("no arm matches " + Brief.of(frame.last()));
    }
    return arm;
  }

  private @Nullable Frame visit(Code.Raise code, Frame frame) {
    if (frame.done < code.payload().size()) {
      return begin(code.payload().get(frame.done), frame);
    }
    List<Value> payload = frame.values();
    List<Type> types = code.kind().payload();
    for (int i = 0; i < Math.min(payload.size(), types.size()); i++) {
      observer.casting(payload.get(i), types.get(i), Environment.EMPTY);
    }
    return raise(new Outcome.Raised(code.kind().name(), payload), frame);
  }

  private @Nullable Frame visit(Code.Try code, Frame frame) {
    return frame.done == 0 ? begin(code.body(), frame) : give(frame.last(), frame);
  }

  private @Nullable Frame visit(Code.Par code, Frame frame) {
    List<Strand> ended = strand.sides;
    if (ended.isEmpty()) {
      strand.fork();
      strand.sides.get(0).top = new Frame(code.left(), frame.scope, null, frame.depth + 1);
      strand.sides.get(1).top = new Frame(code.right(), frame.scope, null, frame.depth + 1);
      return frame;
    }
    strand.sides = List.of();
    for (Strand side : ended) {
      if (side.outcome instanceof Outcome.Raised exception) {
        return raise(exception, frame);
      }
    }
    return give(Value.Atom.UNIT, frame);
  }

  private @Nullable Frame visit(Code.Assign code, Frame frame) {
    if (frame.done == 0) {
      return begin(code.value(), frame);
    }
    frame.scope.assign(code.variable(), frame.last());
    return give(Value.Atom.UNIT, frame);
  }

  private @Nullable Frame visit(Code.Block code, Frame frame) {
    return frame.done == 0 ? begin(code.body(), frame) : give(frame.last(), frame);
  }

  private @Nullable Frame visit(Code.Jump code, Frame frame) {
    return frame.done == 0
        ? begin(code.value(), frame)
        : leave(new Departure.Jump(code.label(), frame.last()), frame);
  }

  private Frame visit(Code.Loop code, Frame frame) {
    boolean first = frame.done == 0;
    if (!first) {
      frame.take();
      frame.done = 0;
    }
    observer.looping(code.invariant(), first, frame.scope);
    return begin(code.body(), frame);
  }

  private @Nullable Frame visit(Code.Finally code, Frame frame) {
    if (frame.done < 2) {
      return begin(frame.done == 0 ? code.body() : code.last(), frame);
    }
    return frame.pending == null ? give(frame.first(), frame) : leave(frame.pending, frame);
  }

  private @Nullable Frame visit(Code.Assert code, Frame frame) {
    observer.asserting(code.formula(), frame.scope);
    return give(Value.Atom.UNIT, frame);
  }

  private @Nullable Frame visit(Code.Index code, Frame frame) {
    if (frame.done < 2) {
      return begin(frame.done == 0 ? code.array() : code.index(), frame);
    }
    int field = element(frame.first(), frame.last());
    Value.Data array = (Value.Data) frame.first();
    observer.reading(array, field, strand);
    return give(array.get(field), frame);
  }

  private @Nullable Frame visit(Code.Store code, Frame frame) {
    if (frame.done < 3) {
      return begin(
          frame.done == 0 ? code.array() : frame.done == 1 ? code.index() : code.value(), frame);
    }
    int field = element(frame.first(), frame.values().get(1));
    Value.Data array = (Value.Data) frame.first();
    observer.writing(array, field, frame.last(), strand);
    array.set(field, frame.last());
    return give(Value.Atom.UNIT, frame);
  }

  /** Returns the field, counted from 1, that holds an element. */
  private int element(Value subject, Value index) {
    if (!(inspect(subject) instanceof Value.Data array) || !array.isArray()) {
      throw new Abort(Abort.needs(".[]", "an array", subject));
    }
    if (!(inspect(index) instanceof Value.Int number)) {
      throw new Abort(Abort.needs(".[]", "an Int", index));
    }
    if (number.value().signum() < 0
        || number.value().compareTo(BigInteger.valueOf(array.arity())) >= 0) {
      throw new Abort("the index is " + Brief.of(index) + " and the length is " + array.arity());
    }
    return number.value().intValue() + 1;
  }
}
