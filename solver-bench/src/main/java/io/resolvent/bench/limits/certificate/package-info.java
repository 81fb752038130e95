/** A proof of convergence as data, and the exact check that alone is trusted. It knows nothing of the search. */
@NullMarked
package io.resolvent.bench.limits.certificate;

import org.jspecify.annotations.NullMarked;
