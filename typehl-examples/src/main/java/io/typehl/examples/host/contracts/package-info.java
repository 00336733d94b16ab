/** What is taken on trust of methods whose source is not checked. */
@NullMarked
package io.typehl.examples.host.contracts;

import org.jspecify.annotations.NullMarked;
