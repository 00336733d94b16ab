package io.typehl.core.explanation;

import io.typehl.core.kernel.program.Demand;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Term;
import io.typehl.core.notation.Sugar;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.state.State;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Says what the names that a {@link Naming} made up stand for. */
record Legend(
    Naming naming,
    State state,
    Demand demand,
    Map<Term.Variable, String> primed,
    Map<Term.Variable, String> hidden,
    Map<String, String> numbered,
    Collection<String> written) {
  /** Adds a note for each such name that the diagnostic has. */
  Diagnostic appendTo(Diagnostic plain) {
    StringBuilder said =
        new StringBuilder(plain.message()).append(' ').append(plain.help().orElse(""));
    plain.notes().forEach(note -> said.append(' ').append(note));
    plain.labels().forEach(label -> said.append(' ').append(label.text()));
    List<String> lines = new ArrayList<>();
    List<String> witnesses = new ArrayList<>();
    for (Map.Entry<Term.Variable, String> entry : new LinkedHashMap<>(primed).entrySet()) {
      if (mentions(said, entry.getValue())) {
        String meaning = meaning(entry.getKey());
        (meaning == null ? witnesses : lines)
            .add(Phrases.quote(entry.getValue()) + (meaning == null ? "" : " is " + meaning));
      }
    }
    if (!witnesses.isEmpty()) {
      lines.add(
          Phrases.list(witnesses, "and")
              + (witnesses.size() == 1 ? " is a value" : " are values")
              + " that a type or a predicate speaks of, with no name here");
    }
    List<String> renamed = new ArrayList<>();
    List<String> originals = new ArrayList<>();
    boolean call = demand.goals().invocation() != null;
    for (Map.Entry<String, String> entry : numbered.entrySet()) {
      if (mentions(said, entry.getKey()) && (call || !mentions(said, "exists " + entry.getKey()))) {
        renamed.add(Phrases.quote(entry.getKey()));
        originals.add(Phrases.quote(entry.getValue()));
      }
    }
    if (!renamed.isEmpty()) {
      lines.add(
          Phrases.list(renamed, "and")
              + (renamed.size() == 1 ? " is the " : " are the ")
              + (call ? "callee's " : "goal's ")
              + Phrases.list(originals, "and")
              + ", and not this function's");
    }
    for (String name : written) {
      int mark = name.lastIndexOf('#');
      if (mark > 0 && written.contains(name.substring(0, mark)) && mentions(said, name)) {
        lines.add("`" + name + "` is the value of a later `" + name.substring(0, mark) + "`");
      }
    }
    Diagnostic diagnostic = plain;
    for (String line : lines) {
      diagnostic = diagnostic.withNote(line);
    }
    return diagnostic;
  }

  private @Nullable String meaning(Term.Variable value) {
    String base = hidden.get(value);
    if (base != null) {
      return "the `" + base + "` that a later `" + base + "` hides";
    } else if (value.origin() instanceof Code.Loop) {
      return "the value of `" + value.name() + "` when a turn of the loop starts";
    }
    List<Formula> facts = new ArrayList<>(state.log());
    state.heap().forEach(chunk -> facts.add(chunk.formula()));
    for (Formula fact : facts) {
      int index = Sugar.arguments(fact).indexOf(value);
      Definition definition = Cause.definitionOf(fact);
      Term subject = Blame.subjectOf(fact);
      if (index >= 0 && definition != null && subject != null && naming.isCalledByName(subject)) {
        return "the `"
            + definition.valueParameters().get(index).name()
            + "` in the `"
            + definition.name()
            + "` of "
            + naming.quote(subject)
            + ", which has no name here";
      }
    }
    return null;
  }

  private static boolean mentions(StringBuilder said, String name) {
    for (int at = said.indexOf(name); at >= 0; at = said.indexOf(name, at + 1)) {
      int end = at + name.length();
      if ((at == 0 || !isInName(said.charAt(at - 1)))
          && (end == said.length() || !isInName(said.charAt(end)))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isInName(char letter) {
    return Character.isLetterOrDigit(letter) || letter == '_' || letter == '\'';
  }
}
