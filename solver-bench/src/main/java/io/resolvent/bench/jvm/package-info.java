/** Other JVMs and commands, none of which outlives this one. */
@NullMarked
package io.resolvent.bench.jvm;

import org.jspecify.annotations.NullMarked;
