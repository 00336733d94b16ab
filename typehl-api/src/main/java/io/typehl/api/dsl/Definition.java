package io.typehl.api.dsl;

import io.typehl.core.ast.Constructor;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Span;
import java.util.List;

/** A finished declaration. An unfinished one is of another type, so a program cannot hold it. */
public sealed class Definition permits Definition.Data {
  private final Declaration declaration;

  Definition(Declaration declaration) {
    this.declaration = declaration;
  }

  /** Returns its syntax tree. */
  public final Declaration toDeclaration() {
    return declaration;
  }

  /** Returns its text. */
  @Override
  public final String toString() {
    return declaration.toString();
  }

  /** A {@code data} declaration, which may take more constructors. */
  public static final class Data extends Definition {
    private final Declaration.Data data;

    Data(Declaration.Data data) {
      super(data);
      this.data = data;
    }

    /** {@code this | Constructor(fields)}. */
    public Data or(Upper constructor, FieldType... fields) {
      return new Data(
          Declaration.Data.of(
              data.name(),
              data.parameters(),
              Chains.append(data.constructors(), constructor(constructor, fields)),
              Span.NONE));
    }

    /** The same, from a list. */
    public Data or(Upper constructor, List<? extends FieldType> fields) {
      return or(constructor, fields.toArray(new FieldType[0]));
    }

    static Constructor constructor(Upper name, FieldType[] fields) {
      return Constructor.of(name.toName(), Built.each(FieldType::toField, fields), Span.NONE);
    }
  }
}
