/** What total-variation denoising is. */
@NullMarked
package io.resolvent.problem.internal.image;

import org.jspecify.annotations.NullMarked;
