package io.typehl.examples.host.survey;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import io.typehl.examples.host.contracts.Contract;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Works out which fields other code may see while an object or a class is still being set up. */
final class Exposures {
  /** What a piece of a class's code names. */
  private static final class Usage {
    final Set<Element> fields = new LinkedHashSet<>();
    final Set<Element> deferredFields = new LinkedHashSet<>();
    final Set<ExecutableElement> calls = new LinkedHashSet<>();
    final Set<Routine> selfCalls = new LinkedHashSet<>();
    boolean leaks;
  }

  private final Survey survey;
  private final Map<Tree, Usage> usages = new HashMap<>();

  private final Map<Element, ListMultimap<String, Routine>> nests = new HashMap<>();

  Exposures(Survey survey) {
    this.survey = survey;
  }

  /** Returns the fields that a routine and its calls on the same object name, or null for all. */
  @Nullable Set<Element> touched(Routine routine) {
    Set<Element> fields = new HashSet<>();
    if (routine.isStatic()) {
      Set<Routine> seen = new HashSet<>(survey.routines(routine.type()).subList(0, 1));
      for (Tree part : routine.parts()) {
        fields.addAll(usage(part, routine.type()).fields);
        ofClass(part, routine.type(), seen, fields);
      }
      return fields;
    }
    return follow(Set.of(routine), new HashSet<>(), fields) ? null : fields;
  }

  /**
   * Adds the fields that a part of a constructor lets methods see, and tells whether this escapes.
   */
  boolean ofInstance(Tree part, TypeElement type, Set<Element> fields) {
    Usage usage = usage(part, type);
    return follow(usage.selfCalls, new HashSet<>(), fields) || usage.leaks;
  }

  private boolean follow(Set<Routine> routines, Set<Routine> seen, Set<Element> fields) {
    boolean leaks = false;
    for (Routine routine : routines) {
      for (Tree part : seen.add(routine) ? routine.parts() : List.<Tree>of()) {
        Usage usage = usage(part, routine.type());
        fields.addAll(usage.fields);
        leaks |= follow(usage.selfCalls, seen, fields) || usage.leaks;
      }
    }
    return leaks;
  }

  /** Tells whether the constructors above a class may let other code see the new object. */
  boolean escapesAbove(TypeElement type) {
    if (!(type.getSuperclass() instanceof DeclaredType declared)) {
      return false;
    }
    TypeElement parent = (TypeElement) declared.asElement();
    for (ExecutableElement constructor :
        ElementFilter.constructorsIn(parent.getEnclosedElements())) {
      Routine routine = survey.routine(constructor);
      if (routine == null) {
        if (!survey.says(constructor, Contract.Word.PURE)) {
          return true;
        }
      } else if (touched(routine) == null || escapesAbove(parent)) {
        return true;
      }
    }
    return false;
  }

  /** Adds the fields that a static initializer lets other code see, beyond the routines seen. */
  void ofClass(Tree part, TypeElement type, Set<Routine> seen, Set<Element> fields) {
    Usage first = usage(part, type);
    fields.addAll(first.deferredFields);
    Deque<Routine> pending = new ArrayDeque<>();
    reach(first, type, pending);
    while (!pending.isEmpty()) {
      Routine routine = pending.remove();
      for (Tree each : seen.add(routine) ? routine.parts() : List.<Tree>of()) {
        Usage usage = usage(each, routine.type());
        fields.addAll(usage.fields);
        reach(usage, routine.type(), pending);
      }
    }
  }

  private void reach(Usage usage, TypeElement from, Deque<Routine> pending) {
    for (Element member : Iterables.concat(usage.fields, usage.calls)) {
      if (member.getEnclosingElement() instanceof TypeElement type
          && !survey.routines(type).isEmpty()) {
        pending.add(survey.routines(type).get(0));
      }
    }
    for (ExecutableElement method : usage.calls) {
      Routine callee = survey.routine(method);
      if (callee != null) {
        pending.add(callee);
      }
      if (method.getKind() == ElementKind.METHOD && !Syntax.isStatic(method)) {
        pending.addAll(namesakes(Survey.outermost(from)).get(method.getSimpleName().toString()));
      }
    }
  }

