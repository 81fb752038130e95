/** Named methods and problems: the one list that the rest reads. Plug-ins implement the interfaces here. */
@NullMarked
package io.resolvent.bench.catalog;

import org.jspecify.annotations.NullMarked;
