/** The one loop that runs any method on any problem, and the choice behind {@code auto}. */
@NullMarked
package io.resolvent.solve;

import org.jspecify.annotations.NullMarked;
