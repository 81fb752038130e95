/** Tells which kernels this JVM runs on. */
@NullMarked
package io.resolvent.kernel;

import org.jspecify.annotations.NullMarked;
