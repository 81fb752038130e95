/** Linear and quadratic programs. */
@NullMarked
package io.resolvent.program;

import org.jspecify.annotations.NullMarked;
