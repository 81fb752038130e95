/** Tables, arrays and pictures, and the entry points that read them. */
@NullMarked
package io.resolvent.bench.data;

import org.jspecify.annotations.NullMarked;
