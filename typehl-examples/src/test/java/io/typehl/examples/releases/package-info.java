/** Tests that what was written for or by an earlier release still works. */
@NullMarked
package io.typehl.examples.releases;

import org.jspecify.annotations.NullMarked;
