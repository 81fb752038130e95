package io.resolvent.bench.jmh;

import io.resolvent.bench.catalog.Handover;
import io.resolvent.method.Iteration;
import io.resolvent.solve.Solver;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Setup;

/**
 * How long does one iteration take, without the stopping test? Measurements are long, so that the few kilobytes that
 * JMH allocates for each do not show under {@code -prof gc}.
 */
@Measurement(iterations = 3, time = 2)
public class IterationBench extends OnProblem {
    /** Few enough steps that iterates do not shrink into the slow subnormal numbers. */
    private static final int STEPS_PER_RESTART = 200;

    private Iteration iteration;
    private double[] start;
    private boolean restarts;
    private int k;

    @Setup(Level.Trial)
    public void begin() {
        // A solve of no steps opens the problem, and leaves the iteration to be stepped here.
        List<Iteration> opened = new ArrayList<>();
        Solver.using(oracle -> {
                    opened.add(Handover.received().method(method).start(oracle));
                    return opened.get(0);
                })
                .maxIterations(0)
                .solve(instance(1).problem);
        iteration = opened.get(0);
        start = iteration.iterate().clone();
        try {
            iteration.restartAt(start);
            restarts = true;
        } catch (IllegalArgumentException cannot) {
            restarts = false;
        }
    }

    @Benchmark
    public double[] step() {
        if (restarts && k == STEPS_PER_RESTART) {
            iteration.restartAt(start);
            k = 0;
        }
        iteration.step(++k);
        return iteration.iterate();
    }
}
