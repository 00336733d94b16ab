package io.typehl.examples.host.survey;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Sets;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.Tree;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * Who can name a member, and who can override a method. What only one top-level class can name is
 * as good as private, whatever its modifiers say.
 */
public final class Access {
  private final Survey survey;
  private final ListMultimap<Element, TypeElement> children = ArrayListMultimap.create();
  private final Map<Element, Boolean> hidden = new HashMap<>();
  private final Map<List<Element>, Boolean> bound = new HashMap<>();

  Access(Survey survey) {
    this.survey = survey;
  }

  /** Notes a class of the source. All are noted before any question is asked. */
  void declare(TypeElement type) {
    parents(type).forEach(parent -> children.put(parent, type));
  }

  /** Tells whether only code in its top-level class can read, write or call a member. */
  public boolean isHidden(Element member) {
    return member.getModifiers().contains(Modifier.PRIVATE)
        || hidden.computeIfAbsent(member, this::isInHiddenClass);
  }

  private boolean isInHiddenClass(Element member) {
    TypeElement home = Syntax.home(member);
    if (survey.routines(home).isEmpty() || !Iterables.all(below(home), this::isNameless)) {
      return false;
    }
    if (member.getKind() != ElementKind.METHOD || Syntax.isStatic(member)) {
      return true;
    }
    // A method may also be called as one that it overrides, and an accessor by a pattern.
    ExecutableElement method = (ExecutableElement) member;
    return !(home.getKind() == ElementKind.RECORD && method.getParameters().isEmpty())
        && !hasNamesake(method, Sets.difference(above(below(home)), Set.of(home)));
  }

  /** Tells whether code outside a class's top-level class has no name for it. */
  private boolean isNameless(TypeElement type) {
    return switch (type.getNestingKind()) {
      case TOP_LEVEL -> false;
      case LOCAL, ANONYMOUS -> true;
      case MEMBER -> type.getModifiers().contains(Modifier.PRIVATE);
    };
  }

  /**
   * Tells whether a call of a method can run no other in its place.
   *
   * @param caller the class in which the call stands, if that is known
   */
  public boolean isBound(ExecutableElement method, Tree name, @Nullable TypeElement caller) {
    Set<Modifier> modifiers = method.getModifiers();
    TypeElement home = Syntax.home(method);
    Tree qualifier = name instanceof MemberSelectTree select ? select.getExpression() : null;
    if (method.getKind() == ElementKind.CONSTRUCTOR
        || modifiers.contains(Modifier.STATIC)
        || modifiers.contains(Modifier.FINAL)
        || home.getModifiers().contains(Modifier.FINAL)
        || isHidden(method)
        || (qualifier != null
            && Syntax.isSelf(qualifier)
            && qualifier.toString().endsWith("super"))) {
      return true;
    }
    if (survey.routine(method) == null) {
      return false;
    }
    TypeElement receiver =
        qualifier != null && survey.syntax().type(qualifier) instanceof DeclaredType declared
            ? (TypeElement) declared.asElement()
            : qualifier == null && caller != null && survey.syntax().isOnThis(name, method, caller)
                ? caller
                : home;
    return bound.computeIfAbsent(
        List.of(method, receiver),
        key ->
            Iterables.all(below(receiver), this::isClosed)
                && !hasNamesake(
                    method, Sets.difference(above(below(receiver)), above(Set.of(home)))));
  }

  /** Tells whether the source shows every class that extends a class directly. */
  private boolean isClosed(TypeElement type) {
    if (survey.routines(type).isEmpty()) {
      return false;
    }
    if (type.getModifiers().contains(Modifier.SEALED) && type.getKind() != ElementKind.ENUM) {
      return children.get(type).size() == type.getPermittedSubclasses().size();
    }
    return type.getModifiers().contains(Modifier.FINAL)
        || isNameless(type)
        || (type.getKind().isClass()
            && Iterables.all(
                ElementFilter.constructorsIn(type.getEnclosedElements()),
                constructor -> constructor.getModifiers().contains(Modifier.PRIVATE)));
  }

  private static boolean hasNamesake(ExecutableElement method, Set<TypeElement> types) {
    for (TypeElement type : types) {
      for (ExecutableElement other : ElementFilter.methodsIn(type.getEnclosedElements())) {
        if (other.getSimpleName().equals(method.getSimpleName())
            && other.getParameters().size() == method.getParameters().size()) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns a class and its subclasses in the source. */
  private Set<TypeElement> below(TypeElement type) {
    return closure(Set.of(type), children::get);
  }

  /** Returns some classes and their supertypes. */
  private static Set<TypeElement> above(Set<TypeElement> types) {
    return closure(types, Access::parents);
  }

  private static Set<TypeElement> closure(
      Set<TypeElement> start, Function<TypeElement, List<TypeElement>> next) {
    Set<TypeElement> all = new HashSet<>(start);
    Deque<TypeElement> pending = new ArrayDeque<>(start);
    while (!pending.isEmpty()) {
      next.apply(pending.remove()).stream().filter(all::add).forEach(pending::add);
    }
    return all;
  }

  private static List<TypeElement> parents(TypeElement type) {
    List<TypeElement> parents = new ArrayList<>();
    for (TypeMirror parent :
        Iterables.concat(List.of(type.getSuperclass()), type.getInterfaces())) {
      if (parent instanceof DeclaredType declared) {
        parents.add((TypeElement) declared.asElement());
      }
    }
    return parents;
  }
}
