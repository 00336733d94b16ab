package io.typehl.core.registry;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.SyntaxError;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Predicates, and rows about them, that a checker puts before every program. It is immutable and
 * safe to share between threads.
 *
 * <pre>{@code
 * PredicateRegistry taint =
 *     PredicateRegistry.builder()
 *         .declare(TypeHL.parse("data Tainted = Tainted(Str)  data Escaped = Escaped(Str)"))
 *         .opaque("Sanitized")
 *         .assume("sanitized_is_escaped", Relation.implies("Sanitized", "Escaped"))
 *         .prove("never_both", Relation.disjoint("Sanitized", "Tainted"))
 *         .build();
 * }</pre>
 */
public final class PredicateRegistry {
  private static final PredicateRegistry EMPTY = new PredicateRegistry(List.of(), List.of());

  private final List<Declaration> opaque;
  private final List<Declaration> declarations;

  private PredicateRegistry(List<Declaration> opaque, List<Declaration> declarations) {
    this.opaque = opaque;
    this.declarations = declarations;
  }

  /** Returns the registry that adds nothing. */
  public static PredicateRegistry empty() {
    return EMPTY;
  }

  /**
   * Returns the registry of the types, predicates, lemmas and axioms of a program.
   *
   * @throws RegistryException as {@link Builder#declare} and {@link Builder#build} do
   */
  public static PredicateRegistry of(Program program) {
    return builder().declare(program).build();
  }

  /** Starts a registry. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Returns a registry with all of this one and then all of another. What both have counts once.
   *
   * @throws RegistryException if they conflict
   */
  public PredicateRegistry compose(PredicateRegistry other) {
    return builder().include(this).include(other).build();
  }

  /** Returns a {@code pred} declaration for each opaque predicate. Its body means nothing. */
  public List<Declaration> opaquePredicates() {
    return opaque;
  }

  /**
   * Returns its other declarations, in order. Each stated row is a {@code lemma} or an {@code
   * axiom}.
   */
  public List<Declaration> declarations() {
    return declarations;
  }

  /**
   * Derives and proves its rows, and lists them. A stated row whose proof fails is left out; each
   * check that uses the registry reports it.
   */
  public List<Row> rows() {
    return checker().rows(this);
  }

  private static RegistryChecker checker() {
    return ServiceLoader.load(RegistryChecker.class, RegistryChecker.class.getClassLoader())
        .findFirst()
        .orElseThrow();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PredicateRegistry that
        && opaque.equals(that.opaque)
        && declarations.equals(that.declarations);
  }

  @Override
  public int hashCode() {
    return 31 * opaque.hashCode() + declarations.hashCode();
  }

  /** Collects the parts of a registry. A part may name another that is added later. */
  public static final class Builder {
    private final Set<Declaration> opaque = new LinkedHashSet<>();
    private final Set<Declaration> declarations = new LinkedHashSet<>();

    private Builder() {}

    /** Adds all of another registry. */
    public Builder include(PredicateRegistry registry) {
      opaque.addAll(registry.opaque);
      declarations.addAll(registry.declarations);
      return this;
    }

    /**
     * Adds the types, predicates, exceptions, classes, lemmas and axioms of a program.
     *
     * @throws RegistryException if it has anything else, or a syntax error
     */
    public Builder declare(Program program) {
      if (!program.errors().isEmpty()) {
        SyntaxError error = program.errors().get(0);
        throw new RegistryException(error.span() + ": " + error.message());
      }
      for (Declaration declaration : program.declarations()) {
        switch (declaration.kind()) {
          case DATA, TYPE, PRED, EXCEPTION, CLASS, LEMMA, AXIOM -> declarations.add(declaration);
          case IMPORT, DEF, MEASURE, EXTERN, ENTAILS, SUBTYPE ->
              throw new RegistryException(
                  "a registry holds types, predicates and laws, so `"
                      + declaration.kind().keyword()
                      + " "
                      + declaration.name().text()
                      + "` belongs in a program");
        }
      }
      return this;
    }

    /**
     * Adds a type that has no definition, and is known by its rows alone. The host promises that
     * whether a value has it never changes. A parameter whose name starts with an upper-case letter
     * takes a type, and is invariant; any other takes a value.
     */
    public Builder opaque(String name, String... parameters) {
      return addOpaque(false, name, parameters);
    }

    /** Adds a {@code |->} predicate that has no definition. Like a field, it cannot be copied. */
    public Builder opaqueOwning(String name, String... parameters) {
      return addOpaque(true, name, parameters);
    }

    /** Adds a row that is taken on trust. Each result that rests on it lists its name. */
    public Builder assume(String name, Relation relation) {
      declarations.add(relation.toClaim(Declaration.Form.AXIOM, name));
      return this;
    }

    /** Adds a row that is proved, from the rows before it, before it is used. */
    public Builder prove(String name, Relation relation) {
      declarations.add(relation.toClaim(Declaration.Form.LEMMA, name));
      return this;
    }

    /**
     * Makes the registry.
     *
     * @throws RegistryException if a part is ill formed, two different parts have one name, or the
     *     assumed rows together are found to leave a predicate without any instance
     */
    public PredicateRegistry build() {
      PredicateRegistry registry =
          new PredicateRegistry(List.copyOf(opaque), List.copyOf(declarations));
      List<String> objections = checker().objections(registry);
      if (!objections.isEmpty()) {
        throw new RegistryException(String.join("\n", objections));
      }
      return registry;
    }

    private Builder addOpaque(boolean owning, String name, String... parameters) {
      Name declared = Name.of(name, Span.NONE);
      if (!declared.isUpper()) {
        throw new RegistryException(
            "the name of a predicate starts with an upper-case letter: `" + name + "`");
      }
      List<Name> names = new ArrayList<>();
      for (String parameter : parameters) {
        names.add(Name.of(parameter, Span.NONE));
      }
      Assertion ignored = Assertion.Truth.of(true, Span.NONE);
      opaque.add(
          Declaration.Predicate.of(
              Name.of("x'", Span.NONE), owning, declared, names, ignored, Span.NONE));
      return this;
    }
  }
}
