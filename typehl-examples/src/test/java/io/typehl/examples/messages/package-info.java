/** Tests of what the checker says: its messages and its derivations. */
@NullMarked
package io.typehl.examples.messages;

import org.jspecify.annotations.NullMarked;
