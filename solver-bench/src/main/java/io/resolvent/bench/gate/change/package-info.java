/** What differs between two builds, and which benchmarks that reaches. */
@NullMarked
package io.resolvent.bench.gate.change;

import org.jspecify.annotations.NullMarked;
