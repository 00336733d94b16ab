package io.typehl.core.elaboration;

import io.typehl.core.ast.Node;
import io.typehl.core.logic.Phrase;
import org.jspecify.annotations.Nullable;

/**
 * What a name stands for inside one declaration: a term or a type.
 *
 * @param origin the syntax that binds it, if it has a value at run time or is a type variable
 * @param typeClass the class that a type variable ranges over
 */
public record Local(
    String name, Phrase meaning, @Nullable Node origin, @Nullable Symbol typeClass) {
  /** Whether it stands for the instances of a class that take a type. */
  public boolean isOperator() {
    return typeClass != null && typeClass.operators;
  }
}
