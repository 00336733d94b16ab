package io.typehl.core.logic;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@code data}, {@code type} or {@code pred} declaration: the least predicate on its subject that
 * satisfies its body. It is defined once, before any proof, and equal only to itself. One that is
 * never given a body is opaque: it is stable, invariant, and known only through laws.
 */
public final class Definition {
  private final String name;
  private final boolean owning;
  private final Term.Variable subject;
  private final List<Binder> parameters;
  private final List<Type.Parameter> typeParameters = new ArrayList<>();
  private final List<Term.Variable> valueParameters = new ArrayList<>();
  private @Nullable Formula body;
  private @Nullable Type structure;
  private Type shape = Types.ANY;
  private List<Variance> variances = new ArrayList<>();
  private boolean recursive = true;
  private boolean stable = true;
  private boolean regular = true;

  /**
   * Declares a definition.
   *
   * @param owning whether it is a {@code |->} predicate
   * @param parameters in the order written; a type parameter under a negation is negatable
   */
  public Definition(String name, boolean owning, Term.Variable subject, List<Binder> parameters) {
    this.name = name;
    this.owning = owning;
    this.subject = subject;
    this.parameters = parameters;
    for (Binder parameter : parameters) {
      if (parameter instanceof Binder.OfType type) {
        typeParameters.add(type.parameter());
        variances.add(Variance.INVARIANT);
      } else {
        valueParameters.add(((Binder.OfValue) parameter).variable());
      }
    }
  }

  /**
   * Gives the definition a well-founded body. That of a type {@code t} is {@code subject : t}.
   *
   * @param variances of each type parameter, in order
   * @param recursive whether it lies on a cycle of definitions
   * @param stable whether it may be negated, given stable type arguments
   */
  public void define(Formula body, List<Variance> variances, boolean recursive, boolean stable) {
    this.body = body;
    this.variances = variances;
    this.recursive = recursive;
    this.stable = stable;
    this.structure = owning || !valueParameters.isEmpty() ? null : asType(body);
  }

  /** Derives the shape. Call it once every definition that the body mentions is defined. */
  public void deriveShape() {
    if (body != null) {
      shape = structure != null ? structure : Shapes.of(subject, body);
      regular = isRegular(shape);
    }
  }

  private static boolean isRegular(Type type) {
    List<Type> parts = List.of();
    if (type instanceof Type.Named named) {
      parts = named.types;
      for (Type argument : parts) {
        if (named.definition.recursive
            && !argument.isGround()
            && !(argument instanceof Type.Parameter)) {
          return false;
        }
      }
    } else if (type instanceof Type.Union union) {
      parts = union.members;
    } else if (type instanceof Type.Intersection intersection) {
      parts = intersection.members;
    } else if (type instanceof Type.Complement complement) {
      parts = List.of(complement.negated);
    } else if (type instanceof Type.Construct construct) {
      parts = construct.fields;
    } else if (type instanceof Type.Arrow arrow) {
      parts = Lists.append(arrow.parameters, arrow.result);
    }
    for (Type part : parts) {
      if (!isRegular(part)) {
        return false;
      }
    }
    return true;
  }

  /** Whether its shape gives no recursive definition a type argument built from a parameter. */
  public boolean isRegular() {
    return regular;
  }

  private @Nullable Type asType(Formula formula) {
    if (formula instanceof Formula.Is is) {
      return is.subject().equals(subject)
              && !(is.type() instanceof Type.Such)
              && !FreeVariables.of(is.type()).values().contains(subject)
          ? is.type()
          : null;
    }
    if (formula instanceof Formula.Not not) {
      Type negated = asType(not.negated());
      return negated == null ? null : Types.complement(negated);
    }
    if (!formula.isJunction()) {
      return null;
    }
    List<Type> members = new ArrayList<>();
    for (Formula part : formula.operands()) {
      Type member = asType(part);
      if (member == null) {
        return null;
      }
      members.add(member);
    }
    return formula instanceof Formula.All ? Types.intersection(members) : Types.union(members);
  }

  /** Returns the bindings that apply the definition to a subject and arguments. */
  public Bindings at(Term value, List<Type> types, List<Term> values) {
    Bindings bindings = Bindings.ofTypes(typeParameters, types).bind(subject, value);
    for (int i = 0; i < values.size(); i++) {
      bindings.bind(valueParameters.get(i), values.get(i));
    }
    return bindings;
  }

  public String name() {
    return name;
  }

  public boolean isOwning() {
    return owning;
  }

  public Term.Variable subject() {
    return subject;
  }

  public List<Binder> parameters() {
    return parameters;
  }

  public List<Type.Parameter> typeParameters() {
    return typeParameters;
  }

  public List<Term.Variable> valueParameters() {
    return valueParameters;
  }

  /** Returns the body, or null if it is opaque. */
  public @Nullable Formula body() {
    return body;
  }

  /** Returns the type that it names, or null if a formula is needed to say what it means. */
  public @Nullable Type structure() {
    return structure;
  }

  /** Returns a type over the type parameters that holds the subject, whatever the values are. */
  public Type shape() {
    return shape;
  }

  public List<Variance> variances() {
    return variances;
  }

  /** Whether unfolding may never get rid of it: it is on a cycle, or opaque. */
  public boolean isRecursive() {
    return recursive;
  }

  public boolean isStable() {
    return stable;
  }

  @Override
  public String toString() {
    return name;
  }
}
