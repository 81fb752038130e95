/** From the text of a formula to its tree. */
@NullMarked
package io.resolvent.bench.formula.syntax;

import org.jspecify.annotations.NullMarked;
