package io.resolvent.solve;

import io.resolvent.internal.Check;
import io.resolvent.internal.Deadline;
import io.resolvent.method.Method;
import io.resolvent.problem.Penalized;
import io.resolvent.problem.Problem;
import io.resolvent.problem.internal.Model;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Runs a method on a problem until its certificate meets a tolerance. A solver is immutable and thread-safe; each
 * setting returns a changed copy. The same input gives the same bits on one machine.
 */
public final class Solver {
    private Solver() {}

    /** Returns a solver for a method, with the tolerance 1e-6, a million iterations and no time limit. */
    public static Configured using(Method method) {
        return new Configured(new Settings(Objects.requireNonNull(method, "method")));
    }

    /** A method with its stopping rules and starting point. */
    public static final class Configured {
        private final Settings settings;

        private Configured(Settings settings) {
            this.settings = settings;
        }

        private Configured with(Consumer<Settings> change) {
            return new Configured(settings.with(change));
        }

        /** Sets the bound on the certificate; 0 turns the test off. */
        public Configured tolerance(double bound) {
            return with(next -> next.tolerance = Check.nonNegative("the tolerance", bound));
        }

        /** Sets the most steps to take. */
        public Configured maxIterations(int most) {
            return with(next -> next.maxIterations = Check.atLeast("the iteration limit", most, 0));
        }

        /** Sets the time after which a solve ends, in its set-up or within a step if need be. */
        public Configured timeLimit(Duration limit) {
            Check.that(!limit.isNegative(), "the time limit must not be negative");
            return with(next -> next.nanos = TimeUnit.NANOSECONDS.convert(limit));
        }

        /** Sets the start x₁, which is copied. */
        public Configured startingAt(double... x) {
            Check.atLeast("the starting point's length", x.length, 1);
            return with(next -> next.start = Check.copy("the starting point", x));
        }

        /** Sets the point x₀ before the start, which gives the first step its inertia. */
        public Configured previous(double... x) {
            return with(next -> next.previous = Check.copy("the previous point", x));
        }

        /** Sets what is called after each iteration, on the solving thread. */
        public Configured observe(Consumer<Progress> observer) {
            return with(next -> next.observer = observer);
        }

        /**
         * Solves a problem. An interrupt cancels it.
         *
         * @throws IllegalArgumentException if the method does not apply to the problem, or the shapes disagree
         */
        public Result solve(Problem problem) {
            return Driver.solve(settings, problem, null, 1).result();
        }

        /**
         * Solves for each λ in turn, from the last solution that converged, and keeps what it has learnt of the matrix. Each
         * result has its own certificate, and the limits apply to each. After an interrupt no further λ is started, and the results left hold the last point.
         */
        public List<Result> solvePath(Penalized problem, double... lambdas) {
            List<Result> results = new ArrayList<>();
            Configured warm = this;
            Model earlier = null;
            for (double lambda : lambdas) {
                if (!results.isEmpty() && Deadline.isOver()) {
                    results.add(Driver.cancelledAt(results.get(results.size() - 1).solution, 0));
                    continue;
                }
                Driver.Solved solved = Driver.solve(
                        warm.settings, problem.withLambda(lambda), earlier, lambdas.length - results.size());
                results.add(solved.result());
                warm = solved.result().converged()
                        ? with(next -> next.start = solved.result().solution.readOnly())
                        : warm;
                earlier = solved.model();
            }
            return List.copyOf(results);
        }
    }
}
