/** From options or a study file to the solves that a run is to make. */
@NullMarked
package io.resolvent.bench.study.plan;

import org.jspecify.annotations.NullMarked;
