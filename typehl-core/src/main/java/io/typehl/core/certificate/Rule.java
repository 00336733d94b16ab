package io.typehl.core.certificate;

/** The stored forms of {@link Step}. */
enum Rule {
  ABSURD,
  DECIDE,
  FOLD,
  PICK,
  CHOOSE,
  TAKE,
  DIVIDE,
  SHARE,
  SUBSUME,
  REWRITE,
  APART,
  REFUTE,
  EXPAND,
  PROMISED,
  CALL,
  APPLY,
  CONCLUDE,
  INDUCT,
  CASES
}
