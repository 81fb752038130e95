/** Vector and scalar kernels behind one interface, chosen once. Not public API. */
@NullMarked
package io.resolvent.kernel.internal;

import org.jspecify.annotations.NullMarked;
