/** What inclusions, composite and split problems and games are. */
@NullMarked
package io.resolvent.problem.internal.general;

import org.jspecify.annotations.NullMarked;
