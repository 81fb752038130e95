/** Auto for problems that are piecewise linear: linear and quadratic programs, and their kin. */
@NullMarked
package io.resolvent.auto.program;

import org.jspecify.annotations.NullMarked;
