/** Auto for an F of which nothing is known but that it is monotone. */
@NullMarked
package io.resolvent.auto.general;

import org.jspecify.annotations.NullMarked;
