package io.typehl.core.limit;

/** The steps left for one piece of work. It belongs to one thread. */
public final class Budget {
  private static final int STEPS_BETWEEN_WATCHES = 1024;

  private long limit;
  private long stepsForAPart;
  private final Runnable watch;
  private long spent;
  private long nextWatch = STEPS_BETWEEN_WATCHES;

  /**
   * Makes a budget.
   *
   * @param watch run every so many steps; it stops the work by throwing, which is how a caller with
   *     a clock or an interrupt flag imposes a timeout or cancels
   */
  public Budget(long limit, Runnable watch) {
    this.limit = limit;
    this.watch = watch;
  }

  /** Returns a budget that nothing but its steps can end. */
  public static Budget of(long limit) {
    return new Budget(limit, () -> {});
  }

  /** Lets the limit grow by some steps for each part of the declaration that is to be checked. */
  public Budget growing(long steps) {
    stepsForAPart = steps;
    return this;
  }

  /** Hears how many parts the declaration has. */
  public void allowFor(int parts) {
    limit += stepsForAPart * parts;
  }

  /** Returns a budget of at most so many steps, which count towards this one in batches. */
  public Budget share(long steps) {
    return new Budget(steps, () -> spend(STEPS_BETWEEN_WATCHES));
  }

  /** Counts steps, and throws {@link LimitException} once they pass the limit. */
  public void spend(long steps) {
    spent += steps;
    if (spent > limit) {
      throw new LimitException("the limit of " + limit + " steps was reached");
    }
    if (spent >= nextWatch) {
      nextWatch = spent + STEPS_BETWEEN_WATCHES;
      watch.run();
    }
  }

  /** Runs the watch now, for work that has a limit of its own. */
  public void watch() {
    watch.run();
  }

  /** Returns the steps counted so far. */
  public long spent() {
    return spent;
  }
}
