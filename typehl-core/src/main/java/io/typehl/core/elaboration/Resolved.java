package io.typehl.core.elaboration;

import static com.google.common.base.Preconditions.checkState;

import io.typehl.core.logic.Claim;
import io.typehl.core.logic.Code;
import io.typehl.core.logic.Global;
import io.typehl.core.logic.Obligation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a declaration means, as far as it could be read.
 *
 * @param function what a {@code def} or an {@code extern def} declares; it has a signature
 * @param body that of a {@code def}, which aborts where a name in it means nothing
 * @param claim what a claim states; the last binder of a {@code subtype} claim is its subject
 * @param wellFormed whether its own text has no certain violation, so that it means what it says
 * @param findings those of the body or the claim
 * @param obligations what must be proved, the main one last
 */
public record Resolved(
    @Nullable Global function,
    @Nullable Code body,
    @Nullable Claim claim,
    boolean wellFormed,
    Findings findings,
    List<Obligation> obligations) {
  /** Returns what must be proved. No proof makes up for being ill formed, so then it throws. */
  @Override
  public List<Obligation> obligations() {
    checkState(wellFormed, "the declaration is ill formed");
    return obligations;
  }
}
