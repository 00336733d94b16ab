package io.typehl.examples.host.survey;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Lists;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/**
 * A method, a constructor with the initializers that it runs, or all static initializers of a
 * class.
 */
public final class Routine {
  /**
   * A call of a routine.
   *
   * @param direct whether it is on the caller's own object or class, and outside any lambda
   * @param locks the locks that the caller has taken around it
   */
  public record Call(Routine caller, boolean direct, Set<Object> locks) {}

  private final CompilationUnitTree unit;
  private final TypeElement type;
  private final @Nullable ExecutableElement method;
  private final List<Tree> parts;
  private final boolean builds;

  final List<Call> calls = new ArrayList<>();
  final List<Routine> creators = new ArrayList<>();
  boolean referenced;
  boolean hidden;
  boolean loops;
  int size;

  Routine(
      CompilationUnitTree unit,
      TypeElement type,
      @Nullable ExecutableElement method,
      List<Tree> parts,
      boolean builds) {
    this.unit = unit;
    this.type = type;
    this.method = method;
    this.parts = parts;
    this.builds = builds;
  }

  public CompilationUnitTree unit() {
    return unit;
  }

  public TypeElement type() {
    return type;
  }

  /** Returns its method or constructor. Static initializers have none. */
  public @Nullable ExecutableElement method() {
    return method;
  }

  public List<? extends VariableElement> parameters() {
    return method == null ? List.of() : method.getParameters();
  }

  /** Returns its outermost statements and field declarations, in the order in which they run. */
  public List<Tree> parts() {
    return parts;
  }

  /** Tells whether it gives the fields of its object, or of its class, their first values. */
  public boolean builds() {
    return builds;
  }

  public boolean isStatic() {
    return method == null || Syntax.isStatic(method);
  }

  /** Returns how many trees it has. */
  public int size() {
    return size;
  }

  public boolean loops() {
    return loops;
  }

  /** Tells whether a method reference names it, so that its calls cannot be listed. */
  public boolean isReferenced() {
    return referenced;
  }

  /** Tells whether the source shows every call of it, and has one. */
  public boolean isHelper() {
    return hidden && !referenced && !calls.isEmpty();
  }

  public Set<Routine> callers() {
    return new LinkedHashSet<>(Lists.transform(calls, Call::caller));
  }

  /** For a method of an anonymous class, returns the routines that make its objects. */
  public List<Routine> creators() {
    return creators;
  }

  /** Returns the lock that it takes by being {@code synchronized}. */
  public @Nullable Object lock() {
    if (method == null || !method.getModifiers().contains(Modifier.SYNCHRONIZED)) {
      return null;
    }
    return isStatic() ? Owner.Lock.CLASS : Owner.Lock.THIS;
  }

  /** Returns its class and name, as in {@code Outer.Inner.method}. */
  public String name() {
    String name =
        method == null
            ? "static"
            : method.getKind() == ElementKind.CONSTRUCTOR
                ? "new"
                : method.getSimpleName().toString();
    for (Element outer = type;
        outer.getKind() != ElementKind.PACKAGE;
        outer = requireNonNull(outer.getEnclosingElement())) {
      name = outer.getSimpleName().isEmpty() ? name : outer.getSimpleName() + "." + name;
    }
    return name;
  }
}
