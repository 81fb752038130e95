/** One writer for each format of a table or a figure. */
@NullMarked
package io.resolvent.bench.report.format;

import org.jspecify.annotations.NullMarked;
