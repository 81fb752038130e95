/** The model of a regression, its duality gap, and the working sets that solve it. Not public API. */
@NullMarked
package io.resolvent.regression.internal;

import org.jspecify.annotations.NullMarked;