  /**
   * Returns the instance methods inside a top-level class by name, since any may be an override.
   */
  private ListMultimap<String, Routine> namesakes(Element outermost) {
    if (nests.isEmpty()) {
      for (Routine routine : survey.routines) {
        ExecutableElement method = routine.method();
        var nest =
            nests.computeIfAbsent(
                Survey.outermost(routine.type()), key -> ArrayListMultimap.create());
        if (method != null && !routine.isStatic()) {
          nest.put(method.getSimpleName().toString(), routine);
        }
      }
    }
    return requireNonNull(nests.get(outermost));
  }

  private Usage usage(Tree part, TypeElement type) {
    Usage usage = usages.get(part);
    if (usage == null) {
      usage = new Usage();
      scan(part, type, usage, null);
      usages.put(part, usage);
    }
    return usage;
  }

  /** Scans code, which runs later if it is in a lambda or class: {@code within} is then that. */
  private void scan(Tree root, TypeElement type, Usage usage, @Nullable Tree within) {
    Syntax syntax = survey.syntax();
    Syntax.walk(
        root,
        tree -> {
          if (!tree.equals(within)
              && (tree instanceof ClassTree
                  || (within == null && tree instanceof LambdaExpressionTree))) {
            scan(tree, type, usage, tree);
            return false;
          }
          boolean names =
              tree instanceof IdentifierTree
                  || tree instanceof MemberSelectTree
                  || tree instanceof NewClassTree
                  || tree instanceof MemberReferenceTree;
          Element member = names ? syntax.element(tree) : null;
          if (member instanceof ExecutableElement || member instanceof VariableElement) {
            return name(tree, member, type, usage, within);
          }
          return !(tree instanceof AnnotationTree);
        });
  }

  private boolean name(
      Tree tree, Element member, TypeElement type, Usage usage, @Nullable Tree within) {
    Syntax syntax = survey.syntax();
    boolean inClass = within instanceof ClassTree;
    if (member instanceof ExecutableElement method && !inClass) {
      usage.calls.add(method);
    }
    if (member.getKind() == ElementKind.CONSTRUCTOR) {
      TypeElement made = Syntax.home(member);
      boolean inner =
          !Syntax.isStatic(made)
              && (made.getNestingKind() == NestingKind.MEMBER
                  || made.getNestingKind() == NestingKind.LOCAL);
      boolean extendsInner =
          made.getSuperclass() instanceof DeclaredType parent
              && parent.getEnclosingType().getKind() == TypeKind.DECLARED;
      usage.leaks |= !Syntax.isSelf(tree) && (inner || extendsInner);
      return true;
    }
    if (Syntax.isSelf(tree)) {
      usage.leaks |= syntax.isThis(tree, type) && (!inClass || tree instanceof MemberSelectTree);
      return false;
    }
    if (member.getKind().isField() && !inClass) {
      usage.fields.add(member);
      if (within != null) {
        usage.deferredFields.add(member);
      }
    }
    if (tree instanceof MemberReferenceTree
        || Syntax.isStatic(member)
        || !(member.getKind().isField() || member instanceof ExecutableElement)
        || !syntax.isOnThis(tree, member, type)) {
      return true;
    }
    if (within != null) {
      usage.leaks = true;
    } else if (member instanceof ExecutableElement method) {
      Routine callee = survey.access.isBound(method, tree, type) ? survey.routine(method) : null;
      if (callee != null) {
        usage.selfCalls.add(callee);
      } else {
        usage.leaks |= !survey.says(method, Contract.Word.PURE);
      }
    }
    return false;
  }
}
