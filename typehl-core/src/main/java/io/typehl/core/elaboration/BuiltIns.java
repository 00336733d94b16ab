package io.typehl.core.elaboration;

import io.typehl.core.ast.Span;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Signature;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.logic.Types;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The types, outcomes and functions that every program has. */
final class BuiltIns {
  /** The built-in types that a pattern may test. */
  static final List<String> TESTABLE =
      List.of("Int", "Str", "Bool", "Unit", "Fun", "Err", "Null", "Undef", "Valid", "Any");

  static final List<String> UNTESTABLE = List.of("AnyP", "AnyS", "Never");
  static final List<String> OUTCOMES =
      List.of("Exc", "ChExc", "UnExc", "CastFailed", "Abrt", "Top");

  private BuiltIns() {}

  static @Nullable Type type(String name) {
    return switch (name) {
      case "Int" -> Types.INT;
      case "Str" -> Types.STR;
      case "Bool" -> Types.BOOL;
      case "Unit" -> Types.UNIT;
      case "Fun" -> Types.FUN;
      case "Err" -> Types.ERR;
      case "Null" -> new Type.Singleton(Term.Constant.NULL);
      case "Undef" -> new Type.Singleton(Term.Constant.UNDEF);
      case "Valid" -> Types.complement(Types.ERR);
      case "Any", "AnyP" -> Types.ANY;
      case "AnyS" -> Types.CELL;
      case "Never" -> Types.NEVER;
      default -> null;
    };
  }

  /** Whether a type or constructor of that name and no arguments would hide a built-in one. */
  static boolean reserves(String name) {
    return type(name) != null || OUTCOMES.contains(name);
  }

  static Map<String, Global> functions() {
    Term.Variable argument = new Term.Variable("argument");
    Term.Variable result = new Term.Variable("result");
    Formula integer = new Formula.Is(result, Types.INT);
    Formula natural = Formula.all(List.of(integer, new Formula.Less(Term.of(0), result, false)));
    Formula integerOrError = new Formula.Is(result, Types.union(Types.INT, Types.ERR));
    Map<String, Global> functions = new LinkedHashMap<>();
    add(functions, "str_of_int", argument, Types.INT, result, new Formula.Is(result, Types.STR));
    add(functions, "int_of_str", argument, Types.STR, result, integerOrError);
    add(functions, "str_len", argument, Types.STR, result, natural);
    return functions;
  }

  private static void add(
      Map<String, Global> functions,
      String name,
      Term.Variable argument,
      Type domain,
      Term.Variable result,
      Formula postcondition) {
    Formula guard = new Formula.Is(argument, domain);
    Signature.Case only =
        new Signature.Case(List.of(), guard, postcondition, Map.of(), Span.NONE, Span.NONE);
    Global function = new Global(name, Global.Kind.BUILT_IN);
    function.define(new Signature(List.of(argument), result, 0, List.of(only), List.of()));
    functions.put(name, function);
  }
}
