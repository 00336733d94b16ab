/**
 * Turns what elaboration finds into the errors of each declaration. It passes a header's faults on
 * to its users, and checks the rules of the language that no proof relies on. It is not trusted: a
 * fault here may let such a rule be broken, but what is verified is still proved and cannot abort.
 */
@NullMarked
package io.typehl.core.review;

import org.jspecify.annotations.NullMarked;
