/** The LASSO, the elastic net and sparse logistic regression. */
@NullMarked
package io.resolvent.regression;

import org.jspecify.annotations.NullMarked;
