package io.resolvent.method;

/** A step that is an averaged map, as {@link FastKm}'s theorem needs. The steps that predict and correct are not. */
interface Averaged {}
