package io.typehl.core.value;

import java.util.List;

/** Java code that a program can call. It is trusted to meet the specification given for it. */
@FunctionalInterface
public interface HostFunction {
  /**
   * Runs on as many arguments as the function takes. What it throws ends the run and is thrown on.
   */
  Outcome apply(List<Value> arguments);
}
