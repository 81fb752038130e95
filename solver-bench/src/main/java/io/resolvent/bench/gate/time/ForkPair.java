package io.resolvent.bench.gate.time;

import io.resolvent.bench.support.Waits;
import io.resolvent.bench.timing.Samples;
import io.resolvent.bench.timing.Turns;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** One benchmark in both builds, taking turns on one core. Whatever else the machine is doing then hits both alike. */
final class ForkPair implements AutoCloseable {
    /** Beyond this factor between a turn and a long iteration, the turns measure something else. */
    private static final double DISTORTED = 1.5;

    private static final Duration SHORT_TURN = Duration.ofMillis(4);
    private static final Duration LONG_TURN = Waits.of(0.25);
    private static final Duration LEAST_OF_LONG_TURNS = Waits.of(2);

    private final WaitingFork before;
    private final WaitingFork after;
    private final List<WaitingFork> both;
    private final Turns turns;
    private final Jvms jvms;
    private final boolean isLong;
    private boolean worksOutOfTurn;

    ForkPair(HostedJar old, HostedJar now, Sampler.Match benchmark, boolean isLong) throws IOException {
        this.isLong = isLong;
        jvms = now.jvms;
        before = new WaitingFork(old, benchmark.before(), turn());
        after = new WaitingFork(now, benchmark.after(), turn());
        both = List.of(before, after);
        turns = new Turns(both, 1);
    }

    private Duration turn() {
        return isLong ? LONG_TURN : SHORT_TURN;
    }

    /** Waits until both are ready, and gives their process ids. */
    long[] connect() throws IOException {
        return new long[] {before.connect(), after.connect()};
    }

    /** Returns whether their times have become steady. */
    boolean warm(Duration budget) {
        return turns.warm(jvms.stretch, budget, true);
    }

    boolean fitsOneCore() {
        return both.stream().allMatch(WaitingFork::worksOnOneThread);
    }

    /** Takes the turns that count, and ends both runs. */
    Sampler.Sample sample(int pair, double halfWidth) {
        Samples samples = takeTurns(halfWidth);
        double logRatio = isLong ? Math.log(after.meanCost() / before.meanCost()) : samples.logRatio(1, 0);
        double cost = isLong ? before.meanCost() : Math.exp(samples.typical(0));
        double totals = isLong ? Double.NaN : Math.log(after.processorTime() / before.processorTime());
        worksOutOfTurn = both.stream().anyMatch(WaitingFork::worksOutOfTurn);
        List<WaitingFork> inOrder = pair % 2 == 0 ? both : List.of(after, before);
        inOrder.forEach(WaitingFork::leaveTurns);
        inOrder.forEach(WaitingFork::runLastIteration);
        return new Sampler.Sample(logRatio, cost / 1e9, before.bytesPerOperation(), after.bytesPerOperation(), totals);
    }

    private Samples takeTurns(double halfWidth) {
        both.forEach(WaitingFork::beginTotals);
        Duration least = isLong ? LEAST_OF_LONG_TURNS : jvms.leastOfTurns;
        int passes = (int) least.dividedBy(turn());
        Samples samples = isLong
                ? turns.sample(passes, halfWidth, least.multipliedBy(2))
                : turns.sampleQuietly(passes, halfWidth, least.multipliedBy(2));
        // A turn that holds a rare cost lasts longer, and leaves the other side less of the time.
        while (both.stream().anyMatch(side -> side.timeInTurns().compareTo(least) < 0)
                && both.stream().allMatch(side -> side.timeInTurns().compareTo(least.multipliedBy(4)) < 0)) {
            var unused = turns.sample(1, Double.POSITIVE_INFINITY, Duration.ZERO);
        }
        return samples;
    }

    /** After the sample: why turns measure something else than JMH alone would, if they do. */
    Optional<String> distortion() {
        if (worksOutOfTurn) {
            return Optional.of("its threads go on working between iterations");
        }
        return !isLong && both.stream().anyMatch(side -> side.distortion() > DISTORTED)
                ? Optional.of("its speed depends on the length of an iteration")
                : Optional.empty();
    }

    @Override
    public void close() throws IOException {
        try (before) {
            after.close();
        }
    }
}
