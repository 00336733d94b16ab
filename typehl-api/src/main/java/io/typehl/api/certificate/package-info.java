/** Stores proofs and their derivations as versioned JSON, and reads them back without trust. */
@NullMarked
package io.typehl.api.certificate;

import org.jspecify.annotations.NullMarked;
