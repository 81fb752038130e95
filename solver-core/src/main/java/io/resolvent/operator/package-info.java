/** Resolvents, projections, proximal maps and forward operators. */
@NullMarked
package io.resolvent.operator;

import org.jspecify.annotations.NullMarked;
