package io.typehl.core.elaboration;

import io.typehl.core.logic.Binder;
import io.typehl.core.logic.Signature;
import java.util.List;

/**
 * A resolved signature, and what a body needs of it.
 *
 * @param binders the {@code [...]} binders
 * @param visible those binders and the parameters, which are in scope in the body
 */
record Header(Signature signature, List<Binder> binders, List<Local> visible) {}
