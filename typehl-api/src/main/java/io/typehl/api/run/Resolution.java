package io.typehl.api.run;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import io.typehl.core.interpreter.Executable;
import io.typehl.core.review.Assembly;
import io.typehl.core.review.Review;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Resolves a whole program on a large stack, since that recurses as deep as the program nests. */
final class Resolution implements Callable<Executable> {
  private static final long STACK_BYTES = 512L << 20;

  private final Assembly assembly;

  private Resolution(Assembly assembly) {
    this.assembly = assembly;
  }

  static Executable of(Assembly assembly) {
    FutureTask<Executable> task = new FutureTask<>(new Resolution(assembly));
    Thread thread = new Thread(null, task, "typehl-runner", STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    try {
      return Objects.requireNonNull(Uninterruptibles.getUninterruptibly(task));
    } catch (ExecutionException failure) {
      Throwables.throwIfUnchecked(Objects.requireNonNull(failure.getCause()));
      throw new IllegalStateException(failure);
    }
  }

  @Override
  public Executable call() {
    Executable program =
        new Executable(new Review(assembly.declarations, assembly.opaque).elaboration());
    program.readBodies();
    return program;
  }
}
