/** The model of denoising, and the sweep over rows that solves it. Not public API. */
@NullMarked
package io.resolvent.image.internal;

import org.jspecify.annotations.NullMarked;
