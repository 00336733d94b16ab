package io.typehl.core.search;

import io.typehl.core.kernel.entailment.Law;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Matcher;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the laws that one obligation can use. A law is filed under a predicate that its left side
 * needs and that no fold can give, so it is looked at only if something leads to that predicate.
 */
final class LawIndex {
  private final List<Law> laws;
  private final Map<Definition, List<Integer>> filed = new HashMap<>();
  private final SortedSet<Integer> usable = new TreeSet<>();
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final ArrayDeque<Object> pending = new ArrayDeque<>();

  private LawIndex(List<Law> laws) {
    this.laws = laws;
  }

  /** Returns the positions of the laws, in order. */
  static List<Integer> usable(List<Law> laws, Obligation obligation) {
    LawIndex index = new LawIndex(laws);
    for (int position = 0; position < laws.size(); position++) {
      Definition key = key(laws.get(position).claim().left());
      if (key == null) {
        index.take(position);
      } else {
        index.filed.computeIfAbsent(key, unused -> new ArrayList<>()).add(position);
      }
    }
    index.pending.addAll(parts(obligation));
    while (!index.filed.isEmpty() && !index.pending.isEmpty()) {
      index.visit(index.pending.remove());
    }
    return List.copyOf(index.usable);
  }

  private static @Nullable Definition key(Formula left) {
    for (Formula part : left.conjuncts()) {
      Definition needed = definition(part instanceof Formula.Is is ? is.type() : part);
      if (needed != null && needed.body() == null) {
        return needed;
      }
    }
    return null;
  }

  private static @Nullable Definition definition(Phrase phrase) {
    return phrase instanceof Type.Named named
        ? named.definition
        : phrase instanceof Formula.Predicate owned ? owned.definition() : null;
  }

  private void take(int law) {
    usable.add(law);
    pending.add(laws.get(law).claim());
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
      filed.getOrDefault(definition, List.of()).forEach(this::take);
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
    add(definition(phrase));
    if (phrase instanceof Global function) {
      add(function.signature());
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
