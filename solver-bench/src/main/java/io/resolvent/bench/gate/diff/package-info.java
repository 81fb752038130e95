/** Comparing stored results. */
@NullMarked
package io.resolvent.bench.gate.diff;

import org.jspecify.annotations.NullMarked;
