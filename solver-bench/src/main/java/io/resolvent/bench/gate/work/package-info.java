/** The check of counted work, which has no noise. */
@NullMarked
package io.resolvent.bench.gate.work;

import org.jspecify.annotations.NullMarked;
