package io.resolvent.auto;

import io.resolvent.auto.internal.Choice;
import io.resolvent.method.Iteration;
import io.resolvent.method.Method;
import io.resolvent.problem.Composite;
import io.resolvent.problem.Monotonicity;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.Problem;
import io.resolvent.solve.Result;
import io.resolvent.solve.Solver;

/**
 * The default method. It picks by the problem's kind, always from methods with a convergence theorem, and may reduce
 * the problem. Which method it picks can change between releases.
 */
public final class Auto implements Method {
    private static final Auto INSTANCE = new Auto();

    private Auto() {}

    /** Solves a problem to 1e-6. */
    public static Result solve(Problem problem) {
        return solver().solve(problem);
    }

    /** Returns a solver that picks its method from the problem's kind and shape, and needs no constants. */
    public static Solver.Configured solver() {
        return Solver.using(INSTANCE);
    }

    /** Returns the method. */
    public static Method method() {
        return INSTANCE;
    }

    @Override
    public boolean isProved(Problem problem) {
        return problem.monotonicity() == Monotonicity.MONOTONE
                && !(problem instanceof Composite composite && !composite.isCocoercive());
    }

    @Override
    public Iteration start(Oracle oracle) {
        return Choice.start(oracle);
    }
}
