package io.typehl.core.elaboration;

import io.typehl.core.ast.Declaration;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Traits;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The meaning of a program. Making one reads the types; signatures, claims and bodies are read on
 * demand, in any order and on any threads.
 *
 * <p>An ill-formed declaration still means something to its users: a type is opaque, and a function
 * has what could be read of its signature. The program as a whole is rejected in any case.
 */
public final class Elaboration {
  private final Names names;
  private final List<Group> groups;

  /**
   * Reads the types of a program.
   *
   * @param opaque the {@code pred} declarations whose bodies are to be ignored
   * @param shared the definitions of an earlier program, for the declarations that mean the same
   * @param budgets each lends its watch to the reading of one type, or of one cycle of them
   */
  public Elaboration(
      List<Declaration> declarations,
      Map<Declaration, Traits> opaque,
      Map<Declaration, Definition> shared,
      Supplier<Budget> budgets,
      Adviser adviser) {
    names = new Names(declarations, opaque, adviser);
    groups = List.copyOf(new Definitions(names).read(shared, budgets));
  }

  public Names names() {
    return names;
  }

  /**
   * Returns the well-formed definitions, in groups of mutual recursion, each after those it uses.
   */
  public List<Group> groups() {
    return groups;
  }

  /** Returns the constructors that the program declares, in order, each with its first text. */
  public Map<Constructor, io.typehl.core.ast.Constructor> constructors() {
    return Collections.unmodifiableMap(names.written);
  }

  /** Returns every exception that the program can tell apart, the built-in ones last. */
  public List<ExceptionKind> exceptions() {
    return Collections.unmodifiableList(names.exceptions);
  }

  /** Returns a type or predicate, which is opaque unless it is well formed. */
  public @Nullable Definition definition(String name, boolean owning, int arity) {
    Symbol symbol = names.find(name, arity, owning);
    return symbol == null ? null : symbol.definition;
  }

  public @Nullable Constructor constructor(String name, int arity) {

    return names.constructor(name, arity);
  }

  /** Returns a function, built in or declared, unless its declaration is refused. */
  public @Nullable Global function(String name) {
    Symbol symbol = names.functions.get(name);
    return symbol == null ? names.builtIns.get(name) : symbol.refused ? null : symbol.global;
  }

  public @Nullable ExceptionKind exception(String name) {
    for (ExceptionKind kind : names.exceptions) {
      if (kind.name().equals(name)) {
        return kind;
      }
    }
    return null;
  }

  /** Returns the position of the function with a name, or -1 if it is built in or not declared. */
  public int functionPosition(String name) {
    Symbol symbol = names.functions.get(name);
    return symbol == null ? -1 : symbol.position;
  }

  /** Reads a claim that is no part of the program, in the program's names. */
  public Resolved resolve(Declaration claim, Budget budget) {
    return DeclarationReader.resolve(new Symbol(names.symbols.size(), claim, names), budget);
  }

  /** Reads the whole of the declaration at a position. It spends nothing, but runs the watch. */
  public Resolved resolve(int position, Budget budget) {
    return DeclarationReader.resolve(names.symbols.get(position), budget);
  }

  /** Reads a function that takes the place of the one at a position, and has the same header. */
  public Resolved resolve(int position, Declaration function, Budget budget) {
    Symbol symbol = new Symbol(position, function, names);
    symbol.global = new Global(symbol.name(), Global.Kind.DEFINED, symbol, null);
    return DeclarationReader.resolve(symbol, budget);
  }
}
