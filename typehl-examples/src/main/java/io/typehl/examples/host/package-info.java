/**
 * The Java host: it proves that indexing, sizes, division and dereferences in ordinary Java do not
 * throw.
 */
@NullMarked
package io.typehl.examples.host;

import org.jspecify.annotations.NullMarked;
