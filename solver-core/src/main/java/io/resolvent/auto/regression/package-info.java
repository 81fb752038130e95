/** Auto for sparse regression. Not public API. */
@NullMarked
package io.resolvent.auto.regression;

import org.jspecify.annotations.NullMarked;
