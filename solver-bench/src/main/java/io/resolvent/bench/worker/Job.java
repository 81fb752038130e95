package io.resolvent.bench.worker;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/**
 * What the {@link Worker} is to find out about a task.
 *
 * @param <R> what it brings back
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
@JsonSubTypes({
    @JsonSubTypes.Type(Job.Label.class),
    @JsonSubTypes.Type(Job.Cost.class),
    @JsonSubTypes.Type(Job.Count.class),
    @JsonSubTypes.Type(Job.Solution.class),
    @JsonSubTypes.Type(Job.WholeWork.class)
})
public sealed interface Job<R> {
    Task task();

    /** Does the job, in the worker's JVM. */
    R on(Attempt attempt);

    /** The reply where the method does not apply, or breaks. */
    R failed(Outcome failure);

    Class<R> reply();

    /** A job that brings back an outcome alone. */
    sealed interface OfOutcome extends Job<Outcome> {
        @Override
        default Outcome failed(Outcome failure) {
            return failure;
        }

        @Override
        default Class<Outcome> reply() {
            return Outcome.class;
        }
    }

    /** Whether the method applies, and what proves it. Nothing is solved. */
    record Label(Task task) implements OfOutcome {
        @Override
        public Outcome on(Attempt attempt) {
            return Outcome.PENDING.provedBy(attempt.proof());
        }
    }

    /** The exact counts, without the search for a proof, which a tuner does not need. */
    record Cost(Task task) implements OfOutcome {
        @Override
        public Outcome on(Attempt attempt) {
            return attempt.counted(false).outcome();
        }
    }

    /** The exact counts and the proof; if it is drawn, also the curves and any picture that was recovered. */
    record Count(Task task, boolean drawn) implements OfOutcome {
        @Override
        public Outcome on(Attempt attempt) {
            return attempt.counted(drawn).outcome().provedBy(attempt.proof());
        }
    }

    record Solved(Outcome outcome, double[] solution) {}

    /** The last answer, beside how the solve ended. */
    record Solution(Task task) implements Job<Solved> {

        @Override
        public Solved on(Attempt attempt) {
            return attempt.counted(false);
        }

        @Override
        public Solved failed(Outcome failure) {
            return new Solved(failure, new double[0]);
        }

        @Override
        public Class<Solved> reply() {
            return Solved.class;
        }
    }

    /** The bytes are those of one iteration, and −1 if they were not weighed. */
    record Weighed(Outcome outcome, double bytes) {}

    /** The counts of the library's own solve, with its stopping tests; if it is weighed, also what a step allocates. */
    record WholeWork(Task task, boolean weighed) implements Job<Weighed> {

        @Override
        public Weighed on(Attempt attempt) {
            Outcome outcome = attempt.whole();
            return new Weighed(outcome, weighed ? attempt.bytesPerIteration(outcome.iterations()) : -1);
        }

        @Override
        public Weighed failed(Outcome failure) {
            return new Weighed(failure, -1);
        }

        @Override
        public Class<Weighed> reply() {
            return Weighed.class;
        }
    }
}
