package io.typehl.core.elaboration;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Node;
import io.typehl.core.limit.Budget;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import io.typehl.core.problem.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One declaration, and what its users need to know of it. All but a body or a claim is its header.
 * That of a function or an exception is read when it is first needed, on any thread.
 */
public final class Symbol implements Supplier<Signature> {
  public final int position;
  public final Declaration declaration;

  /** The parameters of a {@code data}, {@code type} or {@code pred} declaration. */
  public final List<Name> parameters;

  final Names names;

  /** What reading the header found. Most are never read in an incremental check. */
  @Nullable Findings findings;

  /** Whether it is not read at all, because of its text or its name. */
  boolean refused;

  @Nullable Definition definition;

  /** What gives the definition its body, unless it is shared with an earlier program. */
  Definition.@Nullable Draft draft;

  @Nullable Formula body;

  /** Whether a type, or every instance of a class, may stand under a negation. */
  boolean stable = true;

  /** The constructors of a {@code data} declaration. */
  List<Constructor> constructors = List.of();

  /** Whether it has the form {@code data Pair(X, Y) = Pair(X, Y)}, and so is its constructor. */
  boolean isConstructor;

  /** The instances of a class, or the payload of an exception. */
  List<Type> types = List.of();

  /** Whether the instances of a class take a type. */
  boolean operators;

  /** Whether some instance of a class negates the type that it takes. */
  boolean negatesArgument;

  @Nullable ExceptionKind exception;
  @Nullable Global global;
  @Nullable Header header;

  /** What its body was found to hold, once a caller has asked. */
  private volatile @Nullable Findings code;

  Symbol(int position, Declaration declaration, Names names) {
    this.position = position;
    this.declaration = declaration;
    this.names = names;
    this.parameters =
        switch (declaration instanceof Declaration.Broken
            ? Declaration.Kind.IMPORT
            : declaration.kind()) {
          case DATA -> ((Declaration.Data) declaration).parameters();
          case TYPE -> ((Declaration.Alias) declaration).parameters();
          case PRED -> ((Declaration.Predicate) declaration).parameters();
          case IMPORT, EXCEPTION, CLASS, DEF, MEASURE, EXTERN, LEMMA, AXIOM, ENTAILS, SUBTYPE ->
              List.of();
        };
  }

  /** Returns what the header holds. If it has yet to be read, the budget's watch may stop that. */
  public synchronized Findings findings(Budget budget) {
    if (findings == null) {
      findings = DeclarationReader.readHeader(this, budget);
    }
    return findings;
  }

  /** Returns the signature of a function. One that could not be read allows no call. */
  @Override
  public Signature get() {
    findings(Budget.of(0));
    return header != null
        ? header.signature()
        : new Signature(List.of(), new Term.Variable("result"), 0, List.of(), List.of());
  }

  /**
   * Whether no function that it leads to raises. An {@code extern} that is given one may call it.
   */
  boolean isQuiet() {
    List<Symbol> reached = new ArrayList<>(List.of(this));
    Set<Symbol> seen = new HashSet<>(reached);
    for (int i = 0; i < reached.size(); i++) {
      Symbol next = reached.get(i);
      Findings body =
          next.code != null ? next.code : DeclarationReader.resolve(next, Budget.of(0)).findings();
      next.code = body;
      if (body.mayRaise
          || (next.declaration.kind() == Declaration.Kind.EXTERN
              && takesFunction(next.get(), new HashSet<>()))) {
        return false;
      }
      for (Symbol used : body.uses.keySet()) {
        if (used.global != null && seen.add(used)) {
          reached.add(used);
        }
      }
    }
    return true;
  }

  private static boolean takesFunction(@Nullable Phrase phrase, Set<Phrase> seen) {
    if (phrase == null || !seen.add(phrase)) {
      return false;
    }
    boolean takes =
        phrase instanceof Type.Arrow
            || phrase instanceof Type.Function
            || (phrase instanceof Type.Named named && takesFunction(named.definition.body(), seen))
            || (phrase instanceof Formula.Predicate owned
                && takesFunction(owned.definition().body(), seen));
    for (Phrase part : phrase.children()) {
      takes = takes || takesFunction(part, seen);
    }
    return takes;
  }

  /** Returns the payload of an exception. An ill-formed one still is part of {@code Exc}. */
  List<Type> payload() {
    int arity = ((Declaration.ExceptionType) declaration).payload().size();
    return findings(Budget.of(0)).wellFormed
        ? List.copyOf(types)
        : Collections.nCopies(arity, Types.ANY);
  }

  public List<Type> instances() {
    return types;
  }

  public String name() {
    return declaration.name().text();
  }

  /** Returns the name of the function that it declares, which no other function has. */
  public String functionName() {
    return global == null ? name() : global.name();
  }

  public boolean isPrivate() {
    return declaration instanceof Declaration.Function function
        && function.role() == Declaration.Role.PRIVATE_DEF;
  }

  public boolean isOwning() {
    return declaration instanceof Declaration.Predicate predicate && predicate.owning();
  }

  void declare(Term.Variable subject, List<Binder> binders) {
    draft = new Definition.Draft(name(), isOwning(), subject, binders);
    definition = draft.definition();
  }

  void refuse(Problem problem, Node node, Object... details) {
    refused = true;
    findings = findings == null ? new Findings() : findings;
    findings.report(problem, node, null, details);
  }
}
