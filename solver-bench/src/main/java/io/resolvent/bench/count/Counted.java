package io.resolvent.bench.count;

import io.resolvent.auto.Auto;
import io.resolvent.bench.catalog.Instance;
import io.resolvent.method.Iteration;
import io.resolvent.method.Method;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.internal.CachingOracle;
import org.jspecify.annotations.Nullable;

/**
 * A method whose solve is counted exactly. The stopping test follows every step, so the solve ends at the first iteration at
 * which the rule holds. The method has an oracle of its own, so an evaluation that only the test made is not charged to it.
 * One object serves one solve.
 */
public final class Counted implements Method {
    private final Instance instance;
    private final Method method;
    private @Nullable CachingOracle own;
    private long evaluations;

    public Counted(Instance instance, Method method) {
        this.instance = instance;
        this.method = method;
    }

    /** The evaluations of F that the method has asked for so far. */
    public long evaluations() {
        return evaluations;
    }

    /** The L from which the method took its steps; NaN if it never asked for one. */
    public double lipschitz() {
        return own == null ? Double.NaN : own.lipschitzInUse();
    }

    @Override
    public Iteration start(Oracle given) {
        CachingOracle judge = CachingOracle.behind(given);
        if (instance.stop.isCertified()) {
            judge.testExactly();
        }
        // Auto and its stopping test work on one model, and learn from each other.
        CachingOracle oracle = method instanceof Auto ? judge : instance.frame.oracle();
        own = oracle;
        Iteration iteration = method.start(oracle);
        evaluations = oracle.model().evaluations();
        return new Iteration() {
            @Override
            public void step(int k) {
                long before = oracle.model().evaluations();
                boolean testHasEvaluated = oracle.testWasDear();
                try {
                    iteration.step(k);
                } finally {
                    boolean borrowed = testHasEvaluated && !oracle.testWasDear();
                    evaluations += oracle.model().evaluations() - before + (borrowed ? 1 : 0);
                }
            }

            @Override
            public double[] iterate() {
                return iteration.iterate();
            }

            @Override
            public double[] answer() {
                return iteration.answer();
            }
        };
    }
}
