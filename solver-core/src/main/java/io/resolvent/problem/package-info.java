/** Problems, each with the certificate that decides when it is solved. All are immutable and can be shared by threads. */
@NullMarked
package io.resolvent.problem;

import org.jspecify.annotations.NullMarked;
