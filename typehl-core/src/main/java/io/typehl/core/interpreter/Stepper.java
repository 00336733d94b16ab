package io.typehl.core.interpreter;

import io.typehl.core.ast.Arm;
import io.typehl.core.ast.BinaryOperator;
import io.typehl.core.ast.Branch;
import io.typehl.core.ast.Constructor;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Parameter;
import io.typehl.core.ast.Pattern;
import io.typehl.core.ast.Statement;
import io.typehl.core.limit.LimitException;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The small steps of evaluation. Each visit advances the innermost frame of a strand: it begins a
 * part, hands a value to the caller, or replaces the frame, and returns the new innermost frame.
 */
@SuppressWarnings("NullAway") // It does not see that the result of this visitor may be null.
final class Stepper implements Expression.Visitor<@Nullable Frame> {
  private final Interpreter interpreter;
  private final Observer observer;
  private Strand strand;
  private Frame frame;

  Stepper(Interpreter interpreter, Strand strand, Frame frame) {
    this.interpreter = interpreter;
    this.observer = interpreter.observer;
    this.strand = strand;
    this.frame = frame;
  }

  void step(Strand running, Frame top) {
    strand = running;
    frame = top;
    running.top = top.expression.accept(this);
  }

  /** Returns the expression of the latest step. */
  Expression expression() {
    return frame.expression;
  }

  private int done() {
    return frame.values.size();
  }

  private Frame begin(Expression part) {
    return new Frame(part, frame.scope, frame);
  }

  /** Continues in tail position, which takes no more memory. */
  private Frame become(Expression rest, Environment scope) {
    return new Frame(rest, scope, frame.caller);
  }

  private @Nullable Frame give(Value value) {
    if (frame.caller == null) {
      strand.outcome = Outcome.returned(value);
    } else {
      frame.caller.values.add(value);
    }
    return frame.caller;
  }

  private @Nullable Frame raise(Outcome.Raised exception) {
    for (Frame outer = frame.caller; outer != null; outer = outer.caller) {
      if (outer.expression instanceof Expression.Try handler) {
        Frame arm = firstFitting(handler.arms(), exception, outer);
        if (arm != null) {
          return arm;
        }
      }
    }
    strand.outcome = exception;
    return null;
  }

  private @Nullable Frame firstFitting(List<Arm> arms, Object subject, Frame owner) {
    for (Arm arm : arms) {
      Environment scope = match(arm.pattern(), subject, owner.scope);
      if (scope != null) {
        return new Frame(arm.body(), scope, owner.caller);
      }
    }
    return null;
  }

  private @Nullable Environment match(Pattern pattern, Object subject, Environment scope) {
    return new PatternMatcher(interpreter.definitions, observer, strand, pattern, subject, scope)
        .match();
  }

  @Override
  public @Nullable Frame visitConstant(Expression.Constant node) {
    return give(Value.of(node.value()));
  }

  @Override
  public Frame visitAbort(Expression.Abort node) {
    throw new Abort("`abrt` is reached");
  }

  @Override
  public @Nullable Frame visitVariable(Expression.Variable node) {
    String name = node.name().text();
    Value value = frame.scope.variable(name);
    if (value == null) {
      value = interpreter.definitions.function(name);
    }
    if (value == null) {
      value = interpreter.externs.function(name);
    }
    if (value == null) {
      throw new Abort("nothing is bound to `" + name + "`");
    }
    return give(value);
  }

  @Override
  public @Nullable Frame visitConstruct(Expression.Construct node) {
    if (done() < node.arguments().size()) {
      return begin(node.arguments().get(done()));
    }
    String name = node.constructor().text();
    Constructor constructor = interpreter.definitions.constructor(name, done());
    if (constructor == null) {
      throw new Abort("there is no constructor `" + name + "` of arity " + done());
    }
    return give(Value.Data.of(constructor, frame.values));
  }

  @Override
  public @Nullable Frame visitCall(Expression.Call node) {
    if (done() <= node.arguments().size()) {
      return begin(done() == 0 ? node.function() : node.arguments().get(done() - 1));
    }
    Value callee = frame.values.get(0);
    List<Value> arguments = frame.values.subList(1, done());
    if (callee instanceof Value.Function function && function.arity() != arguments.size()) {
      String takes = function.arity() + (function.arity() == 1 ? " argument" : " arguments");
      throw new Abort("`" + callee + "` takes " + takes + " and gets " + arguments.size());
    }
    if (callee instanceof Closure closure) {
      Environment scope = observer.calling(closure, arguments);
      List<Parameter> parameters = closure.signature().parameters();
      for (int i = 0; i < parameters.size(); i++) {
        scope = scope.with(parameters.get(i).name().text(), arguments.get(i));
      }
      return become(closure.body(), scope);
    }
    if (callee instanceof Primitive primitive) {
      return callPrimitive(primitive, List.copyOf(arguments));
    }
    throw new Abort(Brief.of(callee) + " is called and is not a function");
  }

  private @Nullable Frame callPrimitive(Primitive primitive, List<Value> arguments) {
    for (Value argument : arguments) {
      interpreter.budget.spend(Operators.size(argument));
    }
    Outcome outcome = primitive.apply(arguments);
    if (outcome instanceof Outcome.Returned returned) {
      return give(returned.value());
    }
    if (outcome instanceof Outcome.Raised raised) {
      return raise(raised);
    }
    if (outcome instanceof Outcome.Aborted aborted) {
      throw new Abort(aborted.reason());
    }
    throw new LimitException(((Outcome.Stopped) outcome).reason());
  }

