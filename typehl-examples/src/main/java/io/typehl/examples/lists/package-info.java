/** A first example of the DSL: two functions on lists, built in Java and checked. */
@NullMarked
package io.typehl.examples.lists;

import org.jspecify.annotations.NullMarked;
