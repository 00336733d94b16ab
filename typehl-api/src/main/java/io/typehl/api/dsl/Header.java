package io.typehl.api.dsl;

import static com.google.common.base.Preconditions.checkArgument;

import io.typehl.core.ast.Binder;
import io.typehl.core.ast.Signature;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.Specification;
import java.util.List;
import java.util.Optional;

/** A signature. Its parts come in the order of the text, and each subclass allows the next. */
public sealed class Header permits Header.Open, Header.Guarded {
  private final Signature signature;

  private Header(Signature signature) {
    this.signature = signature;
  }

  /** Returns its syntax tree. */
  public final Signature toSignature() {
    return signature;
  }

  /** Returns its text. */
  @Override
  public final String toString() {
    return signature.toString();
  }

  final Signature with(Specification specification) {
    return Signature.of(
        signature.binders(),
        signature.parameters(),
        signature.result(),
        Optional.of(specification),
        Span.NONE);
  }

  /** A signature that may go on with a specification. */
  public static sealed class Open extends Header permits Parameters {
    private Open(Signature signature) {
      super(signature);
    }

    /** Ends it with any specification. */
    public final Header spec(Specification specification) {
      return new Header(with(specification));
    }

    /** {@code req guard}. */
    public final Guarded req(Fact guard) {
      return new Guarded(with(Dsl.req(guard)), guard);
    }

    /** {@code ens postcondition}. */
    public final Header ens(Fact postcondition) {
      return spec(Dsl.ens(postcondition));
    }

    /** {@code ens[result] postcondition}. */
    public final Header ens(Lower result, Fact postcondition) {
      return spec(Dsl.ens(result, postcondition));
    }

    /** <code>case { first, rest }</code>. */
    public final Header cases(Specification.Case first, Specification.Case... rest) {
      return spec(Dsl.cases(first, rest));
    }

    /** The same, from a list that is not empty. */
    public final Header cases(List<Specification.Case> cases) {
      checkArgument(!cases.isEmpty(), "cases must not be empty");
      return cases(cases.get(0), cases.subList(1, cases.size()).toArray(new Specification.Case[0]));
    }
  }

  /** A signature that may go on with a result type. */
  public static final class Parameters extends Open {
    Parameters(List<Binder> binders, Input[] parameters) {
      super(
          Signature.of(
              binders,
              Built.each(Input::toParameter, parameters),
              Optional.empty(),
              Optional.empty(),
              Span.NONE));
    }

    /** {@code : result}. */
    public Open returns(Type result) {
      Signature start = toSignature();
      return new Open(
          Signature.of(
              start.binders(),
              start.parameters(),
              Optional.of(result.toType()),
              Optional.empty(),
              Span.NONE));
    }
  }

  /** A signature that ends in {@code req guard}, and may go on with a postcondition. */
  public static final class Guarded extends Header {
    private final Fact guard;

    private Guarded(Signature signature, Fact guard) {
      super(signature);
      this.guard = guard;
    }

    /** {@code ens postcondition}. */
    public Header ens(Fact postcondition) {
      return new Header(with(Dsl.req(guard, Dsl.ens(postcondition))));
    }

    /** {@code ens[result] postcondition}. */
    public Header ens(Lower result, Fact postcondition) {
      return new Header(with(Dsl.req(guard, Dsl.ens(result, postcondition))));
    }
  }
}
