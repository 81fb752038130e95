/** The search for each method's best parameters. */
@NullMarked
package io.resolvent.bench.tune;

import org.jspecify.annotations.NullMarked;
