/** The solves and timings that run in a child JVM, which contains whatever hangs or crashes. */
@NullMarked
package io.resolvent.bench.worker;

import org.jspecify.annotations.NullMarked;
