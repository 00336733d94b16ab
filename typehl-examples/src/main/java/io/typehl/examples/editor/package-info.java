/** What an editor or an optimiser can do with type states and questions. */
@NullMarked
package io.typehl.examples.editor;

import org.jspecify.annotations.NullMarked;
