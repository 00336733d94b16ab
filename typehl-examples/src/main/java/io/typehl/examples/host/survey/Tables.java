package io.typehl.examples.host.survey;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.EnhancedForLoopTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import io.typehl.examples.host.contracts.Contract;
import io.typehl.examples.host.steps.Range;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/**
 * Knows the arrays that no code can write to. The elements of a variable's array are at depth 1,
 * theirs at depth 2, and so on. Those at a depth may change if one of them is assigned, or if an
 * array that leads to them goes where it is not followed.
 */
public final class Tables {
  private static final int NEVER = 1000;

  /** The array at a depth of one variable is also the value of another. Either names the other. */
  private record Alias(Element other, int depth) {}

  private final Survey survey;
  private final Map<Element, Integer> changes = new HashMap<>();

  /** What the caller may change of a local variable's array, once the method has returned it. */
  private final Map<Element, Integer> returned = new HashMap<>();

  /** The variables that are named in code which may run after their own method has returned. */
  private final Set<Element> captured = new HashSet<>();

  private final ListMultimap<Element, Alias> aliases = ArrayListMultimap.create();
  private final ListMultimap<Element, Alias> sources = ArrayListMultimap.create();
  private final Map<List<Object>, Optional<Range>> known = new HashMap<>();

  Tables(Survey survey) {
    this.survey = survey;
  }

  /**
   * Returns the range of what a variable holds at a depth, if its initializer fixes that for good.
   */
  public @Nullable Range range(VariableElement variable, int depth) {
    List<Object> key = List.of(variable, depth);
    // A variable that is its own source gets no range.
    if (known.putIfAbsent(key, Optional.empty()) == null) {
      known.put(
          key,
          depth > 0 && sources.containsKey(variable)
              ? inherit(variable, depth)
              : find(variable, depth));
    }
    return requireNonNull(known.get(key)).orElse(null);
  }

  /**
   * A local variable or a private method's parameter has the range of all the tables that it is
   * given.
   */
  private Optional<Range> inherit(VariableElement variable, int depth) {
    Routine routine = survey.routine(requireNonNull(variable.getEnclosingElement()));
    boolean listed =
        variable.getKind() == ElementKind.LOCAL_VARIABLE
            || (routine != null
                && routine.isHelper()
                && routine.calls.size() == sources.get(variable).size());
    if (!listed || survey.isReassigned(variable)) {
      return Optional.empty();
    }
    Range all = null;
    for (Alias source : sources.get(variable)) {
      Range one = range((VariableElement) source.other(), source.depth() + depth);
      if (one == null) {
        return Optional.empty();
      }
      all = all == null ? one : all.hull(one);
    }
    return Optional.ofNullable(all);
  }

  private Optional<Range> find(VariableElement variable, int depth) {
    List<Write> writes = survey.writes.get(variable);
    Tree value = writes.isEmpty() || survey.isReassigned(variable) ? null : writes.get(0).value();
    boolean fixed =
        depth == 0
            ? variable.getModifiers().contains(Modifier.FINAL) || isHidden(variable)
            : isKept(variable, depth);
    return Optional.ofNullable(
        value == null || !fixed
            ? null
            : depth == 1 && isFull(value)
                ? Constants.OBJECT
                : survey.constants().shown(value, depth));
  }

  /** Tells whether an expression gives a new array that holds no null. */
  public boolean isFull(Tree tree) {
    return Syntax.bare(tree) instanceof MethodInvocationTree call
        && survey.syntax().element(call.getMethodSelect()) instanceof ExecutableElement method
        && (survey.says(method, Contract.Word.FULL)
            || (Syntax.home(method).getKind() == ElementKind.ENUM
                && method.getSimpleName().contentEquals("values")
                && method.getParameters().isEmpty()));
  }

  /**
   * Tells whether a local variable or parameter leaves the rows of the array that it is given in
   * place.
   */
  public boolean leavesRows(VariableElement variable) {
    return !survey.isReassigned(variable) && isKept(variable, 1);
  }

