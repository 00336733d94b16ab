package io.typehl.api;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import io.typehl.api.certificate.CertificateReader;
import io.typehl.api.certificate.CertificateWriter;
import io.typehl.api.imports.ImportResolver;
import io.typehl.api.link.Linker;
import io.typehl.api.run.Runner;
import io.typehl.api.syntax.Decoder;
import io.typehl.api.syntax.Locator;
import io.typehl.core.ast.Declaration;
import io.typehl.core.ast.Program;
import io.typehl.core.ast.Source;
import io.typehl.core.check.Driver;
import io.typehl.core.check.Inquiry;
import io.typehl.core.check.Run;
import io.typehl.core.registry.PredicateRegistry;
import io.typehl.core.registry.RegistryException;
import io.typehl.core.report.CheckResult;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;

/**
 * A configured checker. It is immutable and safe to share between threads: each {@code with} method
 * returns a copy.
 *
 * <pre>{@code
 * Checker checker = TypeHL.checker().withRegistry(registry).withTimeout(Duration.ofSeconds(2));
 * CheckResult result = checker.check(program);
 * }</pre>
 *
 * <p>Unless a timeout is set, a result depends only on the program and the configuration, and not
 * on the machine or the number of threads.
 */
public final class Checker {
  static final Checker DEFAULT = new Checker(new Settings());

  private final Settings settings;

  private Checker(Settings settings) {
    this.settings = settings;
  }

  /** Sets the host's predicates and laws, which every program may use. There are none at first. */
  public Checker withRegistry(PredicateRegistry registry) {
    Settings next = new Settings(settings);
    next.registry = requireNonNull(registry);
    return new Checker(next);
  }

  /** Sets where imports come from. At first it is {@link ImportResolver#files()}. */
  public Checker withImports(ImportResolver resolver) {
    Settings next = new Settings(settings);
    next.resolver = requireNonNull(resolver);
    return new Checker(next);
  }

  /** Sets how many steps a declaration may take before its verdict is {@code unknown}. */
  public Checker withStepLimit(long steps) {
    checkArgument(steps > 0, "the step limit must be positive: %s", steps);
    Settings next = new Settings(settings);
    next.stepLimit = steps;
    next.stepsForAPart = 0;
    return new Checker(next);
  }

  /** Sets how long a declaration may take before its verdict is {@code unknown}. */
  public Checker withTimeout(Duration timeout) {
    checkArgument(
        timeout.compareTo(Duration.ZERO) > 0, "the timeout must be positive: %s", timeout);
    Settings next = new Settings(settings);
    next.timeout = timeout;
    return new Checker(next);
  }

  /** Returns this checker: the kernel checks every step of every proof, whatever is asked here. */
  public Checker withCertification(boolean certify) {
    return this;
  }

  /**
   * Sets whether a path goes on after a failure, assuming what was not proved, so that each of
   * {@link io.typehl.core.report.DeclarationResult#obligations} gets a verdict. There is then no
   * limit on the number of errors, the search for each has its own steps, and their messages are
   * brief.
   */
  public Checker withEveryObligation(boolean every) {
    Settings next = new Settings(settings);
    next.everyObligation = every;
    return new Checker(next);
  }

  /** Sets how many declarations a check works on at once. At first, one for each processor. */
  public Checker withThreads(int threads) {
    checkArgument(threads > 0, "the number of threads must be positive: %s", threads);
    Settings next = new Settings(settings);
    next.threads = threads;
    return new Checker(next);
  }

  /**
   * Lets an executor decide how much of a check runs in parallel. A check always has one thread at
   * work in its caller's place, and gets each further one only as the executor runs a task for it.
   * That task waits on a thread with the large stack that the engine needs. The executor may be
   * busy, may refuse, and may be the one that runs the caller.
   */
  public Checker withExecutor(Executor executor) {
    Settings next = new Settings(settings);
    next.executor = requireNonNull(executor);
    return new Checker(next);
  }

  /** Sets who hears how far each check has come. */
  public Checker withProgress(ProgressListener listener) {
    Settings next = new Settings(settings);
    next.listener = requireNonNull(listener);
    return new Checker(next);
  }

  /**
   * Loads a program's imports, and gives a verdict on every declaration.
   *
   * @throws CancellationException if the calling thread is interrupted, whose flag then stays set
   */
  public CheckResult check(Program program) {
    return Session.of(settings, program, null).result();
  }

