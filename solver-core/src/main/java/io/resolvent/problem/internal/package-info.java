/** What all problems share: the model of one solve, its caching oracle, and what a model may offer to a method. */
@NullMarked
package io.resolvent.problem.internal;

import org.jspecify.annotations.NullMarked;
