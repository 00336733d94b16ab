/** The front door: read a program, and check it with a default or a configured checker. */
@NullMarked
package io.typehl.api;

import org.jspecify.annotations.NullMarked;
