package io.typehl.core.logic;

import java.util.List;

/** What must be proved of a well-formed declaration. It is the root of its derivation. */
public sealed interface Obligation {
  /** One constant for each class of obligation. */
  enum Form {
    FUNCTION,
    SIGNATURES,
    ENTAILMENT,
    INCLUSION,
    INVARIANTS
  }

  Form form();

  /**
   * The body meets each case of the function's signature, whose guards are disjoint.
   *
   * @param written the {@code (fun ...)} types in the declaration that have guards to keep apart
   */
  record Function(Global function, Code body, List<Signature> written) implements Obligation {
    @Override
    public Form form() {
      return Form.FUNCTION;
    }
  }

  /** The guards of each signature are disjoint, whatever its free variables are. */
  record Signatures(List<Signature> written) implements Obligation {
    @Override
    public Form form() {
      return Form.SIGNATURES;
    }
  }

  /** A {@code lemma} or {@code entails} claim holds. */
  record Entailment(Claim claim) implements Obligation {
    @Override
    public Form form() {
      return Form.ENTAILMENT;
    }
  }

  /** One set of values includes another. Either may negate what is not stable. */
  record Inclusion(List<Binder> binders, Type lower, Type upper) implements Obligation {
    @Override
    public Form form() {
      return Form.INCLUSION;
    }

    /** Returns it as an entailment, whose last binder is a member. */
    public Claim claim(boolean exact) {
      Term.Variable member = new Term.Variable("value");
      Formula left = new Formula.Is(member, lower);
      return new Claim(Lists.append(binders, member), left, new Formula.Is(member, upper), exact);
    }
  }

  /**
   * The facts that the proof proposes hold of every instance of a group of definitions: one that is
   * on no cycle, or all those of one cycle.
   */
  record Invariants(List<Definition> group) implements Obligation {
    @Override
    public Form form() {
      return Form.INVARIANTS;
    }
  }
}
