package io.typehl.api.soundness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.json.JsonWriter;
import io.typehl.api.run.Executables;
import io.typehl.api.soundness.ProvedChecker.Exported;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.interpreter.Executable;
import io.typehl.core.interpreter.Interpreter;
import io.typehl.core.interpreter.Observer;
import io.typehl.core.limit.Budget;
import io.typehl.core.limit.LimitException;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Global;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * The semantics in Lean and the interpreter give a call the same outcome, and leave the same in its
 * arguments. The programs are right and wrong ones, and the arguments need meet no guard.
 */
@EnabledIfSystemProperty(named = ProvedChecker.PROPERTY, matches = ".+")
class LeanSemanticsTest {
  private static final int PROGRAMS = 10;
  private static final int CALLS = 12;
  private static final int ATTEMPTS = 20;
  private static final int STEPS = 3_000;
  private static final List<String> TEXTS = List.of("", "a", "12", "-7", "-", "1_0", "é😀");

  /** A call as the Lean program reads it, and what the interpreter made of it. */
  private record Call(List<Object> row, String outcome) {}

  private final Map<String, Integer> compared = new TreeMap<>();

  @Test
  void agreesWithTheInterpreter() throws IOException {
    Random random = new Campaign(new Random(1)).random;
    for (Path file : Family.corpusFiles()) {
      compare(new Dice(random), Files.readString(file));
    }
    for (Family family : Campaign.families()) {
      for (int i = 0; i < PROGRAMS * Campaign.ROUNDS; i++) {
        compare(new Dice(random), family.program(random));
      }
    }
    System.out.println("calls that ended alike in both: " + compared);
    for (String outcome : List.of("returned", "raised", "abort")) {
      assertTrue(compared.getOrDefault(outcome, 0) > 20, compared.toString());
    }
  }

  private void compare(Dice dice, String text) throws IOException {
    Program program = Mutator.parse(text);
    Executable executable = Executables.of(program);
    List<Call> calls = new ArrayList<>();
    for (Declaration declaration : program.declarations()) {
      Global function = executable.function(declaration.name().text());
      if (declaration instanceof Declaration.Function && function != null) {
        /* Most arguments abort at once, so most calls get several attempts to do better. */
        for (int i = 0; i < CALLS; i++) {
          Call call = call(dice, executable, function);
          for (int left = i % 4 == 0 ? 0 : ATTEMPTS;
              left > 0 && call.outcome().equals("abort");
              left--) {
            call = call(dice, executable, function);
          }
          if (!call.outcome().isEmpty() && !calls.contains(call)) {
            calls.add(call);
          }
        }
      }
    }

    StringBuilder rows = new StringBuilder();
    new JsonWriter(rows).tree(calls.stream().map(Call::row).toList()).finish();
    String certificate = Exported.of(Layout.CHECKER.withStepLimit(1), program).certificate();
    List<String> outcomes = ProvedChecker.outcomes(certificate, rows.toString());
    assertEquals(calls.size(), outcomes.size());
    for (int i = 0; i < calls.size(); i++) {
      if (!outcomes.get(i).equals("unfinished")) {
        assertEquals(calls.get(i).outcome(), outcomes.get(i), text + "// " + calls.get(i).row());
        compared.merge(outcomes.get(i).replaceFirst(" .*", ""), 1, Integer::sum);
      }
    }
  }

  /** Its outcome is empty if the run does not end. */
  private static Call call(Dice dice, Executable program, Global function) {
    List<Value> arguments = new ArrayList<>();
    List<Object> rows = new ArrayList<>();
    for (int i = 0; i < function.signature().parameters().size(); i++) {
      arguments.add(argument(dice, program, List.copyOf(arguments), dice.below(5), rows));
    }
    Value.Function callee = program.value(function);
    Outcome outcome;
    try {
      outcome =
          callee == null
              ? new Outcome.Stopped("it has no body")
              : new Interpreter(program, unused -> null, Observer.NONE, Budget.of(STEPS), STEPS)
                  .call(callee, arguments);
    } catch (LimitException limit) {
      outcome = new Outcome.Stopped("it is out of steps");
    }
    return new Call(List.of(function.name(), rows), describe(outcome, arguments));
  }

