package io.typehl.examples.host.survey;

import com.sun.source.tree.Tree;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A place that gives a variable or field a value.
 *
 * @param value the value, if it is just stored and used in no other way
 * @param initial whether it is the initializer in the declaration
 * @param direct whether it is on the routine's own object or class, and outside any lambda
 * @param locks the locks that the routine has taken around it
 */
public record Write(
    Routine routine, @Nullable Tree value, boolean initial, boolean direct, Set<Object> locks) {
  boolean builds() {
    return direct && routine.builds();
  }
}
