/** The files of a run: its journal, study.json and the migrations of that. */
@NullMarked
package io.resolvent.bench.study.store;

import org.jspecify.annotations.NullMarked;
