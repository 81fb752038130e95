/** What the readers make of a file: tables, pictures, programs and networks, and how a number is written. */
@NullMarked
package io.resolvent.bench.data.values;

import org.jspecify.annotations.NullMarked;
