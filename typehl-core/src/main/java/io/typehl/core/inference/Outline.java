package io.typehl.core.inference;

import static java.util.Objects.requireNonNull;

import io.typehl.core.logic.Bindings;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Formula;
import io.typehl.core.logic.FreeVariables;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Obligation;
import io.typehl.core.logic.Phrase;
import io.typehl.core.logic.Term;
import io.typehl.core.logic.Type;
import io.typehl.core.state.Unfolding;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the whole of a function tests, promises and asks for, which its loops may have to keep. */
final class Outline {
  private static final int MOST_NEARBY = 12;
  private static final int MOST_MODELS = 16;

  /** The types that the function, or one that it calls, mentions. */
  final Set<Type> types = new LinkedHashSet<>();

  /** Likewise, the instances of owning predicates. */
  final Set<Formula.Predicate> predicates = new LinkedHashSet<>();

  /** The applications of measures that it promises or asserts. */
  final Set<Term.Applied> measures = new LinkedHashSet<>();

  /** What it multiplies by something that is no constant. */
  final Set<Term> factors = new LinkedHashSet<>();

  /** For each variable, the comparisons that mention it, by their positions in the text. */
  private final IdentityHashMap<Term.Variable, TreeMap<Integer, Formula>> comparisons =
      new IdentityHashMap<>();

  private final List<Formula> inOrder = new ArrayList<>();
  private final IdentityHashMap<Code, Integer> positions = new IdentityHashMap<>();
  private final Set<Phrase> surveyed = new HashSet<>();

  /** The names that are given to elements, each with its array and its index. */
  private final Map<Term.Variable, List<Term>> elements = new LinkedHashMap<>();

  Outline(Obligation obligation) {
    if (!(obligation instanceof Obligation.Function function)) {
      return;
    }
    List<Code> all = Texts.inOrder(function.body());
    Texts texts = new Texts();
    for (Code code : all) {
      texts.learn(code);
      if (code instanceof Code.Assign assign) {
        texts.forget(assign.variable());
      }
    }
    addModels(function.function().signature());
    addMeasures(function.function().signature());
    for (Code code : all) {
      Formula comparison = texts.comparison(code);
      if (comparison != null) {
        add(comparison);
      } else if (code instanceof Code.Primitive) {
        factors.addAll(Sums.factors(Objects.requireNonNullElse(texts.term(code), Sums.ZERO)));
      } else if (code instanceof Code.Loop loop) {
        positions.put(loop, inOrder.size());
        addModels(loop.invariant());
      } else if (code instanceof Code.Assert assertion) {
        Bindings meanings = new Bindings();
        for (Term.Variable variable : FreeVariables.of(assertion.formula()).values()) {
          meanings.bind(
              variable, requireNonNull(texts.term(new Code.Value(variable, code.source()))));
        }
        add(meanings.apply(assertion.formula()));
        addModels(assertion.formula());
        addMeasures(assertion.formula());
      } else if (code instanceof Code.Let let) {
        addElements(let, texts);
      } else if (code instanceof Code.Cast cast) {
        addModels(cast.type());
      } else if (code instanceof Code.Lambda lambda) {
        addModels(lambda.signature());
      } else if (code instanceof Code.Value value && value.term() instanceof Global global) {
        addModels(global.signature());
      }
    }
    for (Type type : List.copyOf(types)) {
      if (type instanceof Type.Named) {
        addNames(Unfolding.of(new Term.Variable("value"), type));
      }
    }
  }

  private void addElements(Code.Let let, Texts texts) {
    for (Code.Binding binding : let.bindings()) {
      Term index = binding.value() instanceof Code.Index read ? texts.term(read.index()) : null;
      if (index != null
          && binding.variable() != null
          && ((Code.Index) binding.value()).array() instanceof Code.Value array) {
        elements.put(binding.variable(), List.of(array.term(), index));
      }
    }
  }

  private void add(Formula formula) {
    for (Formula comparison : comparisonsIn(formula, new ArrayList<>())) {
      inOrder.add(comparison);
      for (Term.Variable variable : FreeVariables.of(comparison).values()) {
        comparisons.putIfAbsent(variable, new TreeMap<>());
        requireNonNull(comparisons.get(variable)).put(inOrder.size(), comparison);
      }
    }
  }

