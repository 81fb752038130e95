/** From the text of a formula to its tree, and from the tree to LaTeX. */
@NullMarked
package io.resolvent.bench.formula.syntax;

import org.jspecify.annotations.NullMarked;
