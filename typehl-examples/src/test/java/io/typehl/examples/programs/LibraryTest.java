package io.typehl.examples.programs;

import static io.typehl.api.testing.TypeHLAssertions.assertVerified;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.typehl.api.TypeHL;
import io.typehl.api.run.Runner;
import io.typehl.core.ast.Declaration;
import io.typehl.core.report.CheckResult;
import io.typehl.core.report.DeclarationResult;
import io.typehl.core.value.Outcome;
import io.typehl.core.value.Value;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The bundled libraries are verified, and also do what their types leave unsaid. */
class LibraryTest {
  private static final CheckResult ALL =
      TypeHL.check(
          TypeHL.parse(
              """
              import "std:ref"
              import "std:queue"
              import "std:rbtree"
              import "std:option"
              import "std:list"
              def subtract(a: Int, b: Int): Int = a - b
              def odd(n: Int): Bool = n % 2 == 1
              def successor(n: Int): Option(Int) = Some(n + 1)
              """));
  private static final Runner RUNNER = Runner.of(ALL);

  @ParameterizedTest
  @ValueSource(strings = {"array", "list", "option", "queue", "rbtree", "ref"})
  void aLibraryIsVerifiedAloneAndAssumesNothing(String name) throws IOException {
    // A check takes a bundled library as proved, and this is where the build proves it.
    String file = "../typehl-api/src/main/resources/io/typehl/api/std/" + name + ".thl";
    CheckResult result = TypeHL.check(TypeHL.read(Path.of(file)));
    assertVerified(result);
    assertEquals(List.of(), result.diagnostics());
    assertEquals(List.of(), result.assumptions());
  }