  /** Tells whether a field is only given new rectangular arrays, whose rows stay in place. */
  public boolean keepsRows(VariableElement variable) {
    List<Write> writes = survey.writes.get(variable);
    return !writes.isEmpty()
        && Iterables.all(
            writes,
            write ->
                write.value() instanceof NewArrayTree array && array.getDimensions().size() > 1)
        && isKept(variable, 1);
  }

  private boolean isHidden(VariableElement variable) {
    return (!variable.getKind().isField() || survey.access.isHidden(variable))
        && survey.isWhole(variable);
  }

  private boolean isKept(VariableElement variable, int depth) {
    return isHidden(variable) && depth < firstChange(variable, new HashSet<>());
  }

  private int firstChange(Element variable, Set<Element> path) {
    if (!path.add(variable)) {
      return 1;
    }
    int first = survey.isWhole(variable) ? changes.getOrDefault(variable, NEVER) : 1;
    if (captured.contains(variable)
        || aliases.containsKey(variable)
        || sources.containsKey(variable)) {
      first = Math.min(first, returned.getOrDefault(variable, NEVER));
    }
    for (Alias alias : new LinkedHashSet<>(aliases.get(variable))) {
      if (first > 1) {
        first = Math.min(first, alias.depth() + firstChange(alias.other(), path));
      }
    }
    path.remove(variable);
    return first;
  }

  /** Notes what a routine does with a name, if it is that of an array. */
  void note(TreePath name, Routine routine) {
    VariableElement variable = survey.syntax().variable(name.getLeaf());
    if (variable == null || variable.asType().getKind() != TypeKind.ARRAY) {
      return;
    }
    TreePath path = name;
    int depth = 0;
    Tree user = path.getParentPath().getLeaf();
    while (user instanceof ParenthesizedTree
        || (user instanceof ArrayAccessTree access
            && access.getExpression().equals(path.getLeaf()))) {
      depth += user instanceof ArrayAccessTree ? 1 : 0;
      path = path.getParentPath();
      user = path.getParentPath().getLeaf();
    }
    int change = change(variable, depth, path.getLeaf(), user);
    boolean last = user instanceof ReturnTree && variable.getKind() == ElementKind.LOCAL_VARIABLE;
    (last ? returned : changes).merge(variable, change, Math::min);
    if (!Objects.equals(variable.getEnclosingElement(), routine.method())
        || Iterables.any(name, LambdaExpressionTree.class::isInstance)) {
      captured.add(variable);
    }
  }

  private int change(VariableElement variable, int depth, Tree used, Tree user) {
    if (Syntax.bare(used).equals(Syntax.target(user))) {
      return depth == 0 ? NEVER : depth;
    }
    if (user instanceof MemberSelectTree select) {
      return select.getIdentifier().contentEquals("length") ? NEVER : depth + 2;
    }
    if (user instanceof BinaryTree) {
      return NEVER;
    }
    if (user instanceof EnhancedForLoopTree loop) {
      return alias(variable, survey.syntax().element(loop.getVariable()), depth + 1);
    }
    if (user instanceof VariableTree) {
      return alias(variable, survey.syntax().element(user), depth);
    }
    if (user instanceof MethodInvocationTree call
        && survey.syntax().element(call.getMethodSelect()) instanceof ExecutableElement method
        && !method.isVarArgs()) {
      int position = call.getArguments().indexOf(used);
      if (Iterables.any(survey.contracts(method), contract -> contract.onlyReads(position))) {
        return depth + 2;
      }
      if (method.getKind() == ElementKind.METHOD
          && survey.routine(method) != null
          && survey.access.isBound(method, call.getMethodSelect(), null)) {
        return alias(variable, method.getParameters().get(position), depth);
      }
    }
    return depth + 1;
  }

  private int alias(VariableElement variable, @Nullable Element other, int depth) {
    if (other == null || other.getKind().isField() || other.asType().getKind() != TypeKind.ARRAY) {
      return depth + 1;
    }
    aliases.put(variable, new Alias(other, depth));
    sources.put(other, new Alias(variable, depth));
    return NEVER;
  }
}
