/** Child processes. */
@NullMarked
package io.resolvent.bench.process;

import org.jspecify.annotations.NullMarked;
