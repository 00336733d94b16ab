/** Lets the parser, and nobody else, vouch for the text that a tree was read from. */
@NullMarked
package io.typehl.core.text;

import org.jspecify.annotations.NullMarked;
