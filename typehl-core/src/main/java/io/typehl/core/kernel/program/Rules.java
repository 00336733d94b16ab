package io.typehl.core.kernel.program;

import io.typehl.core.kernel.entailment.Replay;
import io.typehl.core.logic.Code;

/**
 * The forward Hoare rules: from the path before an expression, all its exits. Anyone may run them
 * to try something out. Only {@link Kernel} makes a checked proof of what they conclude.
 */
public record Rules(Oracle oracle, Trace trace, Replay replay) {

  public Exits run(Code code, Path before) {
    Flow flow = new Flow(this);
    if (before.isDead()) {
      return flow.exits();
    }
    before.state().context().budget().spend(1);
    trace.open(code, before);
    apply(flow, code, before);
    Exits exits = flow.exits();
    trace.closeExpression(exits);
    return exits;
  }

  /** Picks the rule for a form. Error Prone fails the build if one is missing. */
  private static void apply(Flow flow, Code code, Path path) {
    switch (code.form()) {
      case VALUE -> Values.varOrVal(flow, (Code.Value) code, path);
      case ABORT -> flow.refute(path, Demand.Kind.UNREACHABLE, code, null);
      case LET -> Control.let(flow, (Code.Let) code, path);
      case IF -> Control.conditional(flow, (Code.If) code, path);
      case LAMBDA -> Specifications.lambda(flow, (Code.Lambda) code, path);
      case PRIMITIVE -> Primitives.operate(flow, (Code.Primitive) code, path);
      case CONSTRUCT -> Values.constr(flow, (Code.Construct) code, path);
      case CALL -> Calls.call(flow, (Code.Call) code, path);
      case READ -> Memory.read(flow, (Code.Read) code, path);
      case WRITE -> Memory.write(flow, (Code.Write) code, path);
      case CAST -> Values.cast(flow, (Code.Cast) code, path);
      case GRADUAL_CAST -> Values.runtimeCast(flow, (Code.GradualCast) code, path);
      case MATCH -> Control.match(flow, (Code.Match) code, path);
      case RAISE -> Handlers.raise(flow, (Code.Raise) code, path);
      case TRY -> Handlers.attempt(flow, (Code.Try) code, path);
      case PAR -> Parallel.par(flow, (Code.Par) code, path);
      case ASSIGN -> Values.assign(flow, (Code.Assign) code, path);
      case BLOCK -> Loops.block(flow, (Code.Block) code, path);
      case JUMP -> Loops.jump(flow, (Code.Jump) code, path);
      case LOOP -> Loops.loop(flow, (Code.Loop) code, path);
      case FINALLY -> Loops.lastly(flow, (Code.Finally) code, path);
      case ASSERT -> Values.assertion(flow, (Code.Assert) code, path);
      case INDEX -> Elements.index(flow, (Code.Index) code, path);
      case STORE -> Elements.store(flow, (Code.Store) code, path);
    }
  }
}
