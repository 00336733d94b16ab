package io.typehl.core.logic;

import java.util.List;

/** A resolved pattern. */
public sealed interface Matcher {
  /** One constant for each class of pattern. */
  enum Form {
    TEST,
    BIND,
    FIELDS,
    EITHER,
    BOTH,
    NOT
  }

  Form form();

  /** Returns the patterns directly inside it. */
  default List<Matcher> parts() {
    return switch (form()) {
      case TEST, BIND -> List.of();
      case FIELDS -> ((Fields) this).fields();
      case EITHER -> List.of(((Either) this).left(), ((Either) this).right());
      case BOTH -> List.of(((Both) this).left(), ((Both) this).right());
      case NOT -> List.of(((Not) this).negated());
    };
  }

  /**
   * Tests a stable type without variables. Every pattern that binds no name and reads no {@code
   * mut} field is one of these, {@code _} too.
   */
  record Test(Type type) implements Matcher {
    @Override
    public Form form() {
      return Form.TEST;
    }
  }

  /** Matches any value, and names it. */
  record Bind(Term.Variable variable) implements Matcher {
    @Override
    public Form form() {
      return Form.BIND;
    }
  }

  /** Matches a constructor's fields. A {@code mut} one is read unless it has {@code Test(Any)}. */
  record Fields(Constructor constructor, List<Matcher> fields) implements Matcher {
    @Override
    public Form form() {
      return Form.FIELDS;
    }
  }

  /** Tries the left side, then the right. Both bind the same variables. */
  record Either(Matcher left, Matcher right) implements Matcher {
    @Override
    public Form form() {
      return Form.EITHER;
    }
  }

  /** Matches where both sides do. */
  record Both(Matcher left, Matcher right) implements Matcher {
    @Override
    public Form form() {
      return Form.BOTH;
    }
  }

  /** Matches where a pattern that binds nothing does not. */
  record Not(Matcher negated) implements Matcher {
    @Override
    public Form form() {
      return Form.NOT;
    }
  }
}
