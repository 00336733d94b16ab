package io.typehl.core.explanation;

import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Name;
import io.typehl.core.elaboration.Names;
import io.typehl.core.elaboration.Symbol;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Gives the help for a name that another language, or a library that is not imported, has. */
final class Synonyms {
  private final Names names;
  private final Iterable<Declaration> libraries;

  Synonyms(Names names, Iterable<Declaration> libraries) {
    this.names = names;
    this.libraries = libraries;
  }

  /** Returns the help for a word that stands as a type. */
  static @Nullable String ofType(String word) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "int", "integer", "long", "bigint", "biginteger", "number", "i32", "i64" ->
          "write `Int`";
      case "str", "string", "text", "char" -> "write `Str`";
      case "bool", "boolean" -> "write `Bool`";
      case "unit", "void" -> "write `Unit`";
      case "any", "object" -> "write `Any`";
      case "never", "nothing" -> "write `Never`";
      case "error" -> "write `Err`";
      case "exception", "throwable" -> "write `Exc`, for any exception";
      case "nat", "natural", "uint", "usize" ->
          "write `{n : Int where n >= 0}`, or declare that with `type`";
      case "float", "double", "real" -> "the only numbers are integers: write `Int`";
      case "tuple" -> "the type of a tuple is written as in `(Int, Str)`";
      case "function", "func" -> "the type of a function is written as in `Int -> Str`";
      case "maybe", "optional" -> "write `Option`, from `import \"std:option\"`";
      case "vec", "vector", "arraylist", "seq" ->
          "write `Array`, or `List` from `import \"std:list\"`";
      default -> ofLiteral(word);
    };
  }

  /** Returns the help for a word that stands as a value. */
  static @Nullable String ofValue(String word) {
    return switch (word) {
      case "ref" -> "write `Ref(v)` to make a cell";
      case "toString", "to_string", "string_of_int", "str", "show", "itoa" ->
          "`str_of_int` makes a string of an integer";
      case "parseInt", "int_of_string", "int", "atoi" ->
          "`int_of_str` reads an integer from a string";

      case "length", "size" ->
          "write `len(a)` for an array, `str_len(s)` for a string, or `list_length(xs)` from `import \"std:list\"`";
      case "fst", "snd" -> "the parts of a tuple are `p.1` and `p.2`";
      case "print", "println", "printf", "print_int", "print_string" ->
          "there is no built-in output; declare what a host gives with `extern def`";
      case "failwith", "error", "panic", "fail" ->
          "give the value `err`, or `raise` a declared exception";
      case "old" ->
          "name the earlier content with a binder, as in `def f[n](c) req c |-> Ref(n) ens c |-> Ref(n + 1)`";
      case "nil" -> "write `null`, or `Nil` for the empty list";
      case "undefined" -> "write `undef`";
      case "unit", "pass", "skip" -> "write `()`";
      default -> ofLiteral(word);
    };
  }

  private static @Nullable String ofLiteral(String word) {
    String lower = word.toLowerCase(Locale.ROOT);
    return switch (lower) {
      case "true", "false", "null", "err", "undef" -> "write `" + lower + "`";
      default -> null;
    };
  }

  /** Returns the help that imports the first bundled library to declare the name. */
  @Nullable String importing(Name name) {
    for (Declaration declaration : libraries) {
      boolean declares = declaration.name().equals(name) && isVisible(declaration);
      for (io.typehl.core.ast.Constructor constructor :
          declaration instanceof Declaration.Data data
              ? data.constructors()
              : List.<io.typehl.core.ast.Constructor>of()) {
        declares |= constructor.name().equals(name);
      }
      if (declares) {
        return "add " + importOf(declaration);
      }
    }
    return null;
  }

  /** Lists the functions that have the word after a prefix, the program's or else a library's. */
  @Nullable String prefixed(String word) {
    List<String> found = new ArrayList<>();
    for (Symbol symbol : names.functions().values()) {
      if (!symbol.isPrivate() && hasStem(symbol.name(), word)) {
        found.add(Refusals.quote(symbol));
      }
    }
    for (Declaration declaration : found.isEmpty() ? libraries : List.<Declaration>of()) {
      if (isVisible(declaration) && hasStem(declaration.name().text(), word)) {
        found.add(Refusals.quote(declaration.name()) + " from " + importOf(declaration));
      }
    }
    return found.isEmpty() ? null : Phrases.list(found.subList(0, Math.min(found.size(), 3)), "or");
  }

  private static boolean hasStem(String name, String word) {
    String stem = name.substring(name.indexOf('_') + 1).replace("_", "");
    String plain = word.replace("_", "");
    return stem.equalsIgnoreCase(plain) || name.replace("_", "").equalsIgnoreCase(plain);
  }

  private static boolean isVisible(Declaration declaration) {
    return declaration instanceof Declaration.Function function
        ? function.role() != Declaration.Role.PRIVATE_DEF
        : !(declaration instanceof Declaration.Claim || declaration instanceof Declaration.Import);
  }

  private static String importOf(Declaration declaration) {
    return "`import \"" + declaration.span().file() + "\"`";
  }
}
