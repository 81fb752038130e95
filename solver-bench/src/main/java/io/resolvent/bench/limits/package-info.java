/** Where a method must fail, and where it cannot. */
@NullMarked
package io.resolvent.bench.limits;

import org.jspecify.annotations.NullMarked;
