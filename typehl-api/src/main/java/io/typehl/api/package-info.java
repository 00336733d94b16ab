/**
 * The front door: read a program, and check it with a default or a configured checker.
 *
 * <h2>Threads</h2>
 *
 * <p>The engine needs a large stack, so it runs on daemon threads of its own, which end with the
 * check. Parsing, printing, {@code equals} and checking therefore do not depend on the size of the
 * caller's stack. The import resolver is called on the caller's thread, and the progress listener
 * on the check's. The clock is read about every thousand steps, so a declaration that needs fewer
 * never times out. A check that runs out of memory returns when its threads have let go of theirs.
 *
 * <h2>What an incremental check proves again</h2>
 *
 * <ul>
 *   <li>After a change to layout or comments, no function.
 *   <li>After a change to a body, that function, and after one to a signature, also those that name
 *       it.
 *   <li>After a change to a type, predicate or class, all that name it, directly or through other
 *       types and signatures. For an exception, also all that have a {@code try} or name {@code
 *       Exc}, {@code ChExc}, {@code UnExc} or {@code Top}.
 *   <li>After a change to a lemma or an axiom, or to what it names, every declaration from there
 *       on, since laws apply without being named.
 *   <li>In every check, a declaration with an error or a warning, so that its message points into
 *       the new text, and a lemma or predicate that rests on a {@code (fun ...)} type, an exception
 *       or a top-level function.
 * </ul>
 *
 * <p>A {@link io.typehl.api.Document} parses its whole text again unless the edit lies within one
 * declaration and the space after it, before the line of the next. It may do so too if the text has
 * a race, a stray word, a word of the grammar as a name, or a {@code private def}. An edit after
 * the signature of a plain {@code def} does not even compare the other declarations, unless the
 * registry has a resource or the body names a part of a library that was not in use.
 *
 * <p>Names are compared by spelling, so a local variable that is spelt like a changed function
 * costs a needless proof.
 */
@NullMarked
package io.typehl.api;

import org.jspecify.annotations.NullMarked;
