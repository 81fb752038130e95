/** Matrix storage and factorisations. Not public API. */
@NullMarked
package io.resolvent.linear.internal;

import org.jspecify.annotations.NullMarked;
