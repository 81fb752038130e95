/** Checks of input, messages, JSON, and the one way to write a file. */
@NullMarked
package io.resolvent.bench.support;

import org.jspecify.annotations.NullMarked;
