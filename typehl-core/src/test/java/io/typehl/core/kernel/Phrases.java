package io.typehl.core.kernel;

import io.typehl.core.ast.Span;
import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Short ways to write the claims that the kernel's tests prove by hand. */
final class Phrases {
  /** The binders of every claim. In its proof they are the values 0 and 1. */
  static final Term.Variable X = new Term.Variable("x");

  static final Term.Variable Y = new Term.Variable("y");

  /** Variables for an existential, or for a function type's parameter and result. */
  static final Term.Variable V = new Term.Variable("v");

  static final Term.Variable W = new Term.Variable("w");

  static final Term ZERO = new Term.Data(new Constructor("Zero", List.of()), List.of());
  static final Constructor SUCC = new Constructor("Succ", List.of(false));
  static final Type ANY_REF = Types.builtBy(Constructor.REF);

  private Phrases() {}

  /** Returns {@code pred x : Count(y)}, where {@code x} is {@code y} layers of {@code Succ}. */
  static Definition count() {
    Definition.Draft draft = new Definition.Draft("Count", false, X, List.of(Y));
    Definition count = draft.definition();
    Formula step =
        all(
            equal(X, succ(V)),
            is(V, counted(count, W)),
            is(W, Types.INT),
            equal(Y, Linear.plus(W, Term.of(1))));
    Formula base = all(equal(X, ZERO), equal(Y, Term.of(0)));
    draft.define(either(base, Formula.exists(List.of(V, W), step)), List.of(), true, true);
    draft.deriveShape();
    return count;
  }

  /** Returns {@code pred x |-> Chain}: owned cells, each of which holds the next, up to a Zero. */
  static Definition chain() {
    Definition.Draft draft = new Definition.Draft("Chain", true, X, List.of());
    Definition chain = draft.definition();
    Formula step = exists(V, all(owns(X, only(V)), owns(V, chain)));
    draft.define(either(equal(X, ZERO), step), List.of(), true, false);
    draft.deriveShape();
    return chain;
  }

  static Claim claim(Formula left, Formula right) {
    return new Claim(List.of(X, Y), left, right, false);
  }

  static Claim exact(Formula left, Formula right) {
    return new Claim(claim(left, right).binders(), left, right, true);
  }

  /** Returns the symbolic value with an identifier. */
  static Term.Variable value(int id) {
    return new Term.Variable(id, "value", null);
  }

  static Term succ(Term term) {
    return new Term.Data(SUCC, List.of(term));
  }

  static Type counted(Definition count, Term number) {
    return new Type.Named(count, List.of(), List.of(number));
  }

  static Type only(Term term) {
    return new Type.Singleton(term);
  }

  static Type ref(Type content) {
    return Types.sharedAt(Constructor.REF, 0, content);
  }

  static Type arrow(Type parameter, Type result) {
    return new Type.Arrow(List.of(parameter), result, Set.of());
  }

  /** Returns {@code (fun[binders](v) req guard ens[w] postcondition)}. */
  static Type function(List<Binder> binders, Formula guard, Formula postcondition) {
    Signature.Case promise =
        new Signature.Case(binders, guard, postcondition, Map.of(), Span.NONE, Span.NONE);
    return new Signature(List.of(V), W, binders.size(), List.of(promise), List.of()).asType();
  }

  static Formula is(Term subject, Type type) {
    return new Formula.Is(subject, type);
  }

  static Formula equal(Term left, Term right) {
    return new Formula.Equal(left, right);
  }

  static Formula atLeast(Term term, int bound) {
    return new Formula.Less(Term.of(bound), term, false);
  }

  static Formula owns(Term cell, Type content) {
    return new Formula.Owns(cell, 0, content);
  }

  static Formula owns(Term root, Definition predicate) {
    return new Formula.Predicate(predicate, root, List.of(), List.of());
  }

  /** Returns {@code cell |-> Ref(content)}. */
  static Formula ownsRef(Term cell, Type content) {
    return all(is(cell, ANY_REF), owns(cell, content));
  }

  static Formula all(Formula... parts) {
    return Formula.all(List.of(parts));
  }

  static Formula either(Formula... alternatives) {
    return Formula.either(List.of(alternatives));
  }

  static Formula exists(Term.Variable variable, Formula body) {
    return Formula.exists(List.of(variable), body);
  }
}
