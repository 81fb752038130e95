/** The command line: it parses, calls and prints. */
@NullMarked
package io.resolvent.bench.cli;

import org.jspecify.annotations.NullMarked;
