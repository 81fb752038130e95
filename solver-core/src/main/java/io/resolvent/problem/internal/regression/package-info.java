/** What a regression is: its data, loss and penalty, and its duality gap. */
@NullMarked
package io.resolvent.problem.internal.regression;

import org.jspecify.annotations.NullMarked;
