package io.typehl.core.logic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Replaces free variables. It never renames a binder, so what it puts in must have no free variable
 * that a binder it passes under could capture.
 */
public abstract class Substitution {
  /** Returns what replaces a free variable, or null to keep it. */
  public abstract @Nullable Term find(Term.Variable variable);

  /** Returns what replaces a free type variable, or null to keep it. */
  public abstract @Nullable Type find(Type.Parameter parameter);

  public final Term apply(Term term) {
    if (term instanceof Term.Variable variable) {
      Term found = find(variable);
      return found == null ? term : found;
    } else if (term instanceof Term.Data data && !data.fields().isEmpty()) {
      return new Term.Data(data.constructor(), applyToTerms(data.fields()));
    } else if (term instanceof Term.Quotient quotient) {
      return Linear.quotient(apply(quotient.dividend()), quotient.divisor());
    } else if (term instanceof Linear linear) {
      Term sum = new Term.Numeral(linear.constant());
      for (Map.Entry<Term, BigInteger> entry : linear.coefficients().entrySet()) {
        sum = Linear.combine(sum, entry.getValue(), apply(entry.getKey()));
      }
      return sum instanceof Term.Variable ? Linear.reading(sum) : sum;
    }
    return term;
  }

  public final Type apply(Type type) {
    if (type.isGround()) {
      return type;
    } else if (type instanceof Type.Parameter parameter) {
      Type found = find(parameter);
      return found == null ? type : found;
    } else if (type instanceof Type.Named named) {
      return named.shapeOnly
          ? Type.Named.shapeOf(named.definition, applyToTypes(named.types))
          : new Type.Named(named.definition, applyToTypes(named.types), applyToTerms(named.values));
    } else if (type instanceof Type.Construct construct) {
      return new Type.Construct(construct.constructor, applyToTypes(construct.fields));
    } else if (type instanceof Type.Union union) {
      return Types.union(applyToTypes(union.members));
    } else if (type instanceof Type.Intersection intersection) {
      return Types.intersection(applyToTypes(intersection.members));
    } else if (type instanceof Type.Complement complement) {
      return Types.complement(apply(complement.negated));
    } else if (type instanceof Type.Singleton singleton) {
      return new Type.Singleton(apply(singleton.value));
    } else if (type instanceof Type.Such such) {
      return new Type.Such(such.variable, under(List.of(such.variable)).apply(such.condition));
    } else if (type instanceof Type.Arrow arrow) {
      return new Type.Arrow(applyToTypes(arrow.parameters), apply(arrow.result), arrow.raises);
    } else if (type instanceof Type.Function function) {
      return apply(function.signature).asType();
    }
    Type.Applied applied = (Type.Applied) type;
    Type head = apply(applied.operator);
    Type argument = apply(applied.argument);
    return head instanceof Type.Operator operator
        ? new Bindings().bind(operator.parameter, argument).apply(operator.body)
        : new Type.Applied((Type.Parameter) head, argument);
  }

  public final Formula apply(Formula formula) {
    if (formula instanceof Formula.Is is) {
      return new Formula.Is(apply(is.subject()), apply(is.type()));
    } else if (formula instanceof Formula.All all) {
      return new Formula.All(applyToFormulas(all.parts()));
    } else if (formula instanceof Formula.Either either) {
      return new Formula.Either(applyToFormulas(either.alternatives()));
    } else if (formula instanceof Formula.Equal equal) {
      return new Formula.Equal(apply(equal.left()), apply(equal.right()));
    } else if (formula instanceof Formula.Less less) {
      return new Formula.Less(apply(less.left()), apply(less.right()), less.strict());
    } else if (formula instanceof Formula.Not not) {
      return new Formula.Not(apply(not.negated()));
    } else if (formula instanceof Formula.Exists exists) {
      return new Formula.Exists(exists.variables(), under(exists.variables()).apply(exists.body()));
    } else if (formula instanceof Formula.Owns owns) {
      return new Formula.Owns(apply(owns.cell()), owns.field(), apply(owns.content()));
    } else if (formula instanceof Formula.Predicate predicate) {
      return new Formula.Predicate(
          predicate.definition(),
          apply(predicate.root()),
          applyToTypes(predicate.types()),
          applyToTerms(predicate.values()));
    } else if (formula instanceof Formula.Subtype subtype) {
      return new Formula.Subtype(apply(subtype.lower()), apply(subtype.upper()));
    }
    Formula.HasField has = (Formula.HasField) formula;
    return new Formula.HasField(apply(has.subject()), has.field());
  }

