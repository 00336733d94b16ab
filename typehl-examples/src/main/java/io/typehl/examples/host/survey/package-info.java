/**
 * What can be read off Java source without proof: its routines, sites, writes, locks and tables.
 */
@NullMarked
package io.typehl.examples.host.survey;

import org.jspecify.annotations.NullMarked;
