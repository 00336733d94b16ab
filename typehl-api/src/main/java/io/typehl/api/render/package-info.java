/**
 * Shows results and derivations as text, JSON, SARIF and HTML.
 *
 * <p>Text shows control characters as escapes, and cuts a source line of more than 140 characters
 * round the mark. In SARIF, labels become related locations and notes follow the message. Places
 * are named in this way:
 *
 * <ul>
 *   <li>A file that is reached by several paths has one URI with no dot segments, and each finding
 *       once. A path that leaves the working directory becomes a {@code file:} URI.
 *   <li>A finding in a bundled library stands at the user's line that bears on it, or else at the
 *       import.
 *   <li>Standard input is an entry of {@code artifacts}, with no URI.
 *   <li>An unreadable file is a notification in {@code invocations}, where {@code
 *       executionSuccessful} is false.
 *   <li>{@code partialFingerprints} is a hash of the code, the declaration's name and the marked
 *       text, so it survives moving and rewording.
 * </ul>
 */
@NullMarked
package io.typehl.api.render;

import org.jspecify.annotations.NullMarked;
