package io.resolvent.bench.formula;

import io.resolvent.bench.support.Vectors;
import io.resolvent.problem.internal.Model;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Samples a problem, to catch a class, an L, a resolvent or a solution that is false. Finding nothing proves nothing. */
final class Claims {
    static final String SOLUTION = "its solution";

    private static final int PAIRS = 60;

    /** What rounding cannot explain. */
    private static final double SLACK = 1e-6;

    private final Model model;
    private final TestProblem.Drawn drawn;
    private final Random random = new Random(1);
    private final Set<String> found = new LinkedHashSet<>();

    Claims(TestProblem.Drawn drawn) {
        this.drawn = drawn;
        model = drawn.problem().open(null);
    }

    List<String> falsehoods(TestProblem.Claim claim, double lipschitz) {
        double[] centre = drawn.start().length == 0 ? model.defaultStart() : model.encode(drawn.start());
        for (int pair = 0; pair < PAIRS; pair++) {
            double reach = Math.pow(10, pair % 5 - 2);
            double[] u = near(pair % 2 == 0 ? centre : new double[centre.length], reach);
            double[] v = near(u, pair % 3 == 0 ? reach : reach / 100);
            double[] x = resolved(u);
            double[] y = resolved(v);
            double[] move = minus(x, y);
            refute(
                    Vectors.dot(move, move)
                            > Vectors.dot(move, minus(u, v)) + SLACK * Math.pow(Vectors.distance(u, v), 2),
                    "its P or J is no projection or resolvent");
            // Each difference leads to the next pair, as in a power iteration, towards where F is steepest.
            for (int round = 0; round < 4 && Vectors.norm(move) > SLACK * Vectors.norm(x); round++) {
                double[] change = compare(x, y, claim, lipschitz);
                Vectors.mix(1, x, Vectors.norm(move) / Math.max(Vectors.norm(change), Double.MIN_NORMAL), change, y);
                y = resolved(y);
                move = minus(x, y);
            }
        }
        if (drawn.solution().length > 0) {
            double[] solution = model.encode(drawn.solution());
            double[] value = at(solution);
            double step = 1 / Math.max(1, Vectors.distance(at(near(solution, 1)), value));
            double[] next = new double[value.length];
            Vectors.mix(1, solution, -step, value, next);
            model.backward(step, next, next);
            // A paper prints its solution to a few digits.
            refute(
                    !(Vectors.distance(next, solution) <= 1e-3 * Math.max(Vectors.norm(solution), SLACK)),
                    SOLUTION + " does not solve it");
        }
        return List.copyOf(found);
    }

    /** Returns F(x) − F(y). */
    private double[] compare(double[] x, double[] y, TestProblem.Claim claim, double lipschitz) {
        double[] move = minus(x, y);
        double[] change = minus(at(x), at(y));
        double length = Vectors.norm(move);
        double rise = Vectors.norm(change);
        double along = Vectors.dot(move, change);
        double noise = SLACK * (rise + SLACK * Vectors.norm(at(x))) * length;
        refute(rise * length > lipschitz * length * length + noise, "F is steeper than its L");
        boolean holds =
                switch (claim) {
                    case NONE -> true;
                    case PSEUDO_MONOTONE ->
                        !(Vectors.dot(at(y), move) >= 0 && Vectors.dot(at(x), move) < -noise)
                                && !(Vectors.dot(at(x), move) <= 0 && Vectors.dot(at(y), move) > noise);
                    case MONOTONE -> !(along < -noise);
                    case COCOERCIVE, GRADIENT ->
                        !(along < (lipschitz > 0 ? rise * rise / lipschitz : 0) - noise)
                                && (claim == TestProblem.Claim.COCOERCIVE || !circulates(x, y));
                };
        refute(
                !holds,
                "F is not " + (claim == TestProblem.Claim.GRADIENT ? "the gradient of a convex function" : claim)
                        + (claim.compareTo(TestProblem.Claim.COCOERCIVE) >= 0 && lipschitz > 0 ? " with that L" : ""));
        return change;
    }

    /** A convex function's gradient is monotone around every cycle, such as this one through a third point. */
    private boolean circulates(double[] x, double[] y) {
        double[] z = resolved(near(x, Vectors.distance(x, y)));
        int steps = 8;
        double[][] corners = {x, y, z, x};
        double sum = 0;
        double size = 0;
        // Short steps along its edges leave little of the monotone part, which could hide a turn.
        for (int k = 0; k < 3 * steps; k++) {
            double[] edge = minus(corners[k / steps + 1], corners[k / steps]);
            double[] point = new double[x.length];
            Vectors.mix(1, corners[k / steps], (double) (k % steps) / steps, edge, point);
            double work = Vectors.dot(at(point), edge);
            sum += work;
            size += Math.abs(work);
        }
        return sum > SLACK * size;
    }

    private void refute(boolean isFalse, String falsehood) {
        if (isFalse) {
            found.add(falsehood);
        }
    }

    private double[] near(double[] centre, double reach) {
        return Arrays.stream(centre)
                .map(entry -> entry + reach * random.nextGaussian() / Math.sqrt(centre.length))
                .toArray();
    }

    private double[] resolved(double[] x) {
        double[] out = new double[x.length];
        model.backward(1, x, out);
        return out;
    }

    private double[] at(double[] x) {
        double[] out = new double[x.length];
        model.forward(x, out);
        return out;
    }

    private static double[] minus(double[] x, double[] y) {
        double[] out = new double[x.length];
        Vectors.mix(1, x, -1, y, out);
        return out;
    }
}
