/** Compression, archives and encodings: from a file name to its content. */
@NullMarked
package io.resolvent.bench.data.container;

import org.jspecify.annotations.NullMarked;
