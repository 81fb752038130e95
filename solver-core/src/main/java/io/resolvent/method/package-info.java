/** The iterations. A method is immutable and knows only how to take a step; each {@code with…} returns a changed copy. */
@NullMarked
package io.resolvent.method;

import org.jspecify.annotations.NullMarked;
