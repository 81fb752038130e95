/** Formulas and labels as LaTeX. */
@NullMarked
package io.resolvent.bench.formula.latex;

import org.jspecify.annotations.NullMarked;