  /**
   * Applies it to a signature's cases. The result lists no overlaps, which concern the original.
   */
  public final Signature apply(Signature signature) {
    Substitution inside = under(Lists.append(signature.parameters(), signature.result()));
    List<Signature.Case> cases = new ArrayList<>();
    for (Signature.Case each : signature.cases()) {
      int[] bound = new int[each.binders().size()];
      for (int i = 0; i < bound.length; i++) {
        bound[i] = each.binders().get(i).id();
      }
      cases.add(new Shadowed(inside, bound).applyInside(each));
    }
    return new Signature(
        signature.parameters(), signature.result(), signature.explicitBinders(), cases, List.of());
  }

  /** Applies it to the parts of a case, without regard to what the case binds. */
  public final Signature.Case applyInside(Signature.Case each) {
    List<Binder> binders = new ArrayList<>();
    for (Binder binder : each.binders()) {
      binders.add(
          binder instanceof Binder.OfType type
              ? new Binder.OfType(type.parameter(), apply(type.bound()), type.instances())
              : binder);
    }
    Map<ExceptionKind, Formula> raises = new LinkedHashMap<>();
    for (Map.Entry<ExceptionKind, Formula> entry : each.raises().entrySet()) {
      raises.put(entry.getKey(), apply(entry.getValue()));
    }
    return new Signature.Case(
        binders,
        apply(each.guard()),
        apply(each.postcondition()),
        raises,
        each.guardSpan(),
        each.postconditionSpan());
  }

  public final List<Term> applyToTerms(List<Term> terms) {
    if (terms.isEmpty()) {
      return terms;
    }
    List<Term> replaced = new ArrayList<>(terms.size());
    for (int i = 0; i < terms.size(); i++) {
      replaced.add(apply(terms.get(i)));
    }
    return replaced;
  }

  public final List<Type> applyToTypes(List<Type> types) {
    List<Type> replaced = new ArrayList<>(types.size());
    for (int i = 0; i < types.size(); i++) {
      replaced.add(apply(types.get(i)));
    }
    return replaced;
  }

  private List<Formula> applyToFormulas(List<Formula> formulas) {
    List<Formula> replaced = new ArrayList<>(formulas.size());
    for (int i = 0; i < formulas.size(); i++) {
      replaced.add(apply(formulas.get(i)));
    }
    return replaced;
  }

  private Substitution under(List<Term.Variable> variables) {
    int[] bound = new int[variables.size()];
    for (int i = 0; i < bound.length; i++) {
      bound[i] = variables.get(i).id();
    }
    return new Shadowed(this, bound);
  }

  /** A substitution that leaves some identifiers alone, because a binder has taken them. */
  private static final class Shadowed extends Substitution {
    private final Substitution outer;
    private final int[] bound;

    Shadowed(Substitution outer, int[] bound) {
      this.outer = outer;
      this.bound = bound;
      for (int id : bound) {
        if (id >= 0) {
          throw new IllegalArgumentException("a binder that could capture a symbolic value");
        }
      }
    }

    @Override
    public @Nullable Term find(Term.Variable variable) {
      return isBound(variable.id()) ? null : outer.find(variable);
    }

    @Override
    public @Nullable Type find(Type.Parameter parameter) {
      return isBound(parameter.id) ? null : outer.find(parameter);
    }

    private boolean isBound(int id) {
      for (int each : bound) {
        if (each == id) {
          return true;
        }
      }
      return false;
    }
  }
}
