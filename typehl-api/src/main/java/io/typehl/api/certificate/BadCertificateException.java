package io.typehl.api.certificate;

import org.jspecify.annotations.Nullable;

/** A stored certificate cannot be read. The message says why, in words fit for a diagnostic. */
final class BadCertificateException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  BadCertificateException(String message) {
    super(message);
  }

  BadCertificateException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Returns a part of the file, if it is of the sort that belongs where it stands. */
  static <T> T expect(Class<T> sort, @Nullable Object value, String place) {
    if (!sort.isInstance(value)) {
      throw new BadCertificateException(place + " is missing, or of the wrong sort");
    }
    return sort.cast(value);
  }
}
