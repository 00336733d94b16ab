package io.typehl.examples.host.lowering;

import com.sun.source.tree.Tree;
import io.typehl.examples.host.survey.Routine;
import java.util.List;

/** Marks a call of a routine, where a precondition can be checked. */
public record Invocation(
    Tree tree, Routine caller, Routine callee, List<Demand.Operand> arguments) {}
