/** Tables, figures, and the page that shows them. */
@NullMarked
package io.resolvent.bench.report;

import org.jspecify.annotations.NullMarked;
