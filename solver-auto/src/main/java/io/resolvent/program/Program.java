package io.resolvent.program;

import io.resolvent.internal.Check;
import io.resolvent.internal.Deadline;
import io.resolvent.internal.Lazy;
import io.resolvent.linear.Matrix;
import io.resolvent.linear.internal.Convexity;
import io.resolvent.linear.internal.Sparse;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Problem;
import io.resolvent.problem.Structure;
import io.resolvent.problem.internal.Model;
import io.resolvent.program.internal.ProgramModel;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A linear or convex quadratic program: minimise c₀ + cᵀx + ½xᵀQx within bounds on x and on Ax. Methods iterate on x and
 * the multipliers together, in equilibrated units; starts and results are in the caller's. The dual solution holds each
 * row's shadow price, the rate at which the optimum changes with its bound.
 */
public final class Program implements Problem {
    /** Refuses a quadratic term that curves the wrong way. */
    public static final class NotConvex extends IllegalArgumentException {
        private static final long serialVersionUID = 1L;
        private final int column;

        private NotConvex(int column) {
            super("the objective is not convex, as first shows in column " + column + " of Q");
            this.column = column;
        }

        /** Returns a column, counted from 0, that takes part in a direction of wrong curvature. */
        public int column() {
            return column;
        }
    }

    private final ProgramModel.Data data;
    private final Lazy<ProgramModel.Prepared> prepared;

    /** Refuses a Q that is not convex. It does its work once. */
    private final Runnable convexityTest;

    private Program(ProgramModel.Data data, Runnable convexityTest) {
        this.data = data;
        this.convexityTest = convexityTest;
        prepared = new Lazy<>(() -> {
            convexityTest.run();
            return data.prepare();
        });
    }

    private Program with(ProgramModel.Data changed) {
        return new Program(changed, convexityTest);
    }

    @Override
    public int variables() {
        return data.costs().length;
    }

    /** Returns the program that minimises cᵀx, with x free and no constraints. */
    public static Program minimize(double[] c) {
        return of(1, c);
    }

    /** Returns the program that maximises cᵀx. Any Q must then be negative semidefinite. */
    public static Program maximize(double[] c) {
        return of(-1, c);
    }

    private static Program of(int sense, double[] c) {
        Check.atLeast("the number of variables", c.length, 1);
        return new Program(
                new ProgramModel.Data(sense, 0, Check.copy("c", c), null, Sets.everything(), null, Sets.everything()),
                () -> {});
    }

    /** Sets c₀. */
    public Program withConstant(double constant) {
        return with(data.withObjective(Check.finite("the constant", constant), data.quadratic()));
    }

    /**
     * Sets the symmetric Q, with both its triangles.
     *
     * @throws NotConvex if it curves the wrong way by more than the rounding of a file would explain. If an interrupt cuts that test short, the first solve throws instead
     */
    public Program withQuadratic(Matrix q) {
        int n = data.costs().length;
        Check.that(
                q.rows() == n && q.columns() == n,
                "Q must be " + n + " × " + n + ", not " + q.rows() + " × " + q.columns());
        Sparse curvature = Convexity.symmetric(q.storage(), data.sense());
        Lazy<Integer> failure = new Lazy<>(() -> Convexity.firstFailure(curvature));
        Runnable test = () -> {
            if (failure.get() >= 0) {
                throw new NotConvex(failure.get());
            }
        };
        try {
            test.run();
        } catch (Deadline.Passed cancelled) {
            // The first solve takes the test up again, and can say with its status that it was cancelled.
        }
        return new Program(data.withObjective(data.constant(), curvature), test);
    }

    /** Sets the bounds on x, which may be infinite. */
    public Program withBounds(double[] low, double[] high) {
        Check.length("the lower bound", low, data.costs().length);
        return with(data.withConstraints(Sets.box(low, high), data.rows(), data.rowBounds()));
    }

    /** Sets the constraints low ≤ Ax ≤ high, whose bounds may be infinite or equal. They replace any that were set before: {@link #alsoSubjectTo} adds to them. */
    public Program subjectTo(Matrix a, double[] low, double[] high) {
        Check.that(
                a.columns() == data.costs().length,
                "A has " + a.columns() + " columns where " + data.costs().length + " are needed");
        Check.length("the rows' lower bound", low, a.rows());
        return with(data.withConstraints(data.bounds(), a.storage(), Sets.box(low, high)));
    }

    /** Adds the constraints low ≤ Ax ≤ high after those that are already set. The dual solution lists them in that order. */
    public Program alsoSubjectTo(Matrix a, double[] low, double[] high) {
        Program added = subjectTo(a, low, high);
        return with(data.withRowsOf(added.data));
    }

    @Override
    public Structure structure() {
        return Structure.NOT_COCOERCIVE;
    }

    @Override
    public OptionalDouble lipschitz() {
        return OptionalDouble.of(prepared.get().norm().get());
    }

    @Override
    public Model open(double @Nullable [] start) {
        return new ProgramModel(data, prepared.get());
    }
}
