package io.typehl.api;

/** Hears how far a check has come. */
@FunctionalInterface
public interface ProgressListener {
  /**
   * Called after a declaration's proof has been attempted. The calls of one check come from any of
   * its threads, one at a time, with {@code done} rising. An exception ends the check and reaches
   * its caller.
   *
   * @param done how many declarations are finished
   * @param total how many there are to finish
   */
  void onProgress(int done, int total);
}
