package io.typehl.api;

import io.typehl.api.imports.ImportResolver;
import io.typehl.core.ast.Source;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** A resolver that remembers its answers. It is filled by one check, and after that only read. */
final class RecordedImports implements ImportResolver {
  private final ImportResolver resolver;
  private final Map<List<String>, Object> answers = new ConcurrentHashMap<>();

  RecordedImports(ImportResolver resolver) {
    this.resolver = resolver;
  }

  @Override
  public Optional<Source> resolve(String path, String importer) throws IOException {
    Object answer = answers.computeIfAbsent(List.of(path, importer), this::ask);
    if (answer instanceof String failure) {
      throw new IOException(failure);
    }
    return ((Optional<?>) answer).map(Source.class::cast);
  }

  @Override
  public String identity(String sourceName) {
    return resolver.identity(sourceName);
  }

  /** Whether each import still gives what it gave. */
  boolean areCurrent() {
    return answers.entrySet().stream().allMatch(each -> ask(each.getKey()).equals(each.getValue()));
  }

  /** Returns the source, if there is one, or else the reason why it cannot be read. */
  private Object ask(List<String> request) {
    try {
      return resolver.resolve(request.get(0), request.get(1));
    } catch (IOException e) {
      return String.valueOf(e.getMessage());
    }
  }
}
