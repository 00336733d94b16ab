/** What the printer and the parser share: the spelling of names, and the text behind a tree. */
@NullMarked
package io.typehl.core.text;

import org.jspecify.annotations.NullMarked;
