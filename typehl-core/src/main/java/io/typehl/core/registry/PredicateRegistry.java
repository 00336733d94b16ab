package io.typehl.core.registry;

import io.typehl.core.ast.Assertion;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Name;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Span;
import io.typehl.core.ast.SyntaxError;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
  /** The body that marks an opaque predicate as a resource. */
  private static final Assertion RESOURCE = Assertion.Truth.of(false, Span.NONE);

  private static final Assertion PLAIN = Assertion.Truth.of(true, Span.NONE);

  private static final PredicateRegistry EMPTY = new PredicateRegistry(new Builder());

  private final List<Declaration> opaque;
  private final List<Declaration> declarations;

  private final Map<Declaration, LiteralTest> tests;
  private final Map<String, String> help;

  /** What the checker has worked out from the rest. */
  private final Map<Class<?>, Object> memory = Collections.synchronizedMap(new HashMap<>());

  private PredicateRegistry(Builder parts) {
    opaque = List.copyOf(parts.opaque);
    declarations = List.copyOf(parts.declarations);
    tests = Map.copyOf(parts.tests);
    help = Map.copyOf(parts.help);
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

  /** Tells whether one of its {@linkplain #opaquePredicates opaque predicates} must be released. */
  public boolean isResource(Declaration predicate) {
    return predicate instanceof Declaration.Predicate own && own.body().equals(RESOURCE);
  }

  /** Returns the code that decides one of its {@linkplain #opaquePredicates opaque predicates}. */
  public Optional<LiteralTest> test(Declaration predicate) {
    return Optional.ofNullable(tests.get(predicate));
  }

  /** Returns its help texts, by the name that each is about. */
  public Map<String, String> help() {
    return help;
  }

  /** Returns what the checker has left here. A host has no need to call it. */
  public <T> Optional<T> recall(Class<T> sort) {
    return Optional.ofNullable(sort.cast(memory.get(sort)));
  }

  /**
   * Keeps the first value of a sort that the checker works out, and returns that. A host has no
   * need to call it.
   */
  public <T> T remember(Class<T> sort, T value) {
    memory.putIfAbsent(sort, sort.cast(value));
    return recall(sort).orElseThrow();
  }

  /**
   * Derives and proves its rows, and lists them. A stated row whose proof fails is left out; each
   * check that uses the registry reports it.
   */
  public List<Row> rows() {
    return service(RegistryChecker.class).rows(this);
  }

  private static <T> T service(Class<T> sort) {
    return ServiceLoader.load(sort, sort.getClassLoader()).findFirst().orElseThrow();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PredicateRegistry that
        && opaque.equals(that.opaque)
        && declarations.equals(that.declarations)
        && tests.equals(that.tests)
        && help.equals(that.help);
  }

  @Override
  public int hashCode() {
    return 31 * opaque.hashCode() + declarations.hashCode();
  }

  /** Collects the parts of a registry. A part may name another that is added later. */
  public static final class Builder {
    private final Set<Declaration> opaque = new LinkedHashSet<>();
    private final Set<Declaration> declarations = new LinkedHashSet<>();

    private final Map<Declaration, LiteralTest> tests = new HashMap<>();
    private final Map<String, String> help = new HashMap<>();

    private Builder() {}

    /** Adds all of another registry. */
    public Builder include(PredicateRegistry registry) {
      for (Declaration predicate : registry.opaque) {
        add(predicate, registry.tests.get(predicate));
      }
      help.putAll(registry.help);
      declarations.addAll(registry.declarations);
      return this;
    }

    /**
     * Adds the declarations of a program, and of the bundled libraries and files that it imports.
     *
     * @throws RegistryException if it has a syntax error
     */
    public Builder declare(Program library) {
      Program program =
          library.declarations().stream().anyMatch(Declaration.Import.class::isInstance)
              ? service(LibraryLoader.class).load(library)
              : library;
      if (!program.errors().isEmpty()) {
        SyntaxError error = program.errors().get(0);
        throw new RegistryException(error.span() + ": " + error.message());
      }
      for (Declaration declaration : program.declarations()) {
        if (!(declaration instanceof Declaration.Import)) {
          declarations.add(declaration);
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
      return add(predicate(false, name, PLAIN, parameters), null);
    }

    /** Adds a {@code |->} predicate that has no definition. Like a field, it cannot be copied. */
    public Builder opaqueOwning(String name, String... parameters) {
      return add(predicate(true, name, PLAIN, parameters), null);
    }

    /**
     * Adds an {@linkplain #opaqueOwning opaque owning} predicate that must be released: a path that
     * drops an instance is an error. Only an {@code extern def} can make or release one.
     */
    public Builder resource(String name, String... parameters) {
      return add(predicate(true, name, RESOURCE, parameters), null);
    }

    /**
     * Adds a type of strings or integers that Java code decides. The checker asks it about
     * literals, and a pattern may test it. Each result that mentions it lists it as an assumption.
     */
    public Builder decided(String name, LiteralTest test) {
      return add(predicate(false, name, PLAIN), Objects.requireNonNull(test));
    }

    /**
     * Sets the help of the errors about a name: a call of that function which meets no guard, or a
     * failed goal that mentions that type or predicate.
     */
    public Builder help(String name, String text) {
      help.put(Objects.requireNonNull(name), Objects.requireNonNull(text));
      return this;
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
      PredicateRegistry registry = new PredicateRegistry(this);
      List<String> objections = service(RegistryChecker.class).objections(registry);
      if (!objections.isEmpty()) {
        throw new RegistryException(String.join("\n", objections));
      }
      return registry;
    }

    private Builder add(Declaration predicate, @Nullable LiteralTest test) {
      if (!opaque.add(predicate) && !Objects.equals(test, tests.get(predicate))) {
        throw new RegistryException(
            "`" + predicate.name().text() + "` is declared twice, with different tests");
      }
      if (test != null) {
        tests.put(predicate, test);
      }
      return this;
    }

    private static Declaration predicate(
        boolean owning, String name, Assertion mark, String... parameters) {
      Name declared = Name.of(name, Span.NONE);
      if (!declared.isUpper()) {
        throw new RegistryException(
            "the name of a predicate starts with an upper-case letter: `" + name + "`");
      }
      List<Name> names = new ArrayList<>();
      for (String parameter : parameters) {
        names.add(Name.of(parameter, Span.NONE));
      }
      return Declaration.Predicate.of(
          Name.of("x'", Span.NONE), owning, declared, names, mark, Span.NONE);
    }
  }
}
