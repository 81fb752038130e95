/** Total-variation denoising. */
@NullMarked
package io.resolvent.image;

import org.jspecify.annotations.NullMarked;
