package io.typehl.core.logic;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A set of values. Outcomes are not types here: a signature lists the exceptions that it raises.
 * {@link Types} has the constants and the simplifying factories.
 */
public abstract sealed class Type extends Phrase {
  /** One constant for each class of type. */
  public enum Form {
    BASIC,
    SINGLETON,
    SUCH,
    UNION,
    INTERSECTION,
    COMPLEMENT,
    CONSTRUCT,
    NAMED,
    ARROW,
    FUNCTION,
    PARAMETER,
    OPERATOR,
    APPLIED
  }

  private final Form form;
  private final int depth;
  private final int size;

  private Type(
      Form form, Object label, List<? extends Phrase> children, List<Binder> bound, int mentions) {
    super(form.name().hashCode() + 31 * label.hashCode(), label, children, bound, mentions);
    int deepest = 0;
    long nodes = 1;
    for (int i = 0, count = children.size(); i < count; i++) {
      if (children.get(i) instanceof Type part) {
        deepest = Math.max(deepest, part.depth);
        nodes += part.size;
      }
    }
    this.form = form;
    this.depth = deepest + 1;
    this.size = (int) Math.min(nodes, Integer.MAX_VALUE);
  }

  private Type(Form form, Object label, List<? extends Phrase> children) {
    this(form, label, children, List.of(), 0);
  }

  public final Form form() {
    return form;
  }

  public final int depth() {
    return depth;
  }

  /** Returns how many types it has in it when written out, outside any formula. */
  public final int size() {
    return size;
  }

  /** One of the built-in types in {@link Types}. */
  public static final class Basic extends Type {
    public final String name;

    Basic(String name) {
      super(Form.BASIC, name, List.of());
      this.name = name;
    }
  }

  /** The value of a term, alone. */
  public static final class Singleton extends Type {
    public final Term value;

    public Singleton(Term value) {
      super(Form.SINGLETON, "", List.of(value));
      this.value = value;
    }
  }

  /** The values of a variable that satisfy a pure formula. */
  public static final class Such extends Type {
    public final Term.Variable variable;
    public final Formula condition;

    public Such(Term.Variable variable, Formula condition) {
      super(Form.SUCH, "", List.of(condition), List.of(variable), TERM_VARIABLE);
      this.variable = variable;
      this.condition = condition;
    }
  }

  /** A union of two or more types, none of them a union. */
  public static final class Union extends Type {
    public final List<Type> members;

    Union(List<Type> members) {
      super(Form.UNION, "", members);
      this.members = members;
    }

    @Override
    boolean isOrdered() {
      return false;
    }
  }

  /** An intersection of two or more types, none of them an intersection. */
  public static final class Intersection extends Type {
    public final List<Type> members;

    Intersection(List<Type> members) {
      super(Form.INTERSECTION, "", members);
      this.members = members;
    }

    @Override
    boolean isOrdered() {
      return false;
    }
  }

  /** The values outside a type. */
  public static final class Complement extends Type {
    public final Type negated;

    Complement(Type negated) {
      super(Form.COMPLEMENT, "", List.of(negated));
      this.negated = negated;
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
      super(Form.CONSTRUCT, constructor, fields);
      checkArgument(fields.size() == constructor.arity(), "the wrong number of fields");
      this.constructor = constructor;
      this.fields = fields;
    }

    /** Whether it says that the field is shared. */
    public boolean shares(int field) {
      return constructor.isMutable(field) && !fields.get(field).equals(Types.UNSPECIFIED);
    }

    /** Returns the field that it speaks of, if all it says is that one is shared, and else -1. */
    public int sharedField() {
      for (int field = 0; field < fields.size(); field++) {
        if (shares(field)) {
          return equals(Types.sharedAt(constructor, field, fields.get(field))) ? field : -1;
        }
      }
      return -1;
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
      checkArgument(!definition.isOwning() && definition.takes(types, values), "not a type");
    }

    private Named(Definition definition, List<Type> types, List<Term> values, boolean shapeOnly) {
      super(Form.NAMED, shapeOnly ? List.of(definition) : definition, Lists.concat(types, values));
      this.definition = definition;
      this.types = types;
      this.values = values;
      this.shapeOnly = shapeOnly;
    }

    /** Returns the shape of a definition, pure or owning, at some type arguments. */
    public static Named shapeOf(Definition definition, List<Type> types) {
      checkArgument(types.size() == definition.typeParameters().size(), "not a type");
      return new Named(definition, types, List.of(), true);
    }

