package io.typehl.core.logic;

import java.util.List;
import java.util.Set;

/**
 * A set of values. Outcomes are not types here: a signature lists the exceptions that it raises.
 * {@link Types} has the constants and the simplifying factories.
 */
public abstract sealed class Type {
  static final int TERM_VARIABLE = 1;
  static final int TYPE_VARIABLE = 2;
  static final int PLACEHOLDER = 4;

  private final int hash;
  private final int mentions;
  private final int depth;
  private final int size;

  private Type(int ownHash, int ownMentions, List<Type> parts, boolean ordered) {
    int partsHash = 0;
    int allMentions = ownMentions;
    int deepest = 0;
    long nodes = 1;
    for (int i = 0; i < parts.size(); i++) {
      Type part = parts.get(i);
      partsHash = (ordered ? 31 * partsHash : partsHash) + part.hash;
      allMentions |= part.mentions;
      deepest = Math.max(deepest, part.depth);
      nodes += part.size;
    }
    this.hash = Integer.rotateLeft((partsHash + ownHash) * 0x9E3779B9, 15);
    this.mentions = allMentions;
    this.depth = deepest + 1;
    this.size = (int) Math.min(nodes, Integer.MAX_VALUE);
  }

  private Type(int ownHash, int ownMentions) {
    this(ownHash, ownMentions, List.of(), true);
  }

  /** Whether a term variable, free or bound, may occur in it. */
  public final boolean mentionsTerms() {
    return (mentions & TERM_VARIABLE) != 0;
  }

  public final boolean mentionsPlaceholder() {
    return (mentions & PLACEHOLDER) != 0;
  }

  /** Whether no variable of either sort occurs in it. */
  public final boolean isGround() {
    return mentions == 0;
  }

  public final int depth() {
    return depth;
  }

  /** Returns how many nodes it has when written out. */
  public final int size() {
    return size;
  }

  final int mentions() {
    return mentions;
  }

  abstract boolean hasSameParts(Type other);

  @Override
  public final boolean equals(Object other) {
    return this == other || (other instanceof Type that && hash == that.hash && hasSameParts(that));
  }

  @Override
  public final int hashCode() {
    return hash;
  }

  @Override
  public final String toString() {
    return Notation.PLAIN.show(this);
  }

  private static boolean sameMembers(List<Type> left, List<Type> right) {
    return left.equals(right) || (left.containsAll(right) && right.containsAll(left));
  }

  /** One of the built-in types in {@link Types}. */
  public static final class Basic extends Type {
    public final String name;

    Basic(String name) {
      super(name.hashCode(), 0);
      this.name = name;
    }

    @Override
    boolean hasSameParts(Type other) {
      return other instanceof Basic that && name.equals(that.name);
    }
  }

  /** The value of a term, alone. */
  public static final class Singleton extends Type {
    public final Term value;

    public Singleton(Term value) {
      super(value.hashCode(), Mentions.of(value));
      this.value = value;
    }

    @Override
    boolean hasSameParts(Type other) {
      return other instanceof Singleton that && value.equals(that.value);
    }
  }

  /** The values of a variable that satisfy a pure formula. */
  public static final class Such extends Type {
    public final Term.Variable variable;
    public final Formula condition;

    public Such(Term.Variable variable, Formula condition) {
      super(condition.hashCode(), TERM_VARIABLE | Mentions.of(condition));
      this.variable = variable;
      this.condition = condition;
    }

    @Override
    boolean hasSameParts(Type other) {
      return other instanceof Such that
          && variable.equals(that.variable)
          && condition.equals(that.condition);
    }
  }

  /** A union of two or more types, none of them a union. */
  public static final class Union extends Type {
    public final List<Type> members;

    Union(List<Type> members) {
      super(1, 0, members, false);
      this.members = members;
    }

    @Override
    boolean hasSameParts(Type other) {
      return other instanceof Union that && sameMembers(members, that.members);
    }
  }

  /** An intersection of two or more types, none of them an intersection. */
  public static final class Intersection extends Type {
    public final List<Type> members;

    Intersection(List<Type> members) {
      super(2, 0, members, false);
      this.members = members;
    }

    @Override
    boolean hasSameParts(Type other) {
      return other instanceof Intersection that && sameMembers(members, that.members);
    }
  }

  /** The values outside a type. */
  public static final class Complement extends Type {
    public final Type negated;

    Complement(Type negated) {
      super(3, 0, List.of(negated), true);
      this.negated = negated;
    }

    @Override
    boolean hasSameParts(Type other) {
      return other instanceof Complement that && negated.equals(that.negated);
    }
  }

  /**
   * The values built by a constructor. An immutable field holds a value of its type. A {@code mut}
   * field is shared at exactly its type, unless that is {@link Types#UNSPECIFIED}.
   */
  public static final class Construct extends Type {
    public final Constructor constructor;
    public final List<Type> fields;

    public Construct(Constructor constructor, List<Type> fields) {
      super(constructor.hashCode(), 0, fields, true);
      if (fields.size() != constructor.arity()) {
        throw new IllegalArgumentException("wrong number of fields for " + constructor);
      }
      this.constructor = constructor;
      this.fields = fields;
    }

    /** Whether it says that the field is shared. */
    public boolean shares(int field) {
      return constructor.isMutable(field) && !fields.get(field).equals(Types.UNSPECIFIED);
    }

