package io.typehl.api;

import io.typehl.api.imports.ImportResolver;
import io.typehl.core.registry.PredicateRegistry;
import java.time.Duration;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** The configuration of a {@link Checker}. It is changed only before a checker is made from it. */
final class Settings {
  PredicateRegistry registry = PredicateRegistry.empty();
  ImportResolver resolver = ImportResolver.files();
  long stepLimit = 20_000_000;

  /**
   * Unless a host sets the limit, it grows with a declaration, so that length alone never meets it.
   */
  long stepsForAPart = 2_000;

  @Nullable Duration timeout;

  int threads = Runtime.getRuntime().availableProcessors();
  @Nullable Executor executor;
  @Nullable ProgressListener listener;

  boolean everyObligation;

  Settings() {}

  Settings(Settings other) {
    registry = other.registry;
    resolver = other.resolver;
    stepLimit = other.stepLimit;
    stepsForAPart = other.stepsForAPart;
    timeout = other.timeout;

    threads = other.threads;
    executor = other.executor;
    listener = other.listener;
    everyObligation = other.everyObligation;
  }
}
