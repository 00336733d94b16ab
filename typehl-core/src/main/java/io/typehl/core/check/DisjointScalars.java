package io.typehl.core.check;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.SetMultimap;
import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.TermExpression;
import io.typehl.core.ast.TypeExpression;
import io.typehl.core.report.Diagnostic;
import io.typehl.core.report.DiagnosticCode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Warns of an axiom that says two declared sets of strings, or of integers, share no value. Such
 * sets are often meant to tell where a value came from, which the value itself does not record.
 *
 * <p>It reads the text of the declarations, in any order, and proves nothing, so it can miss one.
 */
final class DisjointScalars {
  /** For each name of a type, the declared types that are defined or said to lie within it. */
  private final SetMultimap<String, String> within = LinkedHashMultimap.create();

  private final Set<String> strings;
  private final Set<String> integers;

  private DisjointScalars(List<Declaration> declarations) {
    for (Declaration declaration : declarations) {
      Set<String> name = Set.of(declaration.name().text());
      if (declaration instanceof Declaration.Alias alias) {
        Said body = new Said();
        body.add("", alias.body(), true);
        include(name, body.types(""));
      } else if (declaration instanceof Declaration.Predicate predicate) {
        include(name, new Said().add(predicate.body(), true).types(predicate.subject().text()));
      } else if (isAxiom(declaration) && declaration instanceof Declaration.Claim axiom) {
        Said premise = new Said().add(axiom.premise(), true);
        Said conclusion = new Said().add(axiom.conclusion(), true);
        for (String subject : premise.types.keySet()) {
          include(premise.types(subject), conclusion.types(subject));
        }
      }
    }
    strings = setsWithin("Str");
    integers = setsWithin("Int");
  }

  /** Returns the warnings, each under the position of its axiom. */
  static Map<Integer, Diagnostic> find(List<Declaration> declarations) {
    Map<Integer, Diagnostic> warnings = new HashMap<>();
    DisjointScalars sets = null;
    for (int position = 0; position < declarations.size(); position++) {
      Declaration declaration = declarations.get(position);
      if (isAxiom(declaration) && declaration instanceof Declaration.Claim axiom) {
        sets = sets == null ? new DisjointScalars(declarations) : sets;
        Diagnostic warning = sets.warning(axiom);
        if (warning != null) {
          warnings.put(position, warning);
        }
      }
    }
    return warnings;
  }

  private static boolean isAxiom(Declaration declaration) {
    return declaration.kind() == Declaration.Kind.AXIOM;
  }

  private static boolean isScalar(String type) {
    return type.equals("Str") || type.equals("Int");
  }

  private void include(Set<String> lowers, Set<String> uppers) {
    for (String upper : uppers) {
      within.putAll(upper, lowers);
    }
  }

  private Set<String> setsWithin(String scalar) {
    Set<String> found = new HashSet<>(List.of(scalar));
    ArrayDeque<String> pending = new ArrayDeque<>(found);
    while (!pending.isEmpty()) {
      for (String lower : within.get(pending.remove())) {
        if (!isScalar(lower) && found.add(lower)) {
          pending.add(lower);
        }
      }
    }
    return found;
  }

  /** An axiom denies its premise together with the negation of its conclusion. */
  private @Nullable Diagnostic warning(Declaration.Claim axiom) {
    Said denied = new Said().add(axiom.premise(), true);
    Said opposite = new Said().add(axiom.conclusion(), false);
    boolean absurd = axiom.conclusion() instanceof Assertion.Truth truth && !truth.value();
    for (String subject : denied.types.keySet()) {
      Set<String> types = new LinkedHashSet<>(denied.types(subject));
      boolean excludes = types.addAll(opposite.types(subject));
      for (String same : opposite.equal.get(subject)) {
        excludes |= types.addAll(denied.types(same));
      }
      for (String same : denied.equal.get(subject)) {
        types.addAll(denied.types(same));
      }
      if (absurd || excludes) {
        Diagnostic warning = warning(axiom, types, "Str", strings);
        warning = warning == null ? warning(axiom, types, "Int", integers) : warning;
        if (warning != null) {
          return warning;
        }
      }
    }
    return null;
  }

  private static @Nullable Diagnostic warning(
      Declaration axiom, Set<String> types, String scalar, Set<String> sets) {
    List<String> apart = new ArrayList<>();
    for (String type : types) {
      if (!isScalar(type) && (sets.contains(type) || types.contains(scalar))) {
        apart.add(type);
      }
    }
    if (apart.size() < 2) {
      return null;
    }
    String value = scalar.equals("Str") ? "string" : "integer";
    String both = "`" + apart.get(0) + "` and `" + apart.get(1) + "`";
    return Diagnostic.warning(
            DiagnosticCode.VACUOUS,
            axiom.name().span(),
            "`" + axiom.name().text() + "` assumes that no " + value + " is both " + both)
        .withNote(
            "equal "
                + value
                + "s have the same types, wherever they came from; if one can be both, code"
                + " that runs when two are equal is verified without being checked")
        .withHelp("wrap each kind in a constructor of its own, or prove this as a lemma");
  }

  /**
   * The named types that an assertion may give its variables, and the variables that it equates.
   */
  private static final class Said {
    private final SetMultimap<String, String> types = LinkedHashMultimap.create();
    private final SetMultimap<String, String> equal = LinkedHashMultimap.create();

    Set<String> types(String subject) {
      return types.get(subject);
    }

    /** Adds what an assertion says or, if it does not hold, what its negation says. */
    Said add(Assertion assertion, boolean holds) {
      if (assertion instanceof Assertion.HasType has) {
        add(has.subject().text(), has.type(), holds);
      } else if (assertion instanceof Assertion.Not not) {
        add(not.operand(), !holds);
      } else if (assertion instanceof Assertion.Compare compare) {
        add(compare, holds);
      } else if (assertion instanceof Assertion.Implies implies) {
        add(implies.premise(), !holds).add(implies.conclusion(), holds);
      } else {
        for (Object child : assertion.children()) {
          if (child instanceof Assertion part) {
            add(part, holds);
          }
        }
      }
      return this;
    }

    private void add(Assertion.Compare compare, boolean holds) {
      Assertion.Relation same = holds ? Assertion.Relation.EQUAL : Assertion.Relation.NOT_EQUAL;
      if (compare.relations().get(0) == same
          && compare.operands().get(0) instanceof TermExpression.Variable left
          && compare.operands().get(1) instanceof TermExpression.Variable right) {
        equal.put(left.name().text(), right.name().text());
      }
    }

    void add(String subject, TypeExpression type, boolean holds) {
      if (type instanceof TypeExpression.Named named) {
        if (holds) {
          types.put(subject, named.name().text());
        }
      } else if (type instanceof TypeExpression.Complement complement) {
        add(subject, complement.operand(), !holds);
      } else if (type instanceof TypeExpression.Refinement refinement) {
        add(subject, refinement.base(), holds);
      } else if (type instanceof TypeExpression.Intersection
          || type instanceof TypeExpression.Union) {
        for (Object child : type.children()) {
          add(subject, (TypeExpression) child, holds);
        }
      }
    }
  }
}