  @Test
  void theManualListsEveryFunctionAndLemma() throws IOException {
    String page = Files.readString(Path.of("..", "docs", "library.md"));
    for (DeclarationResult each : ALL.declarations()) {
      boolean offered =
          each.span().file().startsWith("std:")
              && each.kind() != Declaration.Kind.IMPORT
              && !each.name().startsWith("_");
      assertTrue(!offered || page.contains("`" + each.name()), each.name());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      textBlock =
          """
          list_head; Cons(1, Nil) = 1
          list_tail; Cons(1, Cons(2, Nil)) = Cons(2, Nil)
          list_replicate; 2; 7 = Cons(7, Cons(7, Nil))
          list_range; 3; 5 = Cons(3, Cons(4, Nil))
          list_flatten; Cons(Cons(1, Nil), Cons(Cons(2, Nil), Nil)) = Cons(1, Cons(2, Nil))
          list_map; odd; Cons(1, Cons(2, Nil)) = Cons(true, Cons(false, Nil))
          list_filter; odd; Cons(1, Cons(2, Cons(3, Nil))) = Cons(1, Cons(3, Nil))
          list_fold_left; subtract; 10; Cons(1, Cons(2, Nil)) = 7
          list_fold_right; subtract; Cons(1, Cons(2, Nil)); 10 = 9
          list_find; odd; Cons(2, Cons(3, Cons(5, Nil))) = Some(3)
          list_any; odd; Cons(2, Cons(3, Nil)) = true
          list_all; odd; Cons(3, Cons(2, Nil)) = false
          list_lookup; Cons(Pair(1, 2), Cons(Pair(3, 4), Nil)); 3 = Some(4)
          list_zip; Cons(1, Nil); Cons(2, Nil) = Cons(Pair(1, 2), Nil)
          list_unzip; Cons(Pair(1, 2), Nil) = Pair(Cons(1, Nil), Cons(2, Nil))
          sorted_insert; Cons(1, Cons(3, Nil)); 2 = Cons(1, Cons(2, Cons(3, Nil)))
          option_of; null = None
          option_or; Some(1); Some(2) = Some(1)
          option_get_or; Some(1); 2 = 1
          option_bind; successor; Some(1) = Some(2)
          option_filter; odd; Some(2) = None
          ref_replace; Ref(1); 2 = 1
          """)
  void aCallGives(String call, String expected) {
    List<String> words = Stream.of(call.split(";", -1)).map(String::strip).toList();
    Value[] arguments = words.stream().skip(1).map(RUNNER::parse).toArray(Value[]::new);
    assertEquals(RUNNER.parse(expected), call(words.get(0), arguments));
  }

  @Property(tries = 40, seed = "1")
  void listsBehaveAsJavaLists(
      @ForAll List<@IntRange(max = 9) Integer> numbers, @ForAll @IntRange(max = 9) int k) {
    Value xs = list(numbers.stream().map(Value::of));
    Value sorted = call("list_sort", xs);
    assertEquals(list(numbers.stream().sorted().map(Value::of)), sorted);
    assertEquals(Value.of(numbers.contains(k)), call("list_contains", xs, Value.of(k)));
    assertEquals(Value.of(numbers.contains(k)), call("sorted_contains", sorted, Value.of(k)));
    assertEquals(
        k < numbers.size() ? Value.of(numbers.get(k)) : RUNNER.parse("err"),
        call("list_at", xs, Value.of(k)));
    Value cut = Value.of(Math.min(k, numbers.size()));
    Value front = call("list_take", xs, cut);
    Value back = call("list_drop", xs, cut);
    assertEquals(xs, call("list_append", front, back));
    assertEquals(xs, call("list_reverse_onto", call("list_reverse", front), back));
  }

  /** A negative step removes the key that its opposite inserts. */
  @Property(tries = 40, seed = "2")
  void aTreeBehavesAsATreeMap(@ForAll List<@IntRange(min = -30, max = 30) Integer> steps) {
    Value compare = RUNNER.parse("subtract");
    Map<Integer, Value> model = new TreeMap<>();
    Value tree = call("rbtree_empty");
    Value ordered = call("rbtree_int_empty");
    for (int i = 0; i < steps.size(); i++) {
      int key = Math.abs(steps.get(i));
      assertEquals(
          model.containsKey(key) ? RUNNER.construct("Some", model.get(key)) : RUNNER.parse("None"),
          call("rbtree_find", compare, tree, Value.of(key)));
      assertEquals(
          call("rbtree_find", compare, tree, Value.of(key)),
          call("rbtree_int_find", ordered, Value.of(key)));
      if (steps.get(i) < 0) {
        ordered = call("rbtree_int_remove", ordered, Value.of(key));
        model.remove(key);
        tree = call("rbtree_remove", compare, tree, Value.of(key));
      } else {
        model.put(key, Value.of(i));
        ordered = call("rbtree_int_insert", ordered, Value.of(key), Value.of(i));
        tree = call("rbtree_insert", compare, tree, Value.of(key), Value.of(i));
      }
    }
    assertEquals(tree, ordered);
    assertEquals(Value.of(model.size()), call("rbtree_size", tree));
    assertEquals(
        list(
            model.entrySet().stream()
                .map(
                    entry -> RUNNER.construct("Pair", Value.of(entry.getKey()), entry.getValue()))),
        call("rbtree_entries", tree));
  }

  @Property(tries = 40, seed = "3")
  void aQueueBehavesAsAnArrayDeque(@ForAll List<Boolean> pushes) {
    Queue<Value> model = new ArrayDeque<>();
    Value queue = call("queue_new");
    for (int i = 0; i < pushes.size(); i++) {
      if (pushes.get(i)) {
        model.add(Value.of(i));
        call("queue_push", queue, Value.of(i));
      } else {
        Value first = model.isEmpty() ? RUNNER.parse("err") : model.remove();
        assertEquals(first, call("queue_peek", queue));
        assertEquals(first, call("queue_pop", queue));
      }
    }
    assertEquals(list(model.stream()), call("queue_drain", queue));
  }

  private static Value call(String name, Value... arguments) {
    return assertInstanceOf(Outcome.Returned.class, RUNNER.call(name, arguments)).value();
  }

  private static Value list(Stream<Value> items) {
    return Lists.of(RUNNER, items.toList());
  }
}
