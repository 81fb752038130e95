/** The JMH benchmarks. Each rebuilds its arrays before every iteration, so that no lucky placement in memory persists. */
@NullMarked
package io.resolvent.bench.jmh;

import org.jspecify.annotations.NullMarked;
