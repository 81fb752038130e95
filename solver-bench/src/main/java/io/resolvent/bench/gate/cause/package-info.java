/** Which commit and which method made a benchmark slower. */
@NullMarked
package io.resolvent.bench.gate.cause;

import org.jspecify.annotations.NullMarked;
