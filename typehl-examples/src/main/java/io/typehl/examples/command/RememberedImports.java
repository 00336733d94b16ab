package io.typehl.examples.command;

import io.typehl.api.imports.ImportResolver;
import io.typehl.core.ast.Source;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Follows each import once, however many of one call's programs reach it. It has one thread. */
final class RememberedImports implements ImportResolver {
  private final ImportResolver resolver;
  private final Map<List<String>, Source> found = new HashMap<>();
  private final Map<String, Source> sources = new HashMap<>();
  private final Map<String, String> identities = new HashMap<>();

  RememberedImports(ImportResolver resolver) {
    this.resolver = resolver;
  }

  @Override
  public Optional<Source> resolve(String path, String importer) throws IOException {
    List<String> request = List.of(path, importer);
    Source source = found.get(request);
    if (source == null) {
      Optional<Source> read = resolver.resolve(path, importer);
      if (read.isEmpty()) {
        return read;
      }
      source = sources.getOrDefault(read.get().name(), read.get());
      sources.put(source.name(), source);
      found.put(request, source);
    }
    return Optional.of(source);
  }

  @Override
  public String identity(String sourceName) {
    String identity = identities.get(sourceName);
    if (identity == null) {
      identity = resolver.identity(sourceName);
      identities.put(sourceName, identity);
    }
    return identity;
  }
}
