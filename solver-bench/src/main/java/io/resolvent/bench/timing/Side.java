package io.resolvent.bench.timing;

/** A benchmark that JMH runs one iteration at a time, when told to. */
public interface Side {
    /**
     * One iteration's result.
     *
     * @param cost the time of an operation, in any unit
     * @param compiling the milliseconds that its JVM has spent compiling so far
     * @param bytes allocated by an operation, or NaN if not known
     */
    record Slice(double cost, double compiling, double bytes) {}

    void begin();

    /** Waits for the iteration that was begun. */
    Slice end();
}
