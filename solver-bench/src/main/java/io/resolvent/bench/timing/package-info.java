/** The one way to time things against each other: in turns, once they are warm. */
@NullMarked
package io.resolvent.bench.timing;

import org.jspecify.annotations.NullMarked;
