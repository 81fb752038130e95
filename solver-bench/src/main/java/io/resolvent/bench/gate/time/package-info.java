/** Timing two builds against each other. */
@NullMarked
package io.resolvent.bench.gate.time;

import org.jspecify.annotations.NullMarked;
