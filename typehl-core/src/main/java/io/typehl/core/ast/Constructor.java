package io.typehl.core.ast;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import org.immutables.value.Value;

/** {@code Nil} or {@code Cell(mut T, Int)}, in a {@code data} declaration. */
@Value.Immutable
@SuppressWarnings({"immutables:subtype", "immutables:incompat"}) // See AbstractNode.
public abstract class Constructor extends AbstractNode {
  public abstract Name name();

  public abstract List<Field> fields();

  public static Constructor of(Name name, List<Field> fields, Span span) {
    for (Field field : fields) {
      checkArgument(
          field.name().isPresent() == fields.get(0).name().isPresent(),
          "a constructor names all its fields or none");
    }
    return ImmutableConstructor.of(span, name, fields);
  }

  @Override
  public abstract Constructor withSpan(Span span);

  @Override
  Object[] parts() {
    return new Object[] {name(), fields()};
  }
}
