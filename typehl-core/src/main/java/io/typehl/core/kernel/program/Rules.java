package io.typehl.core.kernel.program;

import io.typehl.core.kernel.entailment.Replay;
import io.typehl.core.logic.Code;

/**
 * The forward Hoare rules: from the path before an expression, all its exits. Anyone may run them
 * to try something out. Only {@link Kernel} makes a checked proof of what they conclude.
 */
public final class Rules {
  final Oracle oracle;
  final Trace trace;
  final Replay replay;

  public Rules(Oracle oracle, Trace trace, Replay replay) {
    this.oracle = oracle;
    this.trace = trace;
    this.replay = replay;
  }

  public Exits run(Code code, Path before) {
    Flow flow = new Flow(this);
    if (before.isDead()) {
      return flow.exits();
    }
    before.state().context().budget().spend(1);
    trace.open(code, before);
    code.accept(new Dispatch(flow), before);
    Exits exits = flow.exits();
    trace.closeExpression(exits);
    return exits;
  }

  /** Picks the rule for each form. */
  private record Dispatch(Flow flow) implements Code.Visitor<Flow, Path> {
    @Override
    public Flow visit(Code.Value code, Path path) {
      Values.varOrVal(flow, code, path);
      return flow;
    }

    @Override
    public Flow visit(Code.Abort code, Path path) {
      flow.refute(path, Demand.Kind.UNREACHABLE, code, null);
      return flow;
    }

    @Override
    public Flow visit(Code.Let code, Path path) {
      Control.let(flow, code, path);
      return flow;
    }

    @Override
    public Flow visit(Code.If code, Path path) {
      Control.conditional(flow, code, path);
      return flow;
    }

    @Override
    public Flow visit(Code.Lambda code, Path path) {
      Specifications.lambda(flow, code, path);
      return flow;
    }

    @Override
    public Flow visit(Code.Primitive code, Path path) {
      Primitives.operate(flow, code, path);
      return flow;
    }

    @Override
    public Flow visit(Code.Construct code, Path path) {
      Values.constr(flow, code, path);
      return flow;
    }

    @Override
    public Flow visit(Code.Call code, Path path) {
      Calls.call(flow, code, path);
      return flow;
    }

    @Override
    public Flow visit(Code.Read code, Path path) {
      Memory.read(flow, code, path);
      return flow;
    }

    @Override
    public Flow visit(Code.Write code, Path path) {
      Memory.write(flow, code, path);
      return flow;
    }

    @Override
    public Flow visit(Code.Cast code, Path path) {
      Values.cast(flow, code, path);
      return flow;
    }

    @Override
    public Flow visit(Code.GradualCast code, Path path) {
      Values.runtimeCast(flow, code, path);
      return flow;
    }

    @Override
    public Flow visit(Code.Match code, Path path) {
      Control.match(flow, code, path);
      return flow;
    }

    @Override
    public Flow visit(Code.Raise code, Path path) {
      Handlers.raise(flow, code, path);
      return flow;
    }

    @Override
    public Flow visit(Code.Try code, Path path) {
      Handlers.attempt(flow, code, path);
      return flow;
    }

    @Override
    public Flow visit(Code.Par code, Path path) {
      Parallel.par(flow, code, path);
      return flow;
    }

    @Override
    public Flow visit(Code.Assign code, Path path) {
      Values.assign(flow, code, path);
      return flow;
    }

    @Override
    public Flow visit(Code.Block code, Path path) {
      Loops.block(flow, code, path);
      return flow;
    }

    @Override
    public Flow visit(Code.Jump code, Path path) {
      Loops.jump(flow, code, path);
      return flow;
    }

    @Override
    public Flow visit(Code.Loop code, Path path) {
      Loops.loop(flow, code, path);
      return flow;
    }

    @Override
    public Flow visit(Code.Finally code, Path path) {
      Loops.lastly(flow, code, path);
      return flow;
    }

    @Override
    public Flow visit(Code.Assert code, Path path) {
      Values.assertion(flow, code, path);
      return flow;
    }

    @Override
    public Flow visit(Code.Index code, Path path) {
      Elements.index(flow, code, path);
      return flow;
    }

    @Override
    public Flow visit(Code.Store code, Path path) {
      Elements.store(flow, code, path);
      return flow;
    }
  }
}
