package io.typehl.core.elaboration;

import io.typehl.core.ast.Span;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Operation;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The types, outcomes and functions that every program has. */
public final class BuiltIns {
  /** The built-in types that a pattern may test. */
  public static final List<String> TESTABLE =
      List.of("Int", "Str", "Bool", "Unit", "Fun", "Err", "Null", "Undef", "Valid", "Any");

  public static final List<String> OUTCOMES =
      List.of("Exc", "ChExc", "UnExc", "CastFailed", "Abrt", "Top");

  static final Map<String, Type> TYPES =
      Map.ofEntries(
          Map.entry("Int", Types.INT),
          Map.entry("Str", Types.STR),
          Map.entry("Bool", Types.BOOL),
          Map.entry("Unit", Types.UNIT),
          Map.entry("Fun", Types.FUN),
          Map.entry("Err", Types.ERR),
          Map.entry("Null", new Type.Singleton(Term.Constant.NULL)),
          Map.entry("Undef", new Type.Singleton(Term.Constant.UNDEF)),
          Map.entry("Valid", Types.complement(Types.ERR)),
          Map.entry("Any", Types.ANY),
          Map.entry("AnyP", Types.ANY),
          Map.entry("AnyS", Types.CELL),
          Map.entry("Never", Types.NEVER));

  private BuiltIns() {}

  /** Whether a type or constructor of that name and no arguments would hide a built-in one. */
  public static boolean reserves(String name) {
    return TYPES.containsKey(name) || OUTCOMES.contains(name);
  }

  /** Returns the built-in functions by name, in a fixed order. */
  public static Map<String, Global> functions() {
    Term.Variable argument = new Term.Variable("argument");
    Term.Variable result = new Term.Variable("result");
    List<Term.Variable> one = List.of(argument);
    Formula text = new Formula.Is(argument, Types.STR);
    Map<String, Global> all = new LinkedHashMap<>();
    add(
        all,
        "str_of_int",
        one,
        new Formula.Is(argument, Types.INT),
        result,
        new Formula.Is(result, Types.STR));
    add(
        all,
        "int_of_str",
        one,
        text,
        result,
        new Formula.Is(result, Types.union(Types.INT, Types.ERR)));
    add(all, "str_len", one, text, result, size(result, Operation.TEXT_LENGTH.of(argument)));
    add(
        all,
        "len",
        one,
        new Formula.Is(argument, ArrayTypes.ANY),
        result,
        size(result, Operation.LENGTH.of(argument)));

    Term.Variable length = new Term.Variable("length");
    Term.Variable content = new Term.Variable("content");
    Formula filled =
        Formula.all(
            List.of(
                new Formula.Is(result, ArrayTypes.ANY),
                new Formula.Equal(Operation.LENGTH.of(result), length),
                new Formula.Slice(result, Term.of(0), length, new Type.Singleton(content))));
    add(all, "array", List.of(length, content), natural(length), result, filled);
    return all;
  }

  private static Formula natural(Term value) {
    return Formula.all(
        List.of(new Formula.Is(value, Types.INT), new Formula.Less(Term.of(0), value, false)));
  }

  private static Formula size(Term result, Term size) {
    return Formula.all(List.of(natural(result), new Formula.Equal(result, size)));
  }

  private static void add(
      Map<String, Global> functions,
      String name,
      List<Term.Variable> parameters,
      Formula guard,
      Term.Variable result,
      Formula promise) {
    Signature.Case only =
        new Signature.Case(List.of(), guard, promise, Map.of(), Span.NONE, Span.NONE);
    Signature signature = new Signature(parameters, result, 0, List.of(only), List.of());
    functions.put(name, new Global(name, Global.Kind.BUILT_IN, signature));
  }
}
