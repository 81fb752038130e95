/** Benchmarks of other libraries, and our side of the comparisons with Python and R. */
@NullMarked
package io.resolvent.peers;

import org.jspecify.annotations.NullMarked;
