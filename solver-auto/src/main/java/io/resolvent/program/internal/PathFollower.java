package io.resolvent.program.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;
import static java.lang.Double.POSITIVE_INFINITY;

import io.resolvent.linear.internal.Ldl;
import io.resolvent.problem.internal.PiecewiseForm;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One run along the central path of a form. It keeps the best point that it has met, and knows when it has stalled. */
final class PathFollower {
    /** From this error of the path on, its points are moved onto their bounds and judged. */
    private static final double NEAR = 1e-5;

    /** From this one on, a point that fails is worth a factorisation to polish. */
    private static final double VERY_NEAR = 1e-8;

    /** A row's terms may be a thousand times its value, and readers judge it by that. */
    private static final double MARGIN = 1e-3;

    /** An error must fall to this share of its least so far to count as a gain. */
    private static final double GAIN = 0.9;
    /** Below this, the equations' error is rounding, and its changes mean nothing. */
    private static final double ROUNDING = 1e-12;
    /** Unknowns that grow by this factor in one step may be running off along a ray. */
    private static final double GROWING = 1.5;
    /** Steps without a gain, after which a search counts as stalled, and as lost. */
    private static final int STALL = 8;

    private static final int PATIENCE = 40;
    private static final int MOST_STEPS = 400;

    /** Unknowns that grow by this factor may have no solution to reach. */
    private static final double FAR_OFF = 1e7;

    /** Beyond this size, products of the unknowns would soon overflow. */
    private static final double LOST = 1e60;

    final PiecewiseForm form;
    final CentralPath path;
    private final Scales scales;
    private final NewtonSystem system;
    private final Optimality optimality;
    private final double[] startingSizes;
    private final double[] image;

    double[] best;
    double leastError = POSITIVE_INFINITY;
    private double leastPathError = POSITIVE_INFINITY;
    private double leastImbalance = POSITIVE_INFINITY;
    private boolean troubled;
    private int stalled;
    private int steps;

    PathFollower(PiecewiseForm form, Ldl factor, int correctors) {
        this.form = form;
        scales = new Scales(form.coupling(), form.pieces());
        system = new NewtonSystem(form.matrix(), factor, scales);
        optimality = new Optimality(form, scales, 0);
        path = new CentralPath(form, scales, system, correctors);
        startingSizes = path.sizes.clone();
        image = new double[form.size()];
        best = new double[form.size()];
    }

    void step() {
        double before = path.imbalance;
        double sizeBefore = KERNELS.sumAbs(path.z);
        path.step();
        double error = path.error();
        double size = KERNELS.sumAbs(path.z);
        boolean balances = path.imbalance < GAIN * leastImbalance && path.imbalance > ROUNDING;
        leastImbalance = balances ? path.imbalance : leastImbalance;
        stalled = balances || error < GAIN * leastPathError ? 0 : stalled + 1;
        troubled = size > GROWING * sizeBefore || (stalled > 0 && !(path.imbalance < before / 2));
        leastPathError = Math.min(leastPathError, error);
        steps = Double.isFinite(error) && size < LOST ? steps + 1 : MOST_STEPS;
    }

    boolean hasGivenUp() {
        return stalled >= PATIENCE || steps >= MOST_STEPS;
    }

    /** Whether it behaves as on a problem without a solution. */
    boolean isAdrift() {
        boolean adrift = hasGivenUp() || (stalled >= STALL && path.error() > NEAR);
        for (int f = 0; f < startingSizes.length; f++) {
            // The variables come first. Their size hides errors in every row, so a start that large costs inflate is no
            // excuse.
            adrift |= path.sizes[f] > FAR_OFF * (f % 2 == 0 ? scales.typical[f] : startingSizes[f]);
        }
        return adrift;
    }

    /** A proof that a form has no solution, from the latest move or point; or null. */
    double @Nullable [] ray(PiecewiseForm refuted, boolean isDescent) {
        if (!troubled) {
            return null;
        }
        double[] proof = Rays.within(refuted, scales, path.move, isDescent);
        return proof != null ? proof : Rays.within(refuted, scales, path.z, isDescent);
    }

    /** Judges the path's point if it is near, and polishes it if that is not enough. Returns whether it is the best yet. */
    boolean improves(double tolerance) {
        double error = path.error();
        boolean improved = false;
        if (error <= NEAR || stalled >= STALL) {
            Polish polish = new Polish(form, scales, path.z, path.activeBounds());
            improved = offer(polish.moved(), false);
            boolean isLate = error <= VERY_NEAR || (stalled >= STALL && error <= NEAR);
            if (isNearlyDone(tolerance) || (isLate && leastError > tolerance)) {
                improved |= offer(polish.solved(system, path.sizes), false);
            }
        }
        return improved;
    }

    /** Whether the best point meets a tolerance, but not by the margin that is aimed at. */
    boolean isNearlyDone(double tolerance) {
        return leastError <= tolerance && leastError > MARGIN * tolerance;
    }

    /** Judges a point by the constraints alone, for a form without costs. */
    void offerAsFeasible(double[] point) {
        double[] z = new double[point.length];
        Arrays.setAll(z, i -> form.multipliers().get(i) ? 0 : form.pieces()[i].confine(point[i]));
        offer(z, true);
    }

    private boolean offer(double[] z, boolean constraintsAlone) {
        form.matrix().apply(z, image);
        for (int i = 0; constraintsAlone && i < z.length; i++) {
            image[i] = form.multipliers().get(i) ? image[i] : 0;
        }
        double error = optimality.error(z, image);
        if (!(error <= leastError)) {
            return false;
        }
        leastError = error;
        best = z;
        return true;
    }
}
