package io.typehl.api.dsl;

import com.google.common.collect.Lists;
import io.typehl.core.ast.Binder;
import io.typehl.core.ast.Span;
import java.util.List;
import java.util.Optional;

/** The name of a type, constructor, predicate, class or exception. */
public sealed interface Upper extends Identifier permits Built {
  /** {@code This(arguments)}, as any sort of phrase. */
  default Simple of(Simple... arguments) {
    return Built.apply(toName(), arguments);
  }

  /** {@code This(arguments)}, from a list. It may be used as each sort that all of them are. */
  default Simple of(List<? extends Phrase> arguments) {
    return Built.apply(toName(), arguments.toArray(new Phrase[0]));
  }

  /** {@code This(arguments)}, as a term, code or a type. */
  default Term of(Term... arguments) {
    return Built.apply(toName(), arguments);
  }

  /** {@code This(arguments)}, as a type or a pattern. */
  default Shape of(Shape... arguments) {
    return Built.apply(toName(), arguments);
  }

  /** {@code This(arguments)}, as a type. */
  default Type of(Type... arguments) {
    return Built.apply(toName(), arguments);
  }

  /** {@code This(arguments)}, as a pattern. */
  default Matcher of(Matcher... arguments) {
    return Built.apply(toName(), arguments);
  }

  /** {@code This(arguments)}, as code. */
  default Code of(Code... arguments) {
    return Built.apply(toName(), arguments);
  }

  /** {@code This(name: value, ...)}. {@link Dsl#named} makes a member. */
  default Fields fields(Member first, Member... rest) {
    return fields(Lists.asList(first, rest));
  }

  /** {@code This(name: value, ...)}, from a list that is not empty. */
  default Fields fields(List<Member> members) {
    return Built.withFields(toName(), members);
  }

  /** The binder {@code This <: bound}. */
  default Bound below(Type bound) {
    return Built.of(Binder.OfType.of(toName(), Optional.of(bound.toType()), Span.NONE));
  }

  /** The binder {@code This in TypeClass}. */
  default Bound in(Upper typeClass) {
    return Built.of(Binder.OfClass.of(toName(), typeClass.toName(), Span.NONE));
  }
}
