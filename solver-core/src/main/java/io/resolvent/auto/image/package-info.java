/** Auto for images. Not public API. */
@NullMarked
package io.resolvent.auto.image;

import org.jspecify.annotations.NullMarked;