  /** Adds the comparisons of numbers in a formula, and in the refinements that it names. */
  static List<Formula> comparisonsIn(Formula formula, List<Formula> found) {
    if (formula instanceof Formula.Less
        || (formula instanceof Formula.Equal equal
            && isNumeric(equal.left())
            && isNumeric(equal.right()))) {
      found.add(formula);
    } else if (formula instanceof Formula.Is is) {
      Formula meaning =
          is.type() instanceof Type.Named named && named.definition.isRecursive()
              ? null
              : Unfolding.of(is.subject(), is.type());
      return meaning == null ? found : comparisonsIn(meaning, found);
    } else {
      for (Phrase child : formula.children()) {
        if (child instanceof Formula part) {
          comparisonsIn(part, found);
        }
      }
    }
    return found;
  }

  private static boolean isNumeric(Term term) {
    return term instanceof Term.Numeral
        || !(term instanceof Term.Literal || term instanceof Term.Data);
  }

  private void addMeasures(Phrase phrase) {
    Global measure = phrase instanceof Term.Applied applied ? applied.operation().measure() : null;
    if (measure != null && measure.kind() == Global.Kind.MEASURE && measures.size() < MOST_MODELS) {
      measures.add((Term.Applied) phrase);
    }
    for (Phrase child : phrase.mentionsApplication() ? phrase.children() : List.<Phrase>of()) {
      addMeasures(child);
    }
  }

  private void addModels(Phrase phrase) {
    if (phrase instanceof Term || !surveyed.add(phrase)) {
      return;
    } else if (phrase instanceof Formula.Predicate predicate && predicates.size() < MOST_MODELS) {
      predicates.add(predicate);
    } else if ((phrase instanceof Type.Named
            || phrase instanceof Type.Union
            || phrase instanceof Type.Such
            || phrase instanceof Type.Construct
            || phrase instanceof Type.Arrow)
        && types.size() < MOST_MODELS) {
      types.add((Type) phrase);
    }
    for (Phrase child : phrase.children()) {
      addModels(child);
    }
  }

  /** Adds the recursive types that the fields of a record hold. */
  private void addNames(@Nullable Phrase phrase) {
    if (phrase instanceof Type.Named named
        && named.definition.isRecursive()
        && !named.mentionsTerms()
        && types.size() < MOST_MODELS) {
      types.add(named);
    }
    for (Phrase child : phrase == null ? List.<Phrase>of() : phrase.children()) {
      addNames(child);
    }
  }

  /** Returns the comparisons of an array's elements, said of any value at any index. */
  List<Formula> ofElements(Term array, Term.Variable index, Term.Variable value) {
    List<Formula> found = new ArrayList<>();
    for (Map.Entry<Term.Variable, List<Term>> element : elements.entrySet()) {
      if (element.getValue().get(0).equals(array)
          && element.getValue().get(1) instanceof Term.Variable position) {
        Bindings names = new Bindings().bind(element.getKey(), value).bind(position, index);
        for (Formula comparison :
            comparisons.getOrDefault(element.getKey(), new TreeMap<>()).values()) {
          found.add(names.apply(comparison));
        }
      }
    }
    return found.subList(0, Math.min(found.size(), MOST_NEARBY));
  }

  /** Returns the first comparisons of anything, from the start of a loop on. */
  List<Formula> after(Code.Loop loop) {
    int start = positions.getOrDefault(loop, 0);
    return inOrder.subList(start, Math.min(inOrder.size(), start + 2 * MOST_NEARBY));
  }

  /** Returns the first few comparisons of a variable, from the start of a loop on. */
  List<Formula> after(Code.Loop loop, Term.Variable variable) {
    List<Formula> nearby = new ArrayList<>();
    for (Formula comparison :
        comparisons
            .getOrDefault(variable, new TreeMap<>())
            .tailMap(positions.getOrDefault(loop, 0), false)
            .values()) {
      if (nearby.size() == MOST_NEARBY) {
        break;
      }
      nearby.add(comparison);
    }
    return nearby;
  }
}
