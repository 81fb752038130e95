/** Readers and writers of users' files. */
@NullMarked
package io.resolvent.bench.data;

import org.jspecify.annotations.NullMarked;
