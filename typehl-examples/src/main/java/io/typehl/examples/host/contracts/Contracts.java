package io.typehl.examples.host.contracts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;

/** The contracts in force: the bundled ones of the JDK, and a user's. */
public final class Contracts {
  private static final String BUNDLED = "jdk.contracts";

  private final ListMultimap<String, Contract> byOwner = ArrayListMultimap.create();

  private Contracts() {}

  /**
   * Reads the bundled contracts, and those in some files.
   *
   * @throws IllegalArgumentException with the file and line, if an entry is ill formed
   */
  public static Contracts read(List<Path> files) throws IOException {
    Contracts contracts = new Contracts();
    try (InputStream bundled = requireNonNull(Contracts.class.getResourceAsStream(BUNDLED))) {
      contracts.add(BUNDLED, new String(bundled.readAllBytes(), UTF_8));
    }
    for (Path file : files) {
      contracts.add(file.toString(), new String(Files.readAllBytes(file), UTF_8));
    }
    return contracts;
  }

  /** An entry starts at the margin, and goes on over the indented lines after it. */
  private void add(String file, String text) {
    List<String> lines = text.lines().map(line -> line.split("#", 2)[0]).toList();
    int next = 0;
    while (next < lines.size()) {
      int first = next++;
      while (next < lines.size()
          && (lines.get(next).startsWith(" ") || lines.get(next).startsWith("\t"))) {
        next++;
      }
      String entry = String.join(" ", lines.subList(first, next)).strip();
      try {
        for (Contract contract :
            entry.isEmpty() ? List.<Contract>of() : ContractParser.parse(entry)) {
          byOwner.put(contract.owner(), contract);
        }
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(file + ":" + (first + 1) + ": " + e.getMessage(), e);
      }
    }
  }

  /** Returns the entries that name a method in its own class or in a supertype. */
  public List<Contract> of(ExecutableElement method) {
    Set<Contract> found = new LinkedHashSet<>();
    collect((TypeElement) requireNonNull(method.getEnclosingElement()), method, found);
    return List.copyOf(found);
  }

  /** Tells whether an entry of a class or of a supertype speaks of {@code this.length}. */
  public boolean speakOfLength(TypeMirror mirror) {
    if (!(mirror instanceof DeclaredType declared
        && declared.asElement() instanceof TypeElement type)) {
      return false;
    }
    for (Contract contract : byOwner.get(type.getQualifiedName().toString())) {
      for (Contract.Clause clause : contract.clauses()) {
        if (Iterables.any(
            clause.test().variables(), each -> Objects.equals(each.origin(), Contract.RECEIVER))) {
          return true;
        }
      }
    }
    return speakOfLength(type.getSuperclass())
        || Iterables.any(type.getInterfaces(), this::speakOfLength);
  }

  private void collect(TypeElement type, ExecutableElement method, Set<Contract> found) {
    boolean constructor = method.getKind() == ElementKind.CONSTRUCTOR;
    String name = constructor ? "new" : method.getSimpleName().toString();
    boolean own = type.equals(method.getEnclosingElement());
    for (Contract contract : byOwner.get(type.getQualifiedName().toString())) {
      boolean named = contract.name().equals(name) || (own && contract.name().equals("*"));
      if (named && contract.fits(method)) {
        found.add(contract);
      }
    }
    if (!constructor && !method.getModifiers().contains(Modifier.STATIC)) {
      for (TypeMirror parent :
          Iterables.concat(List.of(type.getSuperclass()), type.getInterfaces())) {
        if (parent instanceof DeclaredType declared) {
          collect((TypeElement) declared.asElement(), method, found);
        }
      }
    }
  }
}
