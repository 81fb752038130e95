/** The residual tests, which judge an evaluation that they are handed. */
@NullMarked
package io.resolvent.problem.internal.certificate;

import org.jspecify.annotations.NullMarked;
