package io.typehl.core.state;

import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one symbolic value.
 *
 * @param alias an equal value that stands for it; if there is one, the rest means nothing
 * @param birth for a cell or closure made on this path, the identifier it was made with; else -1
 */
record Value(
    Term.@Nullable Variable alias,
    Type type,
    Term.@Nullable Literal literal,
    @Nullable Shape shape,
    List<Fact> facts,
    int birth) {
  static final Value UNKNOWN = aliasOf(null);

  static Value aliasOf(Term.@Nullable Variable other) {
    return new Value(other, Types.ANY, null, null, List.of(), -1);
  }

  Value withType(Type narrower, Term.@Nullable Literal only) {
    return new Value(alias, narrower, only, shape, facts, birth);
  }

  Value withShape(Shape known) {
    return new Value(alias, type, literal, known, facts, birth);
  }

  Value withFacts(List<Fact> all) {
    return new Value(alias, type, literal, shape, all, birth);
  }

  Value withBirth(int id) {
    return new Value(alias, type, literal, shape, facts, id);
  }
}
