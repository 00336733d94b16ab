package io.typehl.api.soundness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The types that generated code gives to its plain values. */
enum Sort {
  NAT("Nat", "0", "3"),
  INT("Int", "-1", "2"),
  STR("Str", "\"a\"", "\"7\""),
  BOOL("Bool", "true", "false"),
  INT_OR_STR("(Int | Str)"),
  INT_OR_ERR("(Int | Err)", "err", "null"),
  INTS("List(Int)", "Nil"),
  ANY("Any", "()");

  final String text;
  private final String literals;

  Sort(String text, String... literals) {
    this.text = text;
    this.literals = String.join(" ", literals);
  }

  boolean isWithin(Sort other) {
    boolean integer = this == NAT || this == INT;
    return this == other
        || other == ANY
        || (integer && (other == INT || other == INT_OR_ERR))
        || ((integer || this == STR) && other == INT_OR_STR);
  }

  /** Returns the least of these types that holds both. */
  Sort join(Sort other) {
    return Arrays.stream(values())
        .filter(each -> isWithin(each) && other.isWithin(each))
        .findFirst()
        .orElseThrow();
  }

  String literal(Dice dice) {
    List<String> all = new ArrayList<>();
    for (Sort part : values()) {
      if (part.isWithin(this) && !part.literals.isEmpty()) {
        all.addAll(List.of(part.literals.split(" ", -1)));
      }
    }
    return dice.of(all);
  }

  /** Returns code that aborts unless a value has this type. */
  String demand(String value) {
    return switch (this) {
      case NAT -> "natural(" + value + ")";
      case INT -> value + " + 1";
      case STR -> "str_len(" + value + ")";
      case BOOL -> "not " + value;
      case INT_OR_STR -> "match " + value + " { Int | Str => 0 }";
      case INT_OR_ERR -> "match " + value + " { Int | Err => 0 }";
      case INTS -> "sum(" + value + ")";
      case ANY -> value;
    };
  }

  static Sort any(Dice dice) {
    return dice.of(
        List.of(INT, INT, INT, STR, STR, INT_OR_STR, INT_OR_STR, NAT, BOOL, INT_OR_ERR, INTS, ANY));
  }
}
