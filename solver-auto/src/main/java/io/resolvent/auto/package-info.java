/** The default method, which picks a way from the shape of the problem. */
@NullMarked
package io.resolvent.auto;

import org.jspecify.annotations.NullMarked;
