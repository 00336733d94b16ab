/** The {@code typehl} command. */
@NullMarked
package io.typehl.examples.command;

import org.jspecify.annotations.NullMarked;
