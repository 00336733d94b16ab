package io.typehl.core.value;

import io.typehl.core.ast.Name;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Writes values without recursion, labelling the cells that occur more than once. */
final class ValuePrinter {
  /** A value that shares its parts can have a text exponentially longer than itself. */
  private static final int MAX_LENGTH = 16_000_000;

  private final Set<Value.Data> repeated = Collections.newSetFromMap(new IdentityHashMap<>());
  private final IdentityHashMap<Value.Data, Integer> labels = new IdentityHashMap<>();

  private ValuePrinter() {}

  static List<String> print(List<Value> values) {
    ValuePrinter printer = new ValuePrinter();
    printer.findRepeated(values);
    List<String> texts = new ArrayList<>();
    for (Value value : values) {
      texts.add(printer.write(value));
    }
    return Collections.unmodifiableList(texts);
  }

  /** Enters a cell once, and an immutable node twice, since the cells under it then repeat. */
  private void findRepeated(List<Value> values) {
    Set<Value.Data> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    ArrayDeque<Value> pending = new ArrayDeque<>(values);
    while (!pending.isEmpty()) {
      if (pending.pop() instanceof Value.Data data
          && (seen.add(data) || (repeated.add(data) && !data.isCell()))) {
        for (int field = 1; field <= data.arity(); field++) {
          pending.push(data.get(field));
        }
      }
    }
  }

  private String write(Value value) {
    StringBuilder text = new StringBuilder();
    ArrayDeque<Object> pending = new ArrayDeque<>();
    pending.push(value);
    while (!pending.isEmpty()) {
      if (text.length() > MAX_LENGTH) {
        return text.append("...").toString();
      }
      Object next = pending.pop();
      if (!(next instanceof Value.Data data)) {
        text.append(next);
      } else if (labels.containsKey(data)) {
        text.append('#').append(labels.get(data));
      } else {
        if (data.isCell() && repeated.contains(data)) {
          labels.put(data, labels.size() + 1);
          text.append('#').append(labels.size()).append('=');
        }
        text.append(data.isArray() ? "[" : data.name() + (data.arity() > 0 ? "(" : ""));
        pending.push(data.isArray() ? "]" : data.arity() > 0 ? ")" : "");
        for (int field = data.arity(); field >= 1; field--) {
          pending.push(data.get(field));
          pending.push((field > 1 ? ", " : "") + label(data, field));
        }
      }
    }
    return text.toString();
  }

  private static String label(Value.Data data, int field) {
    Optional<Name> name =
        data.isArray() ? Optional.empty() : data.constructor().fields().get(field - 1).name();
    return name.isPresent() ? name.get().text() + ": " : "";
  }
}
