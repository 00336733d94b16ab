package io.typehl.api.soundness;

/**
 * What checking a program and then trying it showed.
 *
 * @param runs how many trials were seen through without a failure
 * @param fault a failure of a verified program or of the checker itself, or empty
 */
record Examination(boolean verified, int runs, String fault) {}