    /** Whether it is just a name for the type that {@link #unfold} gives. */
    public boolean isStructural() {
      return shapeOnly || definition.structure() != null;
    }

    /** Returns what a structural name stands for, and the shape of any other. */
    public Type unfold() {
      Type structure = definition.structure();
      return new Bindings()
          .bind(definition.typeParameters(), types)
          .apply(structure != null ? structure : definition.shape());
    }
  }

  /** The functions that need no ownership, and return a result or raise one of some exceptions. */
  public static final class Arrow extends Type {
    public final List<Type> parameters;
    public final Type result;

    /** The checked exceptions that may escape. */
    public final Set<ExceptionKind> raises;

    public Arrow(List<Type> parameters, Type result, Set<ExceptionKind> raises) {
      super(Form.ARROW, raises, Lists.append(parameters, result));
      this.parameters = parameters;
      this.result = result;
      this.raises = raises;
    }
  }

  /** The functions that meet a signature. Make one with {@link Signature#asType}. */
  public static final class Function extends Type {
    public final Signature signature;

    Function(Signature signature) {
      super(Form.FUNCTION, "", List.of(signature), List.of(), TERM_VARIABLE);
      this.signature = signature;
    }
  }

  /**
   * A variable that stands for a type: an instance of its class, or else a subtype of its bound.
   */
  public static final class Parameter extends Type implements Binder {
    /** Whether its declaration negates it, so that it stands for stable types only. */
    public final boolean negatable;

    private final int id;
    private final String name;
    private final Type bound;
    private final List<Type> instances;

    /** Makes a new local variable. */
    public Parameter(String name, boolean negatable, Type bound, List<Type> instances) {
      this(LOCAL, name, negatable, bound, instances);
    }

    private Parameter(int id, String name, boolean negatable, Type bound, List<Type> instances) {
      super(Form.PARAMETER, id, List.of(), List.of(), mentioning(TYPE_VARIABLE, id, name));
      this.id = id;
      this.name = name;
      this.negatable = negatable;
      this.bound = bound;
      this.instances = instances;
    }

    /** Returns a symbolic variable or a placeholder to stand for this one, which has no class. */
    public Parameter numbered(int number, Type within) {
      checkArgument(number >= 0 && instances.isEmpty());
      return new Parameter(number, name, negatable, within, instances);
    }

    /** Returns a new local variable like this one, which is or is not {@link #negatable}. */
    public Parameter negating(boolean negated) {
      return new Parameter(name, negated, bound, instances);
    }

    /** Whether every well-formed type may be given for it. */
    public boolean takesAnyType() {
      return !negatable && instances.isEmpty() && bound.equals(Types.ANY);
    }

    /** Whether it stands for {@link Operator}s, and so is no set of values. */
    public boolean takesArgument() {
      return !instances.isEmpty() && instances.get(0) instanceof Operator;
    }

    @Override
    public int id() {
      return id;
    }

    @Override
    public String name() {
      return name;
    }

    @Override
    public Type bound() {
      return bound;
    }

    @Override
    public List<Type> instances() {
      return instances;
    }

    @Override
    public Parameter copy(Substitution outer) {
      return new Parameter(name, negatable, outer.apply(bound), instances);
    }

    @Override
    public boolean rangesLike(Binder other) {
      return other instanceof Parameter that
          && negatable == that.negatable
          && instances.equals(that.instances);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other
          || (id != LOCAL
              && other instanceof Parameter that
              && id == that.id
              && name.equals(that.name)
              && rangesLike(that)
              && bound.equals(that.bound));
    }

    @Override
    public int hashCode() {
      return id == LOCAL ? name.hashCode() : hash;
    }
  }

  /** A class instance that takes a type, such as a bare {@code List}. It is no set of values. */
  public static final class Operator extends Type {
    public final Parameter parameter;
    public final Type body;

    public Operator(Parameter parameter, Type body) {
      super(Form.OPERATOR, "", List.of(body), List.of(parameter), 0);
      this.parameter = parameter;
      this.body = body;
    }

    public Type at(Type argument) {
      return new Bindings().bind(parameter, argument).apply(body);
    }
  }

  /** {@code F(A)}, where the variable {@code F} ranges over {@link Operator}s. */
  public static final class Applied extends Type {
    public final Parameter operator;
    public final Type argument;

    public Applied(Parameter operator, Type argument) {
      super(Form.APPLIED, "", List.of(operator, argument));
      this.operator = operator;
      this.argument = argument;
    }
  }
}