    @Override
    boolean hasSameParts(Type other) {
      return other instanceof Construct that
          && constructor.equals(that.constructor)
          && fields.equals(that.fields);
    }
  }

  /**
   * A pure definition applied to its arguments. If {@code shapeOnly}, it has no value arguments and
   * denotes the definition's {@linkplain Definition#shape shape}.
   */
  public static final class Named extends Type {
    public final Definition definition;
    public final List<Type> types;
    public final List<Term> values;
    public final boolean shapeOnly;

    public Named(Definition definition, List<Type> types, List<Term> values) {
      this(definition, types, values, false);
    }

    private Named(Definition definition, List<Type> types, List<Term> values, boolean shapeOnly) {
      super(definition.name().hashCode() + values.hashCode(), Mentions.of(values), types, true);
      if (types.size() != definition.typeParameters().size()
          || (!shapeOnly
              && (definition.isOwning() || values.size() != definition.valueParameters().size()))) {
        throw new IllegalArgumentException("not a type: " + definition.name());
      }
      this.definition = definition;
      this.types = types;
      this.values = values;
      this.shapeOnly = shapeOnly;
    }

    /** Returns the shape of a definition, pure or owning, at some type arguments. */
    public static Named shapeOf(Definition definition, List<Type> types) {
      return new Named(definition, types, List.of(), true);
    }

    /** Whether it is just a name for the type that {@link #unfold} gives. */
    public boolean isStructural() {
      return shapeOnly || definition.structure() != null;
    }

    /** Returns what a structural name stands for, and the shape of any other. */
    public Type unfold() {
      Type structure = definition.structure();
      return Bindings.ofTypes(definition.typeParameters(), types)
          .apply(structure != null ? structure : definition.shape());
    }

    @Override
    boolean hasSameParts(Type other) {
      return other instanceof Named that
          && definition.equals(that.definition)
          && shapeOnly == that.shapeOnly
          && types.equals(that.types)
          && values.equals(that.values);
    }
  }

  /** The functions that need no ownership, and return a result or raise one of some exceptions. */
  public static final class Arrow extends Type {
    public final List<Type> parameters;
    public final Type result;

    /** The checked exceptions that may escape. */
    public final Set<ExceptionKind> raises;

    public Arrow(List<Type> parameters, Type result, Set<ExceptionKind> raises) {
      super(4, 0, Lists.append(parameters, result), true);
      this.parameters = parameters;
      this.result = result;
      this.raises = raises;
    }

    @Override
    boolean hasSameParts(Type other) {
      return other instanceof Arrow that
          && parameters.equals(that.parameters)
          && result.equals(that.result)
          && raises.equals(that.raises);
    }
  }

  /** The functions that meet a signature. Make one with {@link Signature#asType}. */
  public static final class Function extends Type {
    public final Signature signature;

    Function(Signature signature) {
      super(signature.result().id(), TERM_VARIABLE | Mentions.of(signature));
      this.signature = signature;
    }

    @Override
    boolean hasSameParts(Type other) {
      return other instanceof Function that
          && signature.parameters().equals(that.signature.parameters())
          && signature.result().equals(that.signature.result())
          && signature.explicitBinders() == that.signature.explicitBinders()
          && signature.cases().equals(that.signature.cases());
    }
  }

  /** A type variable, numbered as a {@link Term.Variable} is. */
  public static final class Parameter extends Type {
    public final int id;
    public final String name;

    /** Whether its declaration negates it, so that it stands for stable types only. */
    public final boolean negatable;

    /** Its upper bound. That is {@code Any} while a {@link Binder} binds it and holds the bound. */
    public final Type bound;

    public Parameter(int id, String name, boolean negatable, Type bound) {
      super(id, id >= Term.FIRST_PLACEHOLDER ? TYPE_VARIABLE | PLACEHOLDER : TYPE_VARIABLE);
      this.id = id;
      this.name = name;
      this.negatable = negatable;
      this.bound = bound;
    }

    @Override
    boolean hasSameParts(Type other) {
      return other instanceof Parameter that
          && id == that.id
          && name.equals(that.name)
          && negatable == that.negatable
          && bound.equals(that.bound);
    }
  }

  /** A class instance that takes a type, such as a bare {@code List}. It is no set of values. */
  public static final class Operator extends Type {
    public final Parameter parameter;

    /** A type with no free variable but the parameter. */
    public final Type body;

    public Operator(Parameter parameter, Type body) {
      super(body.hash, 0);
      this.parameter = parameter;
      this.body = body;
    }

    @Override
    boolean hasSameParts(Type other) {
      return other instanceof Operator that
          && parameter.equals(that.parameter)
          && body.equals(that.body);
    }
  }

  /** {@code F(A)}, where the variable {@code F} ranges over {@link Operator}s. */
  public static final class Applied extends Type {
    public final Parameter operator;
    public final Type argument;

    public Applied(Parameter operator, Type argument) {
      super(5, 0, List.of(operator, argument), true);
      this.operator = operator;
      this.argument = argument;
    }

    @Override
    boolean hasSameParts(Type other) {
      return other instanceof Applied that
          && operator.equals(that.operator)
          && argument.equals(that.argument);
    }
  }
}
