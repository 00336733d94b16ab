package io.typehl.examples.host.survey;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import io.typehl.examples.host.contracts.Contract;
import io.typehl.examples.host.contracts.Contracts;
import io.typehl.examples.host.contracts.Kind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * The facts about some classes that the lowering needs. Like javac's trees, it is for one thread.
 */
public final class Survey {
  private final Syntax syntax;
  private final Constants constants;
  private final Contracts contracts;
  private final boolean singleThreaded;
  private final Map<ExecutableElement, List<Contract>> contractsOfMethods = new HashMap<>();
  private final Map<List<Object>, Site> sites = new LinkedHashMap<>();
  private final Map<List<Object>, Owner> owners = new HashMap<>();
  private final Map<Routine, String> failures = new HashMap<>();

  final List<Routine> routines = new ArrayList<>();
  final Map<Element, Routine> methods = new HashMap<>();
  final ListMultimap<TypeElement, Routine> members = ArrayListMultimap.create();
  final ListMultimap<Element, Write> writes = ArrayListMultimap.create();
  final Tables tables = new Tables(this);
  final Access access = new Access(this);
  final Exposures exposures = new Exposures(this);

  /** Surveys top-level classes that javac has attributed. There must be at least one. */
  public Survey(
      JavacTask task, List<TreePath> classes, Contracts contracts, boolean singleThreaded) {
    this.contracts = contracts;
    this.singleThreaded = singleThreaded;
    syntax = new Syntax(task, classes.get(0).getCompilationUnit());
    constants = new Constants(syntax);
    Surveyor.survey(this, classes);
  }

  public Syntax syntax() {
    return syntax;
  }

  public Constants constants() {
    return constants;
  }

  public Access access() {
    return access;
  }

  public Tables tables() {
    return tables;
  }

  boolean isSingleThreaded() {
    return singleThreaded;
  }

  public List<Routine> routines() {
    return routines;
  }

  /** Returns the routine of a method whose body is in the source. */
  public @Nullable Routine routine(Element method) {
    return methods.get(method);
  }

  /** Returns the routines that a class declares. */
  public List<Routine> routines(TypeElement type) {
    return members.get(type);
  }

  public List<Contract> contracts(ExecutableElement method) {
    return contractsOfMethods.computeIfAbsent(method, contracts::of);
  }

  /** Tells whether contracts give some objects of a type a length. */
  public boolean givesLength(TypeMirror type) {
    return contracts.speakOfLength(type);
  }

  /** Tells whether some contract of a method has a word. */
  public boolean says(ExecutableElement method, Contract.Word word) {
    return Iterables.any(contracts(method), contract -> contract.has(word));
  }

  /** Returns the site of a kind at a tree, and lists it if it is new. */
  public Site site(Tree tree, Kind kind, Routine routine) {
    return sites.computeIfAbsent(List.of(tree, kind), key -> new Site(tree, kind, routine));
  }

  /** Returns the sites that have been listed at a tree. */
  public List<Site> sites(Tree tree) {
    List<Site> found = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      Site site = sites.get(List.of(tree, kind));
      if (site != null) {
        found.add(site);
      }
    }
    return found;
  }

  public Collection<Site> sites() {
    return sites.values();
  }

  /** Tells whether a local variable or parameter is given a value outside its declaration. */
  public boolean isReassigned(Element variable) {
    return Iterables.any(writes.get(variable), write -> !write.initial());
  }

  /** Returns the holder of a class's static fields, or of its other ones. */
  public Owner owner(TypeElement type, boolean statics) {
    return owners.computeIfAbsent(List.of(type, statics), key -> new Owner(this, type, statics));
  }

  public Owner owner(VariableElement field) {
    return owner(Syntax.home(field), Syntax.isStatic(field));
  }

  /** Returns the fields of its own object that a routine may use, or null for all. */
  public @Nullable Set<Element> touched(Routine routine) {
    return exposures.touched(routine);
  }

  /** Returns why a routine could not be read, if it could not. */
  public @Nullable String failure(Routine routine) {
    return failures.get(routine);
  }

  /** Tells whether all the code that can name a class's private members has been read. */
  public boolean isWhole(Element member) {
    return !Iterables.any(
        failures.keySet(), routine -> outermost(routine.type()).equals(outermost(member)));
  }

  void fail(Routine routine, String reason) {
    failures.putIfAbsent(routine, reason);
  }

  static Element outermost(Element member) {
    Element outer = member.getEnclosingElement();
    return outer == null || outer.getKind() == ElementKind.PACKAGE ? member : outermost(outer);
  }
}
