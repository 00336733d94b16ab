/** Shows results and derivations as text, JSON, SARIF and HTML. */
@NullMarked
package io.typehl.api.render;

import org.jspecify.annotations.NullMarked;
