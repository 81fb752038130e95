package io.resolvent.bench.jmh;

import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;

/** The counters of one solve. JMH sums them over iterations and forks, so each holds its share of the mean. */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.EVENTS)
public class Work {
    public double iterations;
    public double evaluations;
    private double share;

    @Setup(Level.Iteration)
    public void weigh(BenchmarkParams run) {
        share = 1.0 / (run.getMeasurement().getCount() * Math.max(1, run.getForks()) * run.getThreads());
    }

    void note(double steps, double calls) {
        iterations = share * steps;
        evaluations = share * calls;
    }
}
