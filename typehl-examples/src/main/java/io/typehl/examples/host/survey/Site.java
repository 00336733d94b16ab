package io.typehl.examples.host.survey;

import com.sun.source.tree.Tree;
import io.typehl.examples.host.contracts.Kind;

/**
 * A place that can throw.
 *
 * @param routine the routine that holds it. An initializer is part of several, and this is one.
 */
public record Site(Tree tree, Kind kind, Routine routine) {}
