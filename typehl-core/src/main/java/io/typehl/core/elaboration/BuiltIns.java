package io.typehl.core.elaboration;

import io.typehl.core.ast.Span;
import io.typehl.core.logic.Constructor;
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
    Term.Variable length = new Term.Variable("length");
    Term.Variable content = new Term.Variable("content");
    Formula integer = new Formula.Is(argument, Types.INT);
    Formula text = new Formula.Is(argument, Types.STR);
    Formula array = new Formula.Is(argument, Constructor.ARRAY.whole);
    Catalogue all = new Catalogue(new LinkedHashMap<>(), List.of(argument), result);
    all.add("str_of_int", integer, new Formula.Is(result, Types.STR));
    all.add("int_of_str", text, new Formula.Is(result, Types.union(Types.INT, Types.ERR)));
    all.add("str_len", text, size(result, Operation.TEXT_LENGTH.of(argument)));
    all.add("len", array, size(result, Operation.LENGTH.of(argument)));
    Formula sized = new Formula.Equal(Operation.LENGTH.of(result), length);
    Formula owned = new Formula.Slice(result, Term.of(0), length, new Type.Singleton(content));
    Formula made = new Formula.All(new Formula.Is(result, Constructor.ARRAY.whole), sized, owned);
    new Catalogue(all.functions, List.of(length, content), result)
        .add("array", natural(length), made);
    return all.functions;
  }

  private static Formula natural(Term value) {
    return new Formula.All(
        new Formula.Is(value, Types.INT), new Formula.Less(Term.of(0), value, false));
  }

  private static Formula size(Term result, Term size) {
    return Formula.all(List.of(natural(result), new Formula.Equal(result, size)));
  }

  /** Collects functions that have the same parameters. */
  private record Catalogue(
      Map<String, Global> functions, List<Term.Variable> parameters, Term.Variable result) {
    void add(String name, Formula guard, Formula promise) {
      Signature.Case only =
          new Signature.Case(List.of(), guard, promise, Map.of(), Span.NONE, Span.NONE);
      Signature signature = new Signature(parameters, result, 0, List.of(only), List.of());
      functions.put(name, new Global(name, Global.Kind.BUILT_IN, signature));
    }
  }
}
