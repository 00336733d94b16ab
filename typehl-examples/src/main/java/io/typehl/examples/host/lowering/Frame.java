package io.typehl.examples.host.lowering;

import com.sun.source.tree.Tree;
import io.typehl.examples.host.steps.Label;
import io.typehl.examples.host.steps.Step;
import io.typehl.examples.host.steps.Sum;
import io.typehl.examples.host.steps.Variable;
import io.typehl.examples.host.survey.Routine;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/** One run of a routine or lambda: its variables, and where its jumps go. */
final class Frame {
  /** A local variable. */
  record Local(
      Variable variable,
      @Nullable Place place,
      @Nullable Sum row,
      @Nullable String text,
      boolean isString) {}

  /** Somewhere that a jump can go. */
  static final class Exit {
    final Label label;
    final int cleanups;
    Set<Element> dirty = Set.of();

    Exit(String name, int cleanups) {
      this.label = new Label(name);
      this.cleanups = cleanups;
    }
  }

  /** A statement that a {@code break}, {@code continue} or {@code yield} can name. */
  record Target(
      Tree tree,
      Set<String> names,
      Exit end,
      @Nullable Exit next,
      Script.@Nullable Result result) {}

  final Routine routine;
  final @Nullable Frame caller;
  final Place self;
  final Map<Element, Local> locals = new HashMap<>();
  final Deque<Target> targets = new ArrayDeque<>();

  /** What a jump must run on its way out, outermost first. */
  final List<Runnable> cleanups = new ArrayList<>();

  /** The steps that give captured variables their unknown values. */
  final List<Step> captures = new ArrayList<>();

  final Exit end = new Exit("return", 0);
  final Script.Result result;

  /** The method whose result type its {@code return} has, if that is known. */
  @Nullable ExecutableElement method;

  /** The object or class that it is setting up. */
  @Nullable Place building;

  /** The variables that the expression at hand changes before its end, and whether it calls. */
  Set<Element> changing = Set.of();

  boolean calling;

  Frame(Routine routine, @Nullable Frame caller, Place self, Script script) {
    this.routine = routine;
    this.caller = caller;
    this.self = self;
    this.result = new Script.Result(script);
    this.method = routine.method();
  }

  Exit exit(String name) {
    return new Exit(name, cleanups.size());
  }

  int depth() {
    return caller == null ? 0 : caller.depth() + 1;
  }

  boolean isWithin(Routine other) {
    return routine.equals(other) || (caller != null && caller.isWithin(other));
  }
}
