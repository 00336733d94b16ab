package io.typehl.examples.host.survey;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Sets;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.IfTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TryTree;
import com.sun.source.tree.VariableTree;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** The instance fields of a class, or its static ones, and how far each can be relied on. */
public final class Owner {
  /** The locks that no field holds. */
  enum Lock {
    THIS,
    CLASS
  }

  /** How a field behaves once its object or class is set up. */
  public enum Regime {
    /** It never changes. */
    STABLE,
    /** Only code that holds the owner's lock changes it. Invariants hold when that code lets go. */
    GUARDED,
    /** It may change between any two reads. Invariants hold of each value that is written. */
    SHARED,
    /** Nothing is known of it. */
    FREE
  }

  private final Survey survey;
  private final TypeElement type;
  private final boolean statics;
  private final Map<VariableElement, Regime> regimes = new LinkedHashMap<>();
  private final Map<Tree, Set<Element>> exposed = new HashMap<>();
  private final Set<Element> late = new HashSet<>();
  private final Set<Element> unset = new HashSet<>();
  private final List<VariableElement> fields = new ArrayList<>();
  private final List<Routine> builders = new ArrayList<>();
  private boolean escapes;
  private @Nullable Object lock;

  Owner(Survey survey, TypeElement type, boolean statics) {
    this.survey = survey;
    this.type = type;
    this.statics = statics;
    for (VariableElement field : ElementFilter.fieldsIn(type.getEnclosedElements())) {
      if (Syntax.isStatic(field) == statics && field.getConstantValue() == null) {
        fields.add(field);
      }
    }
    for (Routine routine : survey.routines(type)) {
      if (routine.builds() && routine.isStatic() == statics) {
        builders.add(routine);
        follow(routine);
      }
    }
    if (!statics && !builders.isEmpty() && survey.exposures.escapesAbove(type)) {
      late.addAll(fields);
      escapes = true;
    }
    for (VariableElement field : fields) {
      regimes.put(field, classify(field));
    }
  }

  /** A field is late if it is set in or after the statement that lets other code see it. */
  private void follow(Routine builder) {
    Set<Element> visible = new HashSet<>();
    Set<Element> named = new HashSet<>();
    Set<Element> assigned = new HashSet<>();
    Set<Routine> seen = new HashSet<>(Set.of(builder));
    for (Tree part : builder.parts()) {
      Set<Element> earlier = Set.copyOf(visible);
      if (statics) {
        survey.exposures.ofClass(part, type, seen, named);
      } else if (survey.exposures.ofInstance(part, type, named)) {
        escapes = true;
        visible.addAll(fields);
      }
      fields.stream().filter(named::contains).forEach(visible::add);
      exposed.merge(
          part, Set.copyOf(visible), (one, other) -> Sets.union(one, other).immutableCopy());
      for (Element field : written(part)) {
        if (visible.contains(field)) {
          late.add(field);
        }
        if (!assigned.contains(field)
            && (earlier.contains(field) || named.contains(field))
            && isFinal(field)) {
          unset.add(field);
        }
      }
      assigned.addAll(surelyWritten(part, new HashSet<>()));
    }
    for (VariableElement field : fields) {
      if (!isFinal(field) && !assigned.contains(field)) {
        unset.add(field);
      } else if (type.getKind() == ElementKind.RECORD
          && !statics
          && !assigned.contains(field)
          && visible.contains(field)) {
        late.add(field);
      }
    }
  }

  private Set<Element> written(Tree part) {
    Set<Element> found = new HashSet<>();
    Syntax.walk(
        part,
        tree -> {
          Tree target = tree instanceof VariableTree ? tree : Syntax.target(tree);
          VariableElement variable = target == null ? null : survey.syntax().variable(target);
          if (variable != null) {
            found.add(variable);
          }
          return !(tree instanceof ClassTree || tree instanceof LambdaExpressionTree);
        });
    return found;
  }

