/**
 * Builds programs in Java, in words that follow the text. Start with {@code import static
 * io.typehl.api.dsl.Dsl.*}. Everything here is immutable, and may be used any number of times.
 *
 * <p>In the text, {@code Cons(x, Nil)} is code, a term, a type or a pattern, according to where it
 * stands. So it is here: a phrase has every Java type that its text could be, among {@code Code},
 * {@code Type}, {@code Matcher} (a pattern) and {@code Fact} (an assertion), and the compiler
 * refuses it anywhere else. An unfinished phrase, such as a {@code def} without its body, does not
 * compile either.
 *
 * <p>Scope and arity are left to the checker, whose findings are results. The DSL throws {@code
 * IllegalArgumentException} only for what has no text: a negative field number, an empty list where
 * the grammar needs an item, a constructor that names only some fields, or a {@code chain} whose
 * comparisons do not link. Java cannot tell lists apart by their elements, so {@code C.of(list)}
 * and {@code tuple(list)} have every Java type. They, and {@code C.fields(...)}, throw {@code
 * ClassCastException} when used as a sort that one of their arguments is not.
 *
 * <p>Method calls group from the left, with no precedence: {@code a.plus(b).times(2)} is {@code (a
 * + b) * 2}. {@code let}, {@code run}, {@code var}, {@code letTuple} and {@code letRec} chain in
 * any order, and {@code steps()} is the empty chain, for a translator that adds statements in a
 * loop.
 *
 * <p>A diagnostic about a built program points into its printed form, unless {@code at} gave a
 * position. Positions play no part in equality. {@code toExpression()}, {@code toType()} and the
 * like give a phrase's node in {@code io.typehl.core.ast}.
 *
 * <h2>Names and literals</h2>
 *
 * <table>
 * <caption>The text, and the same in Java</caption>
 * <tr><td>{@code x}, {@code List}<td>{@code lower("x")}, {@code upper("List")}
 * <tr><td>{@code Int}, {@code AnyS}, {@code Ref}, {@code Array}, ...
 *     <td>{@code INT}, {@code ANY_S}, {@code REF}, {@code ARRAY}, ...
 * <tr><td>{@code 1}, {@code "a"}, {@code true}
 *     <td>{@code lit(1)}, {@code lit("a")}, {@code lit(true)}
 * <tr><td>{@code ()}, {@code err}, {@code null}, {@code undef}
 *     <td>{@code unit()}, {@code err()}, {@code nullValue()}, {@code undef()}
 * <tr><td>{@code _}<td>{@code __}
 * <tr><td>{@code Cons(a, b)}, {@code List(T, n + 1)}
 *     <td>{@code Cons.of(a, b)}, {@code List.of(T, n.plus(1))}
 * <tr><td>{@code (a, b)}<td>{@code tuple(a, b)}
 * <tr><td>{@code Rect(width: a, height: b)}
 *     <td>{@code Rect.fields(named("width", a), named("height", b))}
 * </table>
 *
 * <h2>Declarations</h2>
 *
 * <table>
 * <caption>The text, and the same in Java</caption>
 * <tr><td>{@code import "std:list"}<td>{@code importing("std:list")}
 * <tr><td>{@code data Box(T) = Empty | Full(mut T)}
 *     <td>{@code data(Box, T).is(Empty).or(Full, mut(T))}
 * <tr><td>{@code data P = P(x: Int, mut y: Str)}
 *     <td>{@code data(P).is(P, field("x", INT), mutField("y", STR))}
 * <tr><td>{@code type P(T, n) = t}<td>{@code type(P, T, n).is(t)}
 * <tr><td>{@code pred x : P(n) = A}<td>{@code pred(x, P, n).is(A)}
 * <tr><td>{@code pred x |-> P(n) = A}<td>{@code owningPred(x, P, n).is(A)}
 * <tr><td>{@code exception E(Str)}, {@code unchecked exception E}
 *     <td>{@code exception(E, STR)}, {@code uncheckedException(E)}
 * <tr><td>{@code class C extends D = { Int, Str }}<td>{@code typeClass(C, D).is(INT, STR)}
 * <tr><td>{@code def f signature = e}<td>{@code def(f, signature).is(e)}
 * <tr><td>{@code private def f ...}, {@code measure m ...}
 *     <td>{@code privateDef(f, signature).is(e)}, {@code measure(m, signature).is(e)}
 * <tr><td>{@code extern def f signature}<td>{@code extern(f, signature)}
 * <tr><td>{@code lemma l[x]: A |- B}
 *     <td>{@code lemma("l", x).given(A).shows(B)}; likewise {@code axiom}, {@code entails}, {@code exactEntails}
 * <tr><td>{@code subtype s[T]: a <: b}<td>{@code subtype("s", T).is(a, b)}
 * </table>
 *
 * <h2>Signatures</h2>
 *
 * <table>
 * <caption>The text, and the same in Java</caption>
 * <tr><td>{@code (x, y: Int): Str}<td>{@code params(x, y.isA(INT)).returns(STR)}
 * <tr><td>{@code [T <: Int, F in C, n](x)}<td>{@code generic(T.below(INT), F.in(C), n).params(x)}
 * <tr><td>{@code (x) req A ens[r] B}<td>{@code params(x).req(A).ens(r, B)}
 * <tr><td>{@code (x) case { A => ens B, _ => req C }}
 *     <td>{@code params(x).cases(A.then(ens(B)), otherwise(req(C)))}
 * <tr><td>{@code (x) forall n. req A ens B}
 *     <td>{@code params(x).spec(forall(n).in(req(A, ens(B))))}
 * </table>
 *
 * <h2>Types and patterns</h2>
 *
 * <table>
 * <caption>The text, and the same in Java</caption>
 * <tr><td>{@code a | b}, {@code a & b}, {@code ~a}
 *     <td>{@code a.or(b)}, {@code a.and(b)}, {@code complement(a)}
 * <tr><td>{@code a -> b}, {@code (a, b) -> c}<td>{@code a.to(b)}, {@code from(a, b).to(c)}
 * <tr><td>{@code ?t}, {@code {Cons(x, y)}}<td>{@code gradual(t)}, {@code exactly(Cons.of(x, y))}
 * <tr><td>{@code {v : Int where A}}<td>{@code v.isA(INT).where(A)}
 * <tr><td>{@code (fun signature)}<td>{@code funType(signature)}
 * </table>
 *
 * <h2>Assertions and terms</h2>
 *
 * <table>
 * <caption>The text, and the same in Java</caption>
 * <tr><td>{@code x : t}, {@code n + 1 : t}<td>{@code x.isA(t)}, {@code n.plus(1).isA(t)}
 * <tr><td>{@code x |-> t}, {@code x.2 |-> t}, {@code unique x |-> t}
 *     <td>{@code x.pointsTo(t)}, {@code x.fieldPointsTo(2, t)}, {@code unique(x.pointsTo(t))}
 * <tr><td>{@code x.name |-> t}<td>{@code x.fieldPointsTo("name", t)}
 * <tr><td>{@code a.[i] |-> t}, {@code a.[lo..hi] |-> t}
 *     <td>{@code a.elementPointsTo(i, t)}, {@code a.slicePointsTo(lo, hi, t)}
 * <tr><td>{@code A && B}, {@code A || B}, {@code A ==> B}, {@code not A}
 *     <td>{@code A.and(B)}, {@code A.or(B)}, {@code A.implies(B)}, {@code not(A)}
 * <tr><td>{@code exists x, y. A}, {@code forall x. A}
 *     <td>{@code exists(x, y).in(A)}, {@code forEvery(x).in(A)}
 * <tr><td>{@code m(x, y)}, {@code len(a)}, {@code str_len(s)}
 *     <td>{@code m.apply(x, y)}, {@code len(a)}, {@code strLen(s)}
 * <tr><td>{@code p.1}, {@code p.name}<td>{@code p.dot(1)}, {@code p.dot("name")}
 * <tr><td>{@code emp}, {@code false}<td>{@code emp()}, {@code truth(false)}
 * <tr><td>{@code == != < <= > >=}
 *     <td>{@code eq}, {@code ne}, {@code lt}, {@code le}, {@code gt}, {@code ge}
 * <tr><td>{@code lo <= v < hi}<td>{@code chain(lo.le(v), v.lt(hi))}
 * <tr><td>{@code + - * / %}, {@code -a}
 *     <td>{@code plus}, {@code minus}, {@code times}, {@code dividedBy}, {@code modulo}, {@code a.negate()}
 * </table>
 *
 * <h2>Expressions</h2>
 *
 * <table>
 * <caption>The text, and the same in Java</caption>
 * <tr><td>{@code f(a, b)}, {@code f[Int](a)}<td>{@code f.call(a, b)}, {@code f.with(INT).call(a)}
 * <tr><td>{@code a && b}, {@code a || b}, {@code not a}, {@code a ++ b}
 *     <td>{@code a.andAlso(b)}, {@code a.orElse(b)}, {@code not(a)}, {@code a.concat(b)}
 * <tr><td>{@code !r}, {@code r := v}, {@code e.1}, {@code e.1 := v}
 *     <td>{@code r.get()}, {@code r.set(v)}, {@code e.field(1)}, {@code e.setField(1, v)}
 * <tr><td>{@code e.name}, {@code e.name := v}
 *     <td>{@code e.field("name")}, {@code e.setField("name", v)}
 * <tr><td>{@code array(n, v)}, {@code a.[i]}, {@code a.[i] := v}
 *     <td>{@code array(n, v)}, {@code a.element(i)}, {@code a.setElement(i, v)}
 * <tr><td>{@code e is p}, {@code e as t}, {@code e as? p}
 *     <td>{@code e.is(p)}, {@code e.as(t)}, {@code e.tryAs(p)}
 * <tr><td>{@code let x = a in b; let y : t = c in d}
 *     <td>{@code let(x, a).run(b).let(y.isA(t), c).in(d)}
 * <tr><td>{@code a; let _ : t = b in c}<td>{@code run(a).letUnnamed(t, b).in(c)}
 * <tr><td>{@code if c then a else b}<td>{@code when(c).then(a).otherwise(b)}
 * <tr><td>{@code match e { p => a, q => b }}<td>{@code match(e, p.then(a), q.then(b))}
 * <tr><td>{@code fun (x) => e}<td>{@code fun(params(x), e)}
 * <tr><td>{@code raise E(a)}, {@code try e catch { p => a }}
 *     <td>{@code raise(E, a)}, {@code tryCatch(e, p.then(a))}
 * <tr><td>{@code par { a, b }}, {@code abrt}<td>{@code par(a, b)}, {@code abrt()}
 * </table>
 *
 * <h2>Statements</h2>
 *
 * <table>
 * <caption>The text, and the same in Java</caption>
 * <tr><td>{@code var x = a in x = b}<td>{@code var(x, a).in(x.assign(b))}
 * <tr><td>{@code let (p, q) = a in b}<td>{@code letTuple(tuple(p, q), a).in(b)}
 * <tr><td>{@code let rec f(x) = a in b}<td>{@code letRec(f, params(x), a).in(b)}
 * <tr><td>{@code if c then a}<td>{@code ifThen(c, a)}
 * <tr><td>{@code while c invariant A { b }}<td>{@code whileLoop(c).invariant(A).body(b)}
 * <tr><td>{@code for i in lo..hi { b }}<td>{@code forLoop(i, lo, hi).body(b)}
 * <tr><td>{@code @l while c { b }}, {@code @l { b }}
 *     <td>{@code label("l").whileLoop(c).body(b)}, {@code label("l").block(b)}
 * <tr><td>{@code break}, {@code break @l}
 *     <td>{@code breakLoop()}, {@code breakTo("l")}; likewise {@code continueLoop()}, {@code continueTo("l")}
 * <tr><td>{@code return e}, {@code assert A}<td>{@code returning(e)}, {@code asserting(A)}
 * <tr><td>{@code try e catch { p => a } finally { f }}
 *     <td>{@code tryFinally(tryCatch(e, p.then(a)), f)}
 * <tr><td>{@code "label": e}, {@code "label": assert A}
 *     <td>{@code labelled("label", e)}, {@code asserting("label", A)}
 * </table>
 */
@NullMarked
package io.typehl.api.dsl;

import org.jspecify.annotations.NullMarked;
