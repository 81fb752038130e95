/** The working state of a problem during one solve. Not public API. */
@NullMarked
package io.resolvent.problem.internal;

import org.jspecify.annotations.NullMarked;
