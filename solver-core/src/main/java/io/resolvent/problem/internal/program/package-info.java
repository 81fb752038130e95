/** What a linear or quadratic program is. */
@NullMarked
package io.resolvent.problem.internal.program;

import org.jspecify.annotations.NullMarked;
