package io.resolvent.auto.program;

import io.resolvent.linear.internal.FactorPlan;

import static io.resolvent.kernel.internal.Active.KERNELS;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.POSITIVE_INFINITY;

import io.resolvent.auto.Fallback;
import io.resolvent.linear.internal.Ldl;
import io.resolvent.operator.internal.Piece;
import io.resolvent.problem.internal.Breakdown;
import io.resolvent.problem.internal.CachingOracle;
import io.resolvent.problem.internal.PiecewiseForm;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows the central path, polishes its points once they are near, and looks for a proof that there is no solution
 * whenever it stalls. One step is one or two factorisations.
 */
public final class InteriorPoint implements Fallback.Attempt {
    private static final double NEAR = 1e-8;
    private static final double FEASIBLE = 1e-8;
    private static final int PATIENCE = 40;
    private static final int FINISHING_STEPS = 5;
    private static final int MOST_STEPS = 400;

    private final PiecewiseForm form;
    private final CachingOracle oracle;
    private final ShiftedSystem system;
    private final long stepCost;
    private final double[] answer;
    private final double[] best;
    private @Nullable CentralPath path;
    private Piece[] pieces;

    /** A direction of endless improvement, which proves nothing until a feasible point is found. */
    private double @Nullable [] descent;

    private double leastPathError = POSITIVE_INFINITY;
    private double leastError = POSITIVE_INFINITY;
    private int stalled;
    private int steps;

    public InteriorPoint(PiecewiseForm form, FactorPlan plan, CachingOracle oracle, double[] start) {
        this.form = form;
        this.oracle = oracle;
        system = new ShiftedSystem(plan);
        stepCost = stepCost(plan);
        pieces = form.pieces();
        answer = start.clone();
        best = start.clone();
    }

    /** The work of a step, in products with the matrix. */
    public static long stepCost(FactorPlan plan) {
        return 10 + plan.cost();
    }

    @Override
    public boolean hasGivenUp() {
        return stalled >= PATIENCE || steps >= MOST_STEPS;
    }

    @Override
    public boolean cameNear() {
        return leastError < 1e-2 && descent == null;
    }

    @Override
    public void step(int k) {
        oracle.longStep();
        double before = leastError;
        advance();
        // Near the end each step gains digits, so a few more buy an answer that is right well beyond the tolerance.
        for (int more = 0;
                more < FINISHING_STEPS
                        && !hasGivenUp()
                        && leastError < 100 * oracle.tolerance()
                        && leastError > 1e-5 * oracle.tolerance();
                more++) {
            advance();
        }
        if (leastError < before) {
            System.arraycopy(best, 0, answer, 0, best.length);
        }
    }

    private void advance() {
        oracle.model().count(stepCost, 0);
        steps++;
        CentralPath at = path == null ? new CentralPath(form.matrix(), pieces, system) : path;
        path = at;
        double before = at.error();
        double sizeBefore = KERNELS.max(at.z, true);
        at.step();
        stalled = at.error() < 0.9 * leastPathError ? 0 : Double.isNaN(at.error()) ? PATIENCE : stalled + 1;
        leastPathError = Math.min(leastPathError, at.error());
        boolean troubled =
                !(at.error() < before / 2) || KERNELS.max(at.z, true) > 1.2 * sizeBefore || at.error() <= NEAR;
        if (troubled && (refutes(at.move) || refutes(at.z))) {
            return;
        }
        Polish polish = new Polish(form.matrix(), pieces, system);
        double[] z = at.error() <= NEAR || stalled >= 5 ? polish.of(at.z, at.activeBounds()) : at.z.clone();
        polish.confine(z);
        double error = polish.error(z);

        if (error < leastError) {
            leastError = error;
            form.toModel(z, best);
        }
        if (hasGivenUp() || !Double.isFinite(error)) {
            System.arraycopy(best, 0, answer, 0, best.length);
        } else {
            form.toModel(z, answer);
        }
        if (descent != null && error <= FEASIBLE) {
            throw new Breakdown(Breakdown.Cause.UNBOUNDED, inModelUnits(descent));
        }
    }

    /** Throws if the candidate proves infeasibility, and turns to finding a feasible point if it is a descent. */
    private boolean refutes(double[] candidate) {
        BitSet multipliers = form.multipliers();
        double[] proof = Rays.within(form, candidate, i -> multipliers.isEmpty() || multipliers.get(i));
        if (proof != null) {
            throw new Breakdown(Breakdown.Cause.INFEASIBLE, inModelUnits(proof));
        }
        if (descent != null || multipliers.isEmpty()) {
            return false;
        }
        descent = Rays.within(form, candidate, i -> !multipliers.get(i));
        if (descent != null) {
            pieces = IntStream.range(0, pieces.length)
                    .mapToObj(i -> multipliers.get(i) ? pieces[i] : withoutCost(pieces[i]))
                    .toArray(Piece[]::new);
            path = null;
            leastPathError = POSITIVE_INFINITY;
            stalled = 0;
            stopIfOriginIsFeasible(descent);
        }
        return descent != null;
    }

    /** The path would then tend to 0, where no relative error ever becomes small. */
    private void stopIfOriginIsFeasible(double[] ray) {
        double[] origin = new double[pieces.length];
        if (new Polish(form.matrix(), pieces, system).error(origin) == 0) {
            Arrays.fill(answer, 0);
            throw new Breakdown(Breakdown.Cause.UNBOUNDED, inModelUnits(ray));
        }
    }

    /** The piece's domain, with a pull towards 0 that keeps the feasible point from running off. */
    private static Piece withoutCost(Piece piece) {
        return new Piece(piece.confine(NEGATIVE_INFINITY), piece.confine(POSITIVE_INFINITY), 0, 1, false);
    }

    private double[] inModelUnits(double[] direction) {
        form.toModel(direction, direction);
        return direction;
    }

    @Override
    public double[] iterate() {
        return answer;
    }
}
