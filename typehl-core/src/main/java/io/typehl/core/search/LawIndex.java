package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Law;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Matcher;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds the laws that one obligation can use: those filed under something that it leads to. */
final class LawIndex {
  private final List<Law> laws;
  private final LawFiles files;
  private final SortedSet<Integer> usable = new TreeSet<>();
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final ArrayDeque<Object> pending = new ArrayDeque<>();

  private LawIndex(List<Law> laws) {
    this.laws = laws;
    this.files = LawFiles.of(laws);
  }

  /** Returns the positions of the laws, in order, but for those that define measures. */
  static List<Integer> usable(List<Law> laws, Obligation obligation) {
    LawIndex index = new LawIndex(laws);
    index.files.loose().from(0).forEach(index::take);
    index.pending.addAll(parts(obligation));
    while (index.usable.size() < laws.size() && !index.pending.isEmpty()) {
      index.visit(index.pending.remove());
    }
    index.usable.removeIf(position -> Instances.measureOf(laws.get(position)) != null);
    return List.copyOf(index.usable);
  }

  private void take(int law) {
    if (usable.add(law)) {
      pending.add(laws.get(law).claim());
    }
  }

  private static List<?> parts(Obligation obligation) {
    return switch (obligation.form()) {
      case FUNCTION ->
          List.of(
              ((Obligation.Function) obligation).function(),
              ((Obligation.Function) obligation).body(),
              ((Obligation.Function) obligation).written());
      case SIGNATURES -> ((Obligation.Signatures) obligation).written();
      case ENTAILMENT -> List.of(((Obligation.Entailment) obligation).claim());
      case INCLUSION ->
          List.of(
              ((Obligation.Inclusion) obligation).binders(),
              ((Obligation.Inclusion) obligation).lower(),
              ((Obligation.Inclusion) obligation).upper());
      case INVARIANTS -> ((Obligation.Invariants) obligation).group();
    };
  }

  private void visit(Object part) {
    if (!seen.add(part)) {
      return;
    } else if (part instanceof Collection<?> items) {
      pending.addAll(items);
    } else if (part instanceof Definition definition) {
      add(definition.body());
      files.under(definition).forEach(this::take);
    } else if (part instanceof ExceptionKind kind) {
      add(kind.payload());
    } else if (part instanceof Matcher pattern) {
      add(pattern instanceof Matcher.Test test ? test.type() : pattern.parts());
    } else if (part instanceof Code code) {
      add(Parts.of(code));
      add(written(code));
    } else {
      visit((Phrase) part);
    }
  }

  private void visit(Phrase phrase) {
    pending.addAll(phrase.children());
    pending.addAll(phrase.binds());
    add(LawFiles.definition(phrase));
    if (phrase instanceof Global function) {
      add(function.signature());
      files.under(function).forEach(this::take);
    } else if (phrase instanceof Term.Applied applied) {
      add(applied.operation().measure());
    } else if (phrase instanceof Binder variable) {
      add(variable.bound());
      add(variable.instances());
    } else if (phrase instanceof Signature signature) {
      signature.overlaps().forEach(pair -> add(List.of(pair.first(), pair.second())));
      signature.cases().forEach(each -> add(each.raises().keySet()));
    } else if (phrase instanceof Type.Arrow arrow) {
      add(arrow.raises);
    }
  }

  /** Returns the types, formulas and patterns that stand in a piece of code itself. */
  private static @Nullable Object written(Code code) {
    if (code instanceof Code.Value value) {
      return value.term();
    } else if (code instanceof Code.Call call) {
      return call.explicit();
    } else if (code instanceof Code.Lambda lambda) {
      return lambda.signature();
    } else if (code instanceof Code.Cast cast) {
      return cast.type();
    } else if (code instanceof Code.GradualCast cast) {
      return cast.pattern();
    } else if (code instanceof Code.Match match) {
      return match.arms().stream().map(Code.Arm::pattern).toList();
    } else if (code instanceof Code.Try attempt) {
      return List.of(attempt.unchecked(), attempt.arms().stream().map(Code.Arm::pattern).toList());
    } else if (code instanceof Code.Raise raise) {
      return raise.kind();
    }
    return code instanceof Code.Loop loop
        ? loop.invariant()
        : code instanceof Code.Assert fact ? fact.formula() : null;
  }

  private void add(@Nullable Object part) {
    if (part != null) {
      pending.add(part);
    }
  }
}
