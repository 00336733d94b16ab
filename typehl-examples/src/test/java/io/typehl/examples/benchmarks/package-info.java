/** Times the library in a warm JVM, with JMH. {@code benchmarks/compare.py} runs these. */
@NullMarked
package io.typehl.examples.benchmarks;

import org.jspecify.annotations.NullMarked;
