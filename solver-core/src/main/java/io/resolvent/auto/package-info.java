/** What auto chooses, with a folder for each specialist. Not public API. */
@NullMarked
package io.resolvent.auto;

import org.jspecify.annotations.NullMarked;
