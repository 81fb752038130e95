/** The search for a certificate. It uses floating point, and nothing that it returns is trusted. */
@NullMarked
package io.resolvent.bench.limits.search;

import org.jspecify.annotations.NullMarked;
