/** From files and options to a problem, and cross-validation. */
@NullMarked
package io.resolvent.bench.posing;

import org.jspecify.annotations.NullMarked;