  /**
   * Parses and checks a text that is going to be edited, under the name that diagnostics show and
   * that its imports are relative to.
   *
   * @throws CancellationException if the calling thread is interrupted, whose flag then stays set
   */
  public Document open(String name, String text) {
    return Document.open(settings, Source.of(name, text), null);
  }

  /**
   * Reads a stream as {@link TypeHL#read(String, InputStream)} does, within this checker's limits:
   * a declaration that is not parsed before the timeout, or a text that fills the heap, gets a
   * {@code limit} error.
   *
   * @throws CancellationException if the calling thread is interrupted, whose flag then stays set
   */
  public Program read(String name, InputStream bytes) throws IOException {
    return new Job(settings).parse(Decoder.read(name, bytes)).program();
  }

  /**
   * Checks a program, and writes its certificate: JSON that holds the derivation of each
   * declaration, and all that {@link #validate} needs. Only a verified program's is complete.
   * Nothing is written once this method has returned or thrown.
   *
   * @throws CancellationException if the calling thread is interrupted, whose flag then stays set
   */
  public CheckResult export(Program program, Appendable certificate) throws IOException {
    Job job = new Job(settings);
    try (LentAppendable lent = new LentAppendable(certificate)) {
      return job.run(
          program,
          linked -> {
            Run run = Driver.check(linked, settings.registry, job, null);
            try {
              return CertificateWriter.write(run, job, lent);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /**
   * Gives verdicts by replaying an {@linkplain #export exported} certificate, with no search for
   * the program's proofs. Nothing in it is trusted: a declaration is rejected if its proof is
   * missing or does not replay, or if what the file says of it is not so. A file of version 1 is
   * proved afresh, and the result has a warning that says so.
   *
   * @throws CancellationException if the calling thread is interrupted, whose flag then stays set
   */
  public CheckResult validate(Program program, String certificate) {
    Job job = new Job(settings);
    return job.run(
        program, linked -> CertificateReader.validate(linked, settings.registry, certificate, job));
  }

  /**
   * Checks a program, and prepares to run it with this checker's registry and imports.
   *
   * @throws IllegalArgumentException if it is not verified
   */
  public Runner runner(Program program) {
    return Runner.of(check(program));
  }

  /**
   * Loads a library with this checker's imports, and proves it once. Checks that use the result
   * {@linkplain #withRegistry as their registry} see its declarations, and pay only for those that
   * they reach.
   *
   * @return this checker's registry, followed by the library
   * @throws RegistryException if the library is not verified
   */
  public PredicateRegistry prepare(Program library) {
    Program linked = Linker.link(Locator.locate(library), settings.resolver);
    List<Declaration> declarations = new ArrayList<>(linked.declarations());
    declarations.removeIf(Declaration.Import.class::isInstance);
    PredicateRegistry registry =
        PredicateRegistry.builder()
            .include(settings.registry)
            .declare(Program.of(declarations, linked.errors()))
            .build();
    CheckResult result = withRegistry(registry).check(Program.of(List.of()));
    if (!result.isVerified()) {
      throw new RegistryException("the library is " + result);
    }
    return registry;
  }

  /** Returns a new checker like this one, which reuses the proofs of its last check. */
  public IncrementalChecker incremental() {
    return new IncrementalChecker(settings);
  }

  /**
   * Prepares questions about the built-in types and those of the registry. Keep the result, and ask
   * it many.
   */
  public Questions questions() {
    return questions(Program.of(List.of()));
  }

  /**
   * Checks a program, and prepares questions that may use its declarations and its accepted laws
   * too.
   *
   * @throws IllegalStateException if the check runs out of memory
   * @throws CancellationException if the calling thread is interrupted, whose flag then stays set
   */
  public Questions questions(Program program) {
    Job job = new Job(settings);
    List<Inquiry> prepared = new ArrayList<>();
    CheckResult result =
        job.run(
            program,
            linked -> {
              Run run = Driver.check(linked, settings.registry, job, null);
              prepared.add(new Inquiry(run));
              return run.result();
            });
    if (prepared.isEmpty()) {
      throw new IllegalStateException(result.toString());
    }
    return new Questions(settings, prepared.get(0));
  }
}
