package io.typehl.core.check;

import io.typehl.core.elaboration.Elaboration;
import io.typehl.core.kernel.entailment.Theory;
import io.typehl.core.kernel.program.Oracle;
import io.typehl.core.kernel.program.Trace;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Obligation;

/** Stored proofs, which take the place of the search. The kernel believes nothing that they say. */
public interface Proofs {
  /** An oracle that also watches the rules, to know where it is. */
  interface Source extends Oracle, Trace {}

  /**
   * Returns the choices for one run of the kernel. It is called on any threads.
   *
   * @param index that of the declaration in the program, or -1 for the facts of definitions
   * @throws Refusal here or later, if they are missing or cannot be read
   */
  Source open(int index, Obligation obligation, Theory theory, Elaboration symbols, Budget budget);
}
