package io.typehl.core.check;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Constructor;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Expression;
import io.typehl.core.ast.Field;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Node;
import io.typehl.core.ast.Signature;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.elaboration.BuiltIns;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names that declarations declare and mention, by spelling and whatever their scope. */
final class Vocabulary {
  /**
   * A name that stands for the list of all exceptions, on which {@code Exc} and handlers depend.
   */
  static final String EXCEPTIONS = "Exc";

  /** A name that stands for all laws, on which it depends whether a measure's body is known. */
  static final String LAWS = "lemma";

  private static final Set<String> OPEN_OUTCOMES = Set.of("ChExc", "UnExc", "Top");
  private static final Set<String> BUILT_IN_NAMES = Set.of("Ref", "Array", "CastFailed");
  private static final Set<String> BUILT_IN_FUNCTIONS = Set.copyOf(BuiltIns.functions().keySet());

  private Vocabulary() {}

  static List<String> declared(Declaration declaration) {
    List<String> names = new ArrayList<>();
    names.add(declaration.name().text());
    if (declaration.kind() == Declaration.Kind.EXCEPTION) {
      names.add(EXCEPTIONS);
    } else if (declaration.kind() == Declaration.Kind.LEMMA
        || declaration.kind() == Declaration.Kind.AXIOM) {
      names.add(LAWS);
    } else if (declaration instanceof Declaration.Data data) {
      for (Constructor constructor : data.constructors()) {
        names.add(constructor.name().text());
        for (Field field : constructor.fields()) {
          if (field.name().isPresent()) {
            names.add(field.name().get().text());
          }
        }
      }
    } else if (declaration instanceof Declaration.Broken broken) {
      for (Name constructor : broken.constructors()) {
        names.add(constructor.text());
      }
    }
    return names;
  }

  /**
   * Returns the signature of a plain {@code def}, even one whose body cannot be read. The users of
   * a measure or of a {@code private def} depend on its body too.
   */
  static @Nullable Signature plainSignature(Declaration declaration) {
    if (declaration instanceof Declaration.Broken broken && broken.kind() == Declaration.Kind.DEF) {
      return broken.signature().orElse(null);
    }
    return declaration instanceof Declaration.Function function
            && function.role() == Declaration.Role.DEF
        ? function.signature()
        : null;
  }

  static List<String> mentioned(Node root) {
    List<String> names = new ArrayList<>();
    ArrayDeque<Node> pending = new ArrayDeque<>();
    for (Node node = root; node != null; node = pending.poll()) {
      if (node instanceof Name name) {
        names.add(OPEN_OUTCOMES.contains(name.text()) ? EXCEPTIONS : name.text());
        continue;
      } else if (node instanceof Expression.Try) {
        names.add(EXCEPTIONS);
      } else if (node instanceof Declaration declaration
          && declaration.kind() == Declaration.Kind.MEASURE) {
        names.add(LAWS);
      }
      pending.addAll(node.children());
    }
    return names;
  }

  /** Returns the types and predicates of which an assertion plainly needs an instance. */
  static List<String> needed(Assertion assertion) {
    List<String> names = new ArrayList<>();
    if (assertion instanceof Assertion.And all) {
      for (Node part : all.children()) {
        names.addAll(needed((Assertion) part));
      }
    } else if (assertion instanceof Assertion.HasType || assertion instanceof Assertion.Owns) {
      for (Node part : assertion.children()) {
        if (part instanceof TypeExpression.Named named) {
          names.add(named.name().text());
        }
      }
    }
    return names;
  }

  /**
   * Whether a declaration may change what a library means. The library is well formed alone, so
   * each name in it is bound there, declared there, or built in.
   */
  static boolean disturbs(Declaration other, Collection<String> library) {
    if (other instanceof Declaration.Import) {
      return false;
    }
    for (String name : declared(other)) {
      boolean builtIn =
          BuiltIns.reserves(name)
              || BUILT_IN_NAMES.contains(name)
              || BUILT_IN_FUNCTIONS.contains(name);
      if (!name.equals(EXCEPTIONS) && !name.equals(LAWS) && (builtIn || library.contains(name))) {
        return true;
      }
    }
    return false;
  }
}
