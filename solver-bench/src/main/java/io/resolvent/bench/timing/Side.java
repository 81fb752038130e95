package io.resolvent.bench.timing;

/** A benchmark that JMH runs one iteration at a time, when told to. */
public interface Side {
    /**
     * One iteration's result.
     *
     * @param cost the time of an operation, in any unit
     * @param compiling the milliseconds that its JVM has spent compiling so far
     *
     */
    record Slice(double cost, double compiling) {}

    void begin();

    /** Waits for the iteration that was begun. */
    Slice end();
}
