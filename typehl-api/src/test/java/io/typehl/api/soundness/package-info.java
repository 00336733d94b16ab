/**
 * Tests soundness by making programs, checking them, and running those that verify. A test fails if
 * such a run aborts or breaks its postcondition, or if the library throws or gives an {@code
 * internal} error. It prints the first such programs, cut down for as long as they keep their
 * fault. {@code NamesAndOrderTest}, {@code ForgedCertificateTest} and {@code HostedTaintTest} use
 * only the exported API, so they can be run against the jar of a release.
 *
 * <p>The oracle is the interpreter with the monitor. They read the resolved program and use none of
 * the code that proves, so they test the proofs and not the elaborator. Only a certain failure
 * counts. The generators in {@code Family} follow the types as they write, and now and then slip as
 * an unsound checker might. Some fill templates, in {@code counters.txt} and its neighbours, which
 * mark where a bound, an invariant or a name may be wrong. {@code Eraser} leaves signatures and
 * invariants to inference, and {@code ReleaseTest} counts what a host lends and gets back.
 *
 * <h2>A campaign</h2>
 *
 * <p>The build runs one round from a fixed seed. It also fails if too few programs of a family
 * verify and run, or if over 90% verify. More rounds make a campaign, which prints its counts:
 *
 * <pre>
 * mvn -Pquick -pl typehl-api -am test -Dtest='io.typehl.api.soundness.*Test' \
 *   -Dsurefire.failIfNoSpecifiedTests=false -Dtypehl.soundness.rounds=10
 * </pre>
 *
 * <p>The other properties under {@code typehl.soundness} are {@code seed}, which is added to the
 * seed; {@code families}, a regular expression; {@code steps} for each declaration (30,000); {@code
 * shown}, the number of faulty programs to print for each family (3); and {@code corpus}, the
 * absolute path of another folder of programs to mutate.
 *
 * <h2>What it cannot see</h2>
 *
 * <ul>
 *   <li>Inputs are small: at most seven constructors deep, with few and short strings, and integers
 *       near 0 or near a constant of the declaration. Arrays have at most 4 elements, or as many as
 *       such a constant, up to 32. A guard with an unbounded {@code forall} mostly gets no input.
 *   <li>Giving ownership away, or leaving some over in an {@code exact entails}, has no effect at
 *       run time. Sharing is seen only where a call or a cast can have done nothing else.
 *   <li>Two shared cells are made aliases only if their types are written alike once the binders
 *       are chosen.
 *   <li>A function can be shown to lack a type by a few calls, and never shown to have it.
 *   <li>A program that rests on an {@code extern} or an axiom is run only by {@code SoundnessTest},
 *       with stand-ins, and by {@code HostedTaintTest}.
 *   <li>A forgery is a few edits away from a real proof, so it misses a fault that needs several
 *       steps made to fit each other.
 * </ul>
 */
package io.typehl.api.soundness;
