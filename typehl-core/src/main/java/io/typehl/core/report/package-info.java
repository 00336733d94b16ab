/** What a check gives back: verdicts, diagnostics and derivations, as immutable data. */
@NullMarked
package io.typehl.core.report;

import org.jspecify.annotations.NullMarked;
