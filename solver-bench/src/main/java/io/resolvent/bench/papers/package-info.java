/** The five papers' experiments, each beside its printed figures. */
@NullMarked
package io.resolvent.bench.papers;

import org.jspecify.annotations.NullMarked;
