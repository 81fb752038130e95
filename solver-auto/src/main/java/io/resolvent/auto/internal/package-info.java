/** The table from a problem to its methods, and the remedies for slow progress. Not public API. */
@NullMarked
package io.resolvent.auto.internal;

import org.jspecify.annotations.NullMarked;
