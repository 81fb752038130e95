/** The one loop that runs any method on any problem. */
@NullMarked
package io.resolvent.solve;

import org.jspecify.annotations.NullMarked;
