package io.typehl.api.dsl;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Parameter;
import io.typehl.core.ast.Pattern;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.Statement;
import io.typehl.core.ast.TypeExpression;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The statements of a block, which {@link #in} finishes. Adding one takes constant time. */
public final class Steps {
  private final @Nullable Steps earlier;
  private final @Nullable Statement last;

  Steps() {
    earlier = null;
    last = null;
  }

  private Steps(Steps earlier, Statement last) {
    this.earlier = earlier;
    this.last = last;
  }

  private Steps bind(Optional<Name> name, Optional<TypeExpression> type, Code value) {
    return new Steps(this, Statement.of(name, type, value.toExpression(), Span.NONE));
  }

  /** Goes on with {@code let variable = value in}. */
  public Steps let(Input variable, Code value) {
    Parameter declared = variable.toParameter();
    return bind(Optional.of(declared.name()), declared.type(), value);
  }

  /** Goes on with {@code let _ : type = value in}. */
  public Steps letUnnamed(Type type, Code value) {
    return bind(Optional.empty(), Optional.of(type.toType()), value);
  }

  /** Goes on with {@code statement;}. */
  public Steps run(Code statement) {
    return bind(Optional.empty(), Optional.empty(), statement);
  }

  /** Goes on with {@code var variable = value in}. */
  public Steps var(Input variable, Code value) {
    Parameter declared = variable.toParameter();
    return new Steps(
        this,
        Statement.variable(declared.name(), declared.type(), value.toExpression(), Span.NONE));
  }

  /** Goes on with {@code let rec name signature = body in}. */
  public Steps letRec(Lower name, Header signature, Code body) {
    Expression.Lambda function =
        Expression.Lambda.of(signature.toSignature(), body.toExpression(), Span.NONE);
    return new Steps(this, Statement.recursive(name.toName(), function, Span.NONE));
  }

  /**
   * Goes on with {@code let (p, q) = value in}.
   *
   * @throws IllegalArgumentException if the pattern is not a tuple
   */
  public Steps letTuple(Matcher tuple, Code value) {
    checkArgument(tuple.toPattern() instanceof Pattern.Tuple, "`%s` is not a tuple", tuple);
    return new Steps(
        this, Statement.tuple((Pattern.Tuple) tuple.toPattern(), value.toExpression(), Span.NONE));
  }

  /** Ends the block with its result. */
  public Code in(Code result) {
    List<Statement> statements = new ArrayList<>();
    for (Steps steps = this; steps != null && steps.last != null; steps = steps.earlier) {
      statements.add(steps.last);
    }
    return Built.of(
        Expression.Block.of(Lists.reverse(statements), result.toExpression(), Span.NONE));
  }
}
