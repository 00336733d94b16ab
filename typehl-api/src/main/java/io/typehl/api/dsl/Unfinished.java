package io.typehl.api.dsl;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;

/** The starts of forms. Each offers only the words that may come next. */
public final class Unfinished {
  private Unfinished() {}

  /** A declaration up to its {@code =}. */
  public interface Head<B> {
    /** {@code = body}. */
    Definition is(B body);
  }

  /** {@code data Name(parameters)}. */
  public interface DataHead {
    /** {@code = Constructor(fields)}. */
    Definition.Data is(Upper constructor, FieldType... fields);

    /** The same, from a list. */
    default Definition.Data is(Upper constructor, List<? extends FieldType> fields) {
      return is(constructor, fields.toArray(new FieldType[0]));
    }
  }

  /** {@code class Name extends Parents}. */
  public interface ClassHead {
    /** <code>= { first, rest }</code>. */
    Definition is(Type first, Type... rest);

    /** The same, from a list that is not empty. */
    default Definition is(List<? extends Type> instances) {
      checkArgument(!instances.isEmpty(), "instances must not be empty");
      return is(instances.get(0), instances.subList(1, instances.size()).toArray(new Type[0]));
    }
  }

  /** A claim up to its colon. */
  public interface Claim {
    /** {@code : premise}. */
    Premise given(Fact premise);
  }

  /** A claim up to its {@code |-}. */
  public interface Premise {
    /** {@code |- conclusion}. */
    Definition shows(Fact conclusion);
  }

  /** A {@code subtype} claim up to its colon. */
  public interface Subtype {
    /** {@code : left <: right}. */
    Definition is(Type left, Type right);
  }

  /** {@code [binders]}, at the start of a signature. */
  public interface Generic {
    /** {@code (parameters)}. */
    Header.Parameters params(Input... parameters);

    /** The same, from a list. */
    default Header.Parameters params(List<? extends Input> parameters) {
      return params(parameters.toArray(new Input[0]));
    }
  }

  /** The parameters of a function type. */
  public interface Domain {
    /** {@code -> result}. */
    Type to(Type result);
  }

  /** {@code exists variables.} or {@code forall binders.}. */
  public interface Scope<B> {
    /** Gives what is quantified. */
    B in(B body);
  }

  /** {@code if condition}. */
  public interface If {
    /** {@code then body}. */
    Then then(Code body);
  }

  /** {@code if condition then body}. */
  public interface Then {
    /** {@code else body}. */
    Code otherwise(Code body);
  }
}
