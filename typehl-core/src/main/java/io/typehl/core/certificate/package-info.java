/**
 * Certificates of version 2, as trees of JSON values. Nothing here is trusted: to the kernel, a
 * stored proof is one more oracle.
 */
@NullMarked
package io.typehl.core.certificate;

import org.jspecify.annotations.NullMarked;
