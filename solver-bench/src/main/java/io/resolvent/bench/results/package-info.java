/** The model of JMH results, statistics on them, and tables. */
@NullMarked
package io.resolvent.bench.results;

import org.jspecify.annotations.NullMarked;
