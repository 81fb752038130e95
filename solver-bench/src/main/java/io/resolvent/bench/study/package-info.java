/** The fair comparison: what to run, running it, tuning, and the ratios that come out. */
@NullMarked
package io.resolvent.bench.study;

import org.jspecify.annotations.NullMarked;
