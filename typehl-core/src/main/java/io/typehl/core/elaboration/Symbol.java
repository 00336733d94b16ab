package io.typehl.core.elaboration;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Name;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Type;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One declaration, and what its users need to know of it. All but a function's body is its header.
 */
final class Symbol implements Comparable<Symbol> {
  final int position;
  final Declaration declaration;

  private @Nullable Findings findings;

  /** The codes that reject its users: those of its header, and of all that the header uses. */
  final Set<DiagnosticCode> faults = EnumSet.noneOf(DiagnosticCode.class);

  /** Whether the header has been read and the faults are complete. */
  volatile boolean settled;

  /** Whether it was refused before its header was read, for its text or its name. */
  boolean refused;

  @Nullable Definition definition;

  /**
   * Whether it is a well-formed type or class whose meaning, unfolded, holds no place in the text.
   */
  boolean placeless;

  /**
   * Whether it is placeless and means what it did in an earlier version, whose definition it
   * shares.
   */
  boolean inherited;

  /** Whether a type, or every instance of a class, may stand under a negation. */
  boolean stable = true;

  /** The constructors of a {@code data} declaration. */
  List<Constructor> constructors = List.of();

  /** Whether it has the form {@code data Pair(X, Y) = Pair(X, Y)}, and so is its constructor. */
  boolean isConstructor;

  @Nullable ExceptionKind exception;

  /** The instances of a class. */
  List<Type> instances = List.of();

  /** Whether the instances of a class take a type. */
  boolean operators;

  /** Whether some instance of a class negates the type that it takes. */
  boolean negatesArgument;

  @Nullable Global global;
  @Nullable Header header;

  Symbol(int position, Declaration declaration) {
    this.position = position;
    this.declaration = declaration;
  }

  /** Returns what reading the header found. Most are never read in an incremental check. */
  Findings findings() {
    if (findings == null) {
      findings = new Findings();
    }
    return findings;
  }

  /** Forgets what was found, before the header is read again. */
  void forgetFindings() {
    findings = null;
  }

  String name() {
    return declaration.name().text();
  }

  /** Returns the parameters of a {@code data}, {@code type} or {@code pred} declaration. */
  List<Name> parameters() {
    if (declaration instanceof Declaration.Data data) {
      return data.parameters();
    } else if (declaration instanceof Declaration.Alias alias) {
      return alias.parameters();
    }
    return declaration instanceof Declaration.Predicate predicate
        ? predicate.parameters()
        : List.of();
  }

  boolean isOwning() {
    return declaration instanceof Declaration.Predicate predicate && predicate.owning();
  }

  /** Orders declarations as the program does. */
  @Override
  public int compareTo(Symbol other) {
    return Integer.compare(position, other.position);
  }

  void refuse(Diagnostic error) {
    refused = true;
    findings().report(error);
  }
}