  /** Returns fields that are set whenever a statement completes. */
  private Set<Element> surelyWritten(@Nullable Tree part, Set<Routine> entered) {
    Set<Element> found = new HashSet<>();
    if (part instanceof BlockTree block) {
      block.getStatements().forEach(each -> found.addAll(surelyWritten(each, entered)));
    } else if (part instanceof IfTree branch) {
      found.addAll(surelyWritten(branch.getThenStatement(), entered));
      found.retainAll(surelyWritten(branch.getElseStatement(), entered));
    } else if (part instanceof ThrowTree) {
      found.addAll(fields);
    } else if (part instanceof TryTree attempt) {
      found.addAll(surelyWritten(attempt.getBlock(), entered));
      attempt
          .getCatches()
          .forEach(each -> found.retainAll(surelyWritten(each.getBlock(), entered)));
    } else if (part instanceof ExpressionStatementTree plain
        && plain.getExpression() instanceof MethodInvocationTree call) {
      Element method = survey.syntax().element(call.getMethodSelect());
      Routine callee = method == null ? null : survey.routine(method);
      if (callee != null && callee.type().equals(type) && entered.add(callee)) {
        callee.parts().forEach(each -> found.addAll(surelyWritten(each, entered)));
      }
    } else if (part instanceof ExpressionStatementTree || part instanceof VariableTree) {
      found.addAll(written(part));
    }
    return found;
  }

  private Regime classify(VariableElement field) {
    if (!isTracked(field) || late.contains(field)) {
      return Regime.FREE;
    }
    if (isSettled(field)) {
      return Regime.STABLE;
    }
    List<Write> changes =
        survey.writes.get(field).stream().filter(write -> !write.builds()).toList();
    if (changes.stream().allMatch(Write::direct)) {
      Set<Object> keys = new LinkedHashSet<>(List.of(statics ? Lock.CLASS : Lock.THIS));
      changes.forEach(write -> keys.addAll(write.locks()));
      for (Object key : lock == null ? keys : Set.of(lock)) {
        boolean fits =
            !statics
                || key == Lock.CLASS
                || (key instanceof Element holder && Syntax.isStatic(holder));
        if (fits
            && changes.stream()
                .allMatch(
                    write ->
                        write.locks().contains(key)
                            || holds(write.routine(), key, new HashSet<>()))) {
          lock = key;
          return Regime.GUARDED;
        }
      }
    }
    // A long may be written in two halves.
    return field.asType().getKind() == TypeKind.LONG && !survey.isSingleThreaded()
        ? Regime.FREE
        : Regime.SHARED;
  }

  private boolean holds(Routine routine, Object key, Set<Routine> assumed) {
    ExecutableElement method = routine.method();
    if (!routine.builds() && method != null && method.getKind() == ElementKind.CONSTRUCTOR) {
      return false;
    }
    if (survey.isSingleThreaded() || key.equals(routine.lock()) || !assumed.add(routine)) {
      return true;
    }
    if (routine.builds()) {
      return !escapes;
    }
    return routine.isHelper()
        && Iterables.all(
            routine.calls,
            call ->
                call.direct()
                    && (call.locks().contains(key) || holds(call.caller(), key, assumed)));
  }

  private static boolean isFinal(Element field) {
    return field.getModifiers().contains(Modifier.FINAL);
  }

  /** Tells whether the source shows every write of a field. */
  public boolean isTracked(VariableElement field) {
    Set<Modifier> modifiers = field.getModifiers();
    return isFinal(field)
        || (survey.access.isHidden(field)
            && !modifiers.contains(Modifier.VOLATILE)
            && !builders.isEmpty()
            && survey.isWhole(field));
  }

  /** Tells whether only the constructors or initializers write a tracked field. */
  public boolean isSettled(VariableElement field) {
    return Iterables.all(survey.writes.get(field), Write::builds);
  }

  public List<VariableElement> fields() {
    return fields;
  }

  public Regime regime(VariableElement field) {
    return regimes.getOrDefault(field, Regime.FREE);
  }

  /** Tells whether a field may be read before it has been set. */
  public boolean mayBeUnset(VariableElement field) {
    return unset.contains(field);
  }

  /** Returns the fields that other code may see from the start of a builder's part. */
  public Set<Element> exposed(Tree part) {
    return exposed.getOrDefault(part, Set.of());
  }

  /** Returns the routines that set it up. There are none if its source is not at hand. */
  public List<Routine> builders() {
    return builders;
  }

  /** Returns the routines that write a field. */
  public List<Routine> writers(VariableElement field) {
    return Lists.transform(survey.writes.get(field), Write::routine);
  }

  /** Tells whether some of its fields are guarded. */
  public boolean hasLock() {
    return lock != null;
  }

  /** Tells whether a lock is the one that guards its fields. */
  public boolean isGuardedBy(@Nullable Object key) {
    return lock != null && lock.equals(key);
  }

  /** Tells whether one of its routines holds its lock from the start. */
  public boolean isHeldBy(Routine routine) {
    ExecutableElement method = routine.method();
    return lock != null
        && method != null
        && method.getKind() == ElementKind.METHOD
        && holds(routine, lock, new HashSet<>());
  }
}
