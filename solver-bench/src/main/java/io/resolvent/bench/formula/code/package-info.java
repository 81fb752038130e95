/** Turns a formula's tree into bytecode that calls the kernels, and can do nothing but arithmetic. */
@NullMarked
package io.resolvent.bench.formula.code;

import org.jspecify.annotations.NullMarked;
