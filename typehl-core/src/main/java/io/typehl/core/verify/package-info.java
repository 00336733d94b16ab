/** Verifies one declaration: runs the search, replays what it found, and explains the result. */
@NullMarked
package io.typehl.core.verify;

import org.jspecify.annotations.NullMarked;
