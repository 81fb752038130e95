/** The table of formats, and a reader for each one that is not delimited text. */
@NullMarked
package io.resolvent.bench.data.format;

import org.jspecify.annotations.NullMarked;
