package io.resolvent.bench.limits.certificate;

import java.util.List;
import org.hipparchus.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A step with constant coefficients. Each row weighs the vectors of the state, and then the results of the step's earlier calls.
 *
 * @param next a row for each vector of the next state
 */
public record Scheme(int states, List<Call> calls, List<List<BigFraction>> next) {
    /** A call of F, or, if it has a step size, of the resolvent J. */
    public record Call(List<BigFraction> argument, @Nullable BigFraction step) {
        public boolean isResolvent() {
            return step != null;
        }
    }

    public boolean callsF() {
        return !calls.stream().allMatch(Call::isResolvent);
    }
}
