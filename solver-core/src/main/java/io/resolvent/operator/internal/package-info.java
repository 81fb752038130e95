/** What the built-in operators tell about themselves. Not public API. */
@NullMarked
package io.resolvent.operator.internal;

import org.jspecify.annotations.NullMarked;
