/** Delimited text. */
@NullMarked
package io.resolvent.bench.data.text;

import org.jspecify.annotations.NullMarked;
