package io.resolvent.bench.worker;

import io.resolvent.bench.catalog.Case;
import io.resolvent.bench.catalog.Setting;

/**
 * One setting on one instance, with what it may spend.
 *
 * @param evaluations the most evaluations of F
 */
public record Task(Case on, Setting setting, long seed, long evaluations, double seconds) {}