  @Override
  public @Nullable Frame visitUnary(Expression.Unary node) {
    if (done() == 0) {
      return begin(node.operand());
    }
    return give(
        switch (node.operator()) {
          case NEGATE -> Value.of(Operators.integer("-", frame.last()).negate());
          case NOT -> Value.of(!Operators.truth("not", frame.last()));
          case DEREFERENCE -> read(ref("!", frame.last()), 1);
        });
  }

  @Override
  public @Nullable Frame visitBinary(Expression.Binary node) {
    BinaryOperator operator = node.operator();
    if (done() == 0) {
      return begin(node.left());
    }
    Value left = frame.values.get(0);
    if (done() == 2) {
      return give(Operators.apply(operator, left, frame.last(), interpreter.budget));
    }
    boolean decided =
        (operator == BinaryOperator.AND || operator == BinaryOperator.OR)
            && Operators.truth(operator.symbol(), left) == (operator == BinaryOperator.OR);
    return decided ? give(left) : begin(node.right());
  }

  @Override
  public @Nullable Frame visitReadField(Expression.ReadField node) {
    return done() == 0 ? begin(node.target()) : give(read(frame.last(), node.index()));
  }

  @Override
  public @Nullable Frame visitWriteField(Expression.WriteField node) {
    if (done() < 2) {
      return begin(done() == 0 ? node.target() : node.value());
    }
    return give(write(frame.values.get(0), node.index(), frame.last()));
  }

  @Override
  public @Nullable Frame visitAssign(Expression.Assign node) {
    if (done() < 2) {
      return begin(done() == 0 ? node.target() : node.value());
    }
    return give(write(ref(":=", frame.values.get(0)), 1, frame.last()));
  }

  private static Value ref(String operation, Value value) {
    if (value instanceof Value.Data data
        && data.arity() == 1
        && data.name().equals(Definitions.REF)) {
      return value;
    }
    throw new Abort(Abort.needs(operation, "a Ref", value));
  }

  private Value read(Value target, int field) {
    if (!(target instanceof Value.Data data) || field < 1 || field > data.arity()) {
      throw new Abort(Brief.of(target) + " has no field " + field);
    }
    if (data.isMutable(field)) {
      observer.reading(data, field, strand);
    }
    return data.get(field);
  }

  private Value write(Value target, int field, Value value) {
    if (!(target instanceof Value.Data data) || !data.isMutable(field)) {
      throw new Abort(Brief.of(target) + " has no `mut` field " + field);
    }
    observer.writing(data, field, value, strand);
    data.set(field, value);
    return Value.Atom.UNIT;
  }

  @Override
  public @Nullable Frame visitIs(Expression.Is node) {
    return done() == 0
        ? begin(node.operand())
        : give(Value.of(match(node.pattern(), frame.last(), frame.scope) != null));
  }

  @Override
  public @Nullable Frame visitCast(Expression.Cast node) {
    if (done() == 0) {
      return begin(node.operand());
    }
    observer.casting(frame.last(), node.type(), frame.scope);
    return give(frame.last());
  }

  @Override
  public @Nullable Frame visitDynamicCast(Expression.DynamicCast node) {
    if (done() == 0) {
      return begin(node.operand());
    }
    return match(node.pattern(), frame.last(), frame.scope) != null
        ? give(frame.last())
        : raise(new Outcome.Raised(Definitions.CAST_FAILED, List.of()));
  }

  @Override
  public Frame visitBlock(Expression.Block node) {
    if (done() > 0) {
      Statement finished = node.statements().get(done() - 1);
      if (finished.type().isPresent()) {
        observer.casting(frame.last(), finished.type().get(), frame.scope);
      }
      if (finished.name().isPresent()) {
        frame.scope = frame.scope.with(finished.name().get().text(), frame.last());
      }
    }
    return done() < node.statements().size()
        ? begin(node.statements().get(done()).value())
        : become(node.result(), frame.scope);
  }

  @Override
  public Frame visitIf(Expression.If node) {
    List<Branch> branches = node.branches();
    if (done() > 0 && Operators.truth("if", frame.last())) {
      return become(branches.get(done() - 1).body(), frame.scope);
    }
    return done() < branches.size()
        ? begin(branches.get(done()).condition())
        : become(node.otherwise(), frame.scope);
  }

  @Override
  public Frame visitMatch(Expression.Match node) {
    if (done() == 0) {
      return begin(node.subject());
    }
    Frame arm = firstFitting(node.arms(), frame.last(), frame);
    if (arm == null) {
      throw new Abort("no arm matches " + Brief.of(frame.last()));
    }
    return arm;
  }

  @Override
  public @Nullable Frame visitLambda(Expression.Lambda node) {
    return give(new Closure("<fun>", node.signature(), node.body(), frame.scope));
  }

  @Override
  public @Nullable Frame visitRaise(Expression.Raise node) {
    if (done() < node.arguments().size()) {
      return begin(node.arguments().get(done()));
    }
    Outcome.Raised exception = new Outcome.Raised(node.exception().text(), frame.values);
    observer.raising(exception);
    return raise(exception);
  }

  @Override
  public @Nullable Frame visitTry(Expression.Try node) {
    return done() == 0 ? begin(node.body()) : give(frame.last());
  }

  @Override
  public @Nullable Frame visitParallel(Expression.Parallel node) {
    List<Strand> ended = strand.sides;
    if (ended.isEmpty()) {
      strand.fork();
      strand.sides.get(0).top = new Frame(node.left(), frame.scope, null);
      strand.sides.get(1).top = new Frame(node.right(), frame.scope, null);
      return frame;
    }
    strand.sides = List.of();
    for (Strand side : ended) {
      if (side.outcome instanceof Outcome.Raised exception) {
        return raise(exception);
      }
    }
    return give(Value.Atom.UNIT);
  }
}
