/** Argument checks and lazy values, which every package uses. Not public API. */
@NullMarked
package io.resolvent.internal;

import org.jspecify.annotations.NullMarked;
