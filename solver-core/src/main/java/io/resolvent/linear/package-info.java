/** Linear maps: dense, sparse and matrix-free. */
@NullMarked
package io.resolvent.linear;

import org.jspecify.annotations.NullMarked;