  /** Makes a value, and adds the row from which the Lean program makes the same. */
  private static Value argument(
      Dice dice, Executable program, List<Value> earlier, int depth, List<Object> rows) {
    if (!earlier.isEmpty() && dice.oneIn(8)) {
      int index = dice.below(earlier.size());
      rows.add(List.of("argument", Integer.toString(index)));
      return earlier.get(index);
    }
    if (depth > 0 && dice.oneIn(6)) {
      List<Value> elements = new ArrayList<>();
      List<Object> inner = new ArrayList<>();
      for (int left = dice.below(4); left > 0; left--) {
        elements.add(argument(dice, program, earlier, dice.below(depth), inner));
      }
      rows.add(List.of("array", inner));
      return Value.Data.array(elements);
    }
    Constructor constructor =
        dice.oneIn(10) ? Constructor.tuple(2) : dice.of(program.constructors());
    if ((depth > 0 || constructor.arity() == 0) && !dice.oneIn(3)) {
      List<Value> fields = new ArrayList<>();
      List<Object> inner = new ArrayList<>();
      for (int i = 0; i < constructor.arity(); i++) {
        fields.add(argument(dice, program, earlier, depth - 1, inner));
      }
      List<Boolean> mutable =
          IntStream.range(0, constructor.arity()).mapToObj(constructor::isMutable).toList();
      rows.add(
          List.of(
              "data",
              List.of("constructor", constructor.name(), mutable, constructor.isReserved()),
              inner));
      return constructor.isTuple()
          ? Value.Data.tuple(fields)
          : program.construct(constructor, fields);
    } else if (dice.oneIn(2)) {
      int number = dice.below(12) - 4;
      rows.add(List.of("numeral", Integer.toString(number)));
      return Value.of(number);
    } else if (dice.oneIn(3)) {
      String text = dice.of(TEXTS);
      rows.add(List.of("text", text));
      return Value.of(text);
    }
    Value atom = dice.of(List.of(Value.Atom.values()));
    rows.add(List.of("constant", atom.toString()));
    return atom;
  }

  private static String describe(Outcome outcome, List<Value> arguments) {
    List<Value> cells = new ArrayList<>();
    List<String> parts = new ArrayList<>();
    if (outcome instanceof Outcome.Returned returned) {
      parts.add(describe(returned.value(), cells));
    } else if (outcome instanceof Outcome.Raised raised) {
      parts.add("!raise " + raised.exception() + describeAll(raised.payload(), cells));
    } else {
      return outcome instanceof Outcome.Aborted ? "abort" : "";
    }
    parts.addAll(describeAll(arguments, cells));
    return (outcome instanceof Outcome.Returned ? "returned " : "raised ") + parts;
  }

  private static String describe(Value value, List<Value> cells) {
    if (value instanceof Value.Str text) {
      return text.value().codePoints().boxed().toList().toString();
    } else if (!(value instanceof Value.Data data)) {
      return value instanceof Value.Atom ? value + "[]" : value.toString();
    } else if (cells.contains(data)) {
      return "#" + cells.indexOf(data);
    } else {
      if (data.isCell()) {
        cells.add(data);
      }
      List<Value> fields = IntStream.rangeClosed(1, data.arity()).mapToObj(data::get).toList();
      return (data.isArray() ? "!Array" : data.isTuple() ? "!" : "." + data.name())
          + describeAll(fields, cells);
    }
  }

  private static List<String> describeAll(List<Value> values, List<Value> cells) {
    List<String> parts = new ArrayList<>();
    for (Value value : values) {
      parts.add(describe(value, cells));
    }
    return parts;
  }
}
