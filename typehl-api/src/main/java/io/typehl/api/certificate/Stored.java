package io.typehl.api.certificate;

import io.typehl.core.elaboration.Symbols;
import io.typehl.core.logic.Constructor;
import io.typehl.core.logic.Definition;
import io.typehl.core.logic.ExceptionKind;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Linear;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of each part of a proof that is not a plain record. What the program declares is
 * stored by name alone, so a file cannot give it another meaning.
 */
sealed interface Stored {
  /** Returns what this stands for in a program, or null if the program has no such thing. */
  @Nullable Object resolve(Symbols symbols);

  /** Returns the record that stores a part of a proof, which may be the part itself. */
  static Record of(Object part) {
    if (part instanceof Type type) {
      return ofType(type);
    } else if (part instanceof Term.Constant constant) {
      return new Constant(constant.name());
    } else if (part instanceof Linear linear) {
      return new Sum(linear.coefficients(), linear.constant());
    } else if (part instanceof Global function) {
      return new FunctionName(function.name());
    } else if (part instanceof Constructor constructor) {
      return new ConstructorName(constructor.name(), constructor.arity());
    } else if (part instanceof ExceptionKind exception) {
      return new ExceptionName(exception.name());
    } else if (part instanceof Definition definition) {
      return new DefinitionName(
          definition.name(), definition.isOwning(), definition.parameters().size());
    }
    return (Record) part;
  }

  private static Record ofType(Type type) {
    if (type instanceof Type.Basic basic) {
      return new Basic(basic.name);
    } else if (type instanceof Type.Singleton singleton) {
      return new Singleton(singleton.value);
    } else if (type instanceof Type.Such such) {
      return new Such(such.variable, such.condition);
    } else if (type instanceof Type.Union union) {
      return new Union(union.members);
    } else if (type instanceof Type.Intersection intersection) {
      return new Intersection(intersection.members);
    } else if (type instanceof Type.Complement complement) {
      return new Complement(complement.negated);
    } else if (type instanceof Type.Construct construct) {
      return new Construct(construct.constructor, construct.fields);
    } else if (type instanceof Type.Named named) {
      return new Named(named.definition, named.types, named.values, named.shapeOnly);
    } else if (type instanceof Type.Arrow arrow) {
      return new Arrow(arrow.parameters, arrow.result, arrow.raises);
    } else if (type instanceof Type.Function function) {
      return new Function(function.signature);
    } else if (type instanceof Type.Parameter parameter) {
      return new Parameter(parameter.id, parameter.name, parameter.negatable, parameter.bound);
    } else if (type instanceof Type.Operator operator) {
      return new Operator(operator.parameter, operator.body);
    }
    Type.Applied applied = (Type.Applied) type;
    return new Applied(applied.operator, applied.argument);
  }

  record Constant(String name) implements Stored {
    @Override
    public Term resolve(Symbols symbols) {
      return Term.Constant.valueOf(name);
    }
  }

  record Sum(Map<Term, BigInteger> coefficients, BigInteger constant) implements Stored {
    @Override
    public Term resolve(Symbols symbols) {
      Term sum = new Term.Numeral(constant);
      for (Map.Entry<Term, BigInteger> entry : coefficients.entrySet()) {
        sum = Linear.combine(sum, entry.getValue(), entry.getKey());
      }
      return sum;
    }
  }

  record FunctionName(String name) implements Stored {
    @Override
    public @Nullable Global resolve(Symbols symbols) {
      return symbols.function(name);
    }
  }

  record ConstructorName(String name, int arity) implements Stored {
    @Override
    public @Nullable Constructor resolve(Symbols symbols) {
      return symbols.constructor(name, arity);
    }
  }

  record ExceptionName(String name) implements Stored {
    @Override
    public @Nullable ExceptionKind resolve(Symbols symbols) {
      return symbols.exception(name);
    }
  }

  record DefinitionName(String name, boolean owning, int arity) implements Stored {
    @Override
    public @Nullable Definition resolve(Symbols symbols) {
      return symbols.definition(name, owning, arity);
    }
  }

  record Basic(String name) implements Stored {
    private static final List<Type> ALL =
        List.of(
            Types.ANY,
            Types.NEVER,
            Types.INT,
            Types.STR,
            Types.BOOL,
            Types.ERR,
            Types.FUN,
            Types.CELL,
            Types.UNSPECIFIED);

    @Override
    public @Nullable Type resolve(Symbols symbols) {
      return ALL.stream().filter(type -> equals(ofType(type))).findFirst().orElse(null);
    }
  }

  record Singleton(Term value) implements Stored {
    @Override
    public Type resolve(Symbols symbols) {
      return new Type.Singleton(value);
    }
  }

  record Such(Term.Variable variable, Formula condition) implements Stored {
    @Override
    public Type resolve(Symbols symbols) {
      return new Type.Such(variable, condition);
    }
  }

  record Union(List<Type> members) implements Stored {
    @Override
    public Type resolve(Symbols symbols) {
      return Types.union(members);
    }
  }

  record Intersection(List<Type> members) implements Stored {
    @Override
    public Type resolve(Symbols symbols) {
      return Types.intersection(members);
    }
  }

  record Complement(Type negated) implements Stored {
    @Override
    public Type resolve(Symbols symbols) {
      return Types.complement(negated);
    }
  }

  record Construct(Constructor constructor, List<Type> fields) implements Stored {
    @Override
    public Type resolve(Symbols symbols) {
      return new Type.Construct(constructor, fields);
    }
  }

  record Named(Definition definition, List<Type> types, List<Term> values, boolean shapeOnly)
      implements Stored {
    @Override
    public Type resolve(Symbols symbols) {
      return shapeOnly
          ? Type.Named.shapeOf(definition, types)
          : new Type.Named(definition, types, values);
    }
  }

  record Arrow(List<Type> parameters, Type result, Set<ExceptionKind> raises) implements Stored {
    @Override
    public Type resolve(Symbols symbols) {
      return new Type.Arrow(parameters, result, raises);
    }
  }

  record Function(Signature signature) implements Stored {
    @Override
    public Type resolve(Symbols symbols) {
      return signature.asType();
    }
  }

  record Parameter(int id, String name, boolean negatable, Type bound) implements Stored {
    @Override
    public Type resolve(Symbols symbols) {
      return new Type.Parameter(id, name, negatable, bound);
    }
  }

  record Operator(Type.Parameter parameter, Type body) implements Stored {
    @Override
    public Type resolve(Symbols symbols) {
      return new Type.Operator(parameter, body);
    }
  }

  record Applied(Type.Parameter operator, Type argument) implements Stored {
    @Override
    public Type resolve(Symbols symbols) {
      return new Type.Applied(operator, argument);
    }
  }
}
