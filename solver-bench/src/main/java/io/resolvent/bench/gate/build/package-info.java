/** From a git reference to a jar. */
@NullMarked
package io.resolvent.bench.gate.build;

import org.jspecify.annotations.NullMarked;
