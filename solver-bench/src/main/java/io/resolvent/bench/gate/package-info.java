/** The regression gate: work first, then time. */
@NullMarked
package io.resolvent.bench.gate;

import org.jspecify.annotations.NullMarked;
