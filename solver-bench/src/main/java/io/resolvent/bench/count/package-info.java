/** Exact counts of a solve's work, and the replay by which that same work is timed. */
@NullMarked
package io.resolvent.bench.count;

import org.jspecify.annotations.NullMarked;
