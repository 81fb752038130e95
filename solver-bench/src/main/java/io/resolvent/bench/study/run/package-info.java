/** Counts and times the solves of a plan. */
@NullMarked
package io.resolvent.bench.study.run;

import org.jspecify.annotations.NullMarked;
