/** The notation in which a paper's algorithms, problems and stopping rules are written: parsing, checking, running and printing it. */
@NullMarked
package io.resolvent.bench.formula;

import org.jspecify.annotations.NullMarked;
