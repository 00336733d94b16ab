package io.typehl.core.logic;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@code data}, {@code type} or {@code pred} declaration: the least predicate on its subject that
 * satisfies its body. It is defined through a {@link Draft}, and equal only to itself. One that is
 * never given a body is opaque: it is stable, invariant, and known only through laws.
 */
public final class Definition {
  private final String name;
  private final boolean owning;
  private final Term.Variable subject;
  private final List<Binder> parameters;
  private final List<Type.Parameter> typeParameters;
  private final List<Term.Variable> valueParameters;
  private @Nullable Formula body;
  private @Nullable Type structure;
  private Type shape = Types.ANY;
  private List<Variance> variances;
  private boolean recursive = true;
  private boolean stable = true;
  private boolean regular = true;
  private Traits traits = Traits.NONE;

  /**
   * Makes an opaque definition.
   *
   * @param owning whether it is a {@code |->} predicate
   * @param parameters in the order written; a type parameter under a negation is negatable
   */
  public Definition(String name, boolean owning, Term.Variable subject, List<Binder> parameters) {
    this.name = name;
    this.owning = owning;
    this.subject = subject;
    this.parameters = List.copyOf(parameters);
    this.typeParameters = ofSort(Type.Parameter.class);
    this.valueParameters = ofSort(Term.Variable.class);
    this.variances = Collections.nCopies(typeParameters.size(), Variance.INVARIANT);
  }

  private <T> List<T> ofSort(Class<T> sort) {
    return List.copyOf(Lists.map(Lists.filter(parameters, sort::isInstance), sort::cast));
  }

  /** A definition in the making. Only its holder can give the definition a body, and only once. */
  public static final class Draft {
    private final Definition definition;

    /** Declares a definition, which is opaque until it is defined. */
    public Draft(String name, boolean owning, Term.Variable subject, List<Binder> parameters) {
      definition = new Definition(name, owning, subject, parameters);
    }

    public Definition definition() {
      return definition;
    }

    /**
     * Gives the definition a well-founded body. That of a type {@code t} is {@code subject : t}.
     *
     * @param variances of each type parameter, in order
     * @param recursive whether it lies on a cycle of definitions
     * @param stable whether it may be negated, given stable type arguments
     */
    public void define(Formula body, List<Variance> variances, boolean recursive, boolean stable) {
      checkState(definition.body == null, "it is defined already");
      definition.body = body;
      definition.variances = List.copyOf(variances);
      definition.recursive = recursive;
      definition.stable = stable;
      boolean plain = !definition.owning && definition.valueParameters.isEmpty();
      definition.structure = plain ? definition.asType(body) : null;
    }

    /** Says what its body does not. Call it before any user of the definition is defined. */
    public void describe(Traits traits) {
      definition.traits = traits;
      definition.shape = traits.base();
    }

    /** Derives the shape. Call it once every definition that the body mentions is defined. */
    public void deriveShape() {
      Type structure = definition.structure;
      definition.shape =
          structure != null
              ? structure
              : Shapes.of(definition.subject, requireNonNull(definition.body));
      definition.regular = isRegular(definition.shape);
    }
  }

  private static boolean isRegular(Phrase phrase) {
    boolean recursive = phrase instanceof Type.Named named && named.definition.recursive;
    for (Phrase part : phrase.children()) {
      if ((recursive && !part.isGround() && !(part instanceof Binder)) || !isRegular(part)) {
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
    List<Type> members = new ArrayList<>();
    for (Phrase child : formula.children()) {
      if (child instanceof Formula part) {
        Type member = asType(part);
        if (member == null) {
          return null;
        }
        members.add(member);
      }
    }
    return switch (formula.form()) {
      case IS -> typeOfSubject((Formula.Is) formula);
      case NOT -> Types.complement(members.get(0));
      case ALL -> Types.intersection(members);
      case EITHER -> Types.union(members);
      case EQUAL, LESS, EXISTS, OWNS, SLICE, PREDICATE, SUBTYPE, HAS_FIELD -> null;
    };
  }

  private @Nullable Type typeOfSubject(Formula.Is is) {
    boolean plain = is.subject().equals(subject) && !(is.type() instanceof Type.Such);
    return plain && !FreeVariables.of(is.type()).values().contains(subject) ? is.type() : null;
  }

  /** Returns the bindings that apply the definition to a subject and arguments. */
  public Bindings at(Term value, List<Type> types, List<Term> values) {
    return new Bindings()
        .bind(subject, value)
        .bind(typeParameters, types)
        .bind(valueParameters, values);
  }

  boolean takes(List<Type> types, List<Term> values) {
    return types.size() == typeParameters.size() && values.size() == valueParameters.size();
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

  public Traits traits() {
    return traits;
  }

  public boolean isStable() {
    return stable;
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
