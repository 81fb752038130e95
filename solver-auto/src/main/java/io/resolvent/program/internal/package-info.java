/** The model of a program, and the interior-point method on the piecewise form. Not public API. */
@NullMarked
package io.resolvent.program.internal;

import org.jspecify.annotations.NullMarked;
