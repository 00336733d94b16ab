package io.typehl.api.soundness;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Writes expressions that change no field, and that have a wanted type unless the dice slip. */
final class PlainCode {
  private final Dice dice;

  PlainCode(Dice dice) {
    this.dice = dice;
  }

  String of(Sort wanted, Beliefs beliefs, int depth) {
    List<String> known = new ArrayList<>();
    Sort sought = dice.slips() && dice.oneIn(4) ? wanted.join(Sort.any(dice)) : wanted;
    beliefs.variables.forEach(
        (name, sort) -> {
          if (sort.isWithin(sought)) {
            known.add(name);
          }
        });
    for (Beliefs.Place place : beliefs.places) {
      if (beliefs.at(place).hold() != Beliefs.Hold.LOST
          && beliefs.at(place).sort().isWithin(sought)) {
        known.add(place.read());
      }
    }
    if (depth == 0 || dice.oneIn(2)) {
      return known.isEmpty() || dice.oneIn(4) ? wanted.literal(dice) : dice.of(known);
    }
    return "("
        + (dice.oneIn(2)
            ? operation(wanted, beliefs, depth - 1)
            : choice(wanted, beliefs, depth - 1))
        + ")";
  }

  private String operation(Sort wanted, Beliefs beliefs, int depth) {
    Supplier<String> integer = () -> of(Sort.INT, beliefs, depth);
    Supplier<String> string = () -> of(Sort.STR, beliefs, depth);
    return switch (wanted) {
      case NAT ->
          dice.oneIn(2)
              ? integer.get() + " % 3"
              : of(Sort.NAT, beliefs, depth) + (dice.slips() ? " - 1" : " + 1");
      case INT ->
          dice.oneIn(4)
              ? "str_len(" + string.get() + ")"
              : integer.get() + dice.of(" + ", " - ", " * ") + integer.get();
      case STR ->
          dice.oneIn(2)
              ? "str_of_int(" + integer.get() + ")"
              : string.get() + " ++ " + string.get();
      case BOOL ->
          dice.oneIn(2)
              ? integer.get() + dice.of(" < ", " == ", " >= ") + integer.get()
              : of(Sort.ANY, beliefs, depth)
                  + dice.of(" is Int", " is Str | Err", " == 0", " is ~Nil");
      case INT_OR_ERR ->
          dice.oneIn(2)
              ? integer.get() + " / " + integer.get()
              : "int_of_str(" + string.get() + ")";
      case INTS -> "Cons(" + integer.get() + ", " + of(Sort.INTS, beliefs, depth) + ")";
      case INT_OR_STR, ANY -> "id(" + of(wanted, beliefs, depth) + ")";
    };
  }

  private String choice(Sort wanted, Beliefs beliefs, int depth) {
    String name = dice.name("v");
    Beliefs yes = beliefs.copy();
    Beliefs no = beliefs.copy();
    yes.variables.put(name, Sort.INT);
    switch (dice.below(4)) {
      case 0 -> {
        return "if "
            + of(Sort.BOOL, beliefs, depth)
            + " then "
            + of(wanted, no, depth)
            + " else "
            + of(wanted, no, depth);
      }
      case 1 -> {
        String empty = dice.slips() ? "" : ", Nil => " + of(wanted, no, depth);
        return "match "
            + of(Sort.INTS, beliefs, depth)
            + " { Cons("
            + name
            + ", _) => "
            + of(wanted, yes, depth)
            + empty
            + " }";
      }
      case 2 -> {
        no.variables.put(name, Sort.STR);
        String subject = of(dice.slips() ? Sort.ANY : Sort.INT_OR_STR, beliefs, depth);
        return "let "
            + name
            + " = "
            + subject
            + " in if "
            + name
            + " is Int then "
            + of(wanted, yes, depth)
            + " else "
            + of(wanted, no, depth);
      }
      default -> {
        String test = dice.slips() ? "Null" : "Err";
        return "match "
            + of(Sort.INT_OR_ERR, beliefs, depth)
            + " { "
            + test
            + " => "
            + of(wanted, no, depth)
            + ", "
            + name
            + " => "
            + of(wanted, yes, depth)
            + " }";
      }
    }
  }
}
