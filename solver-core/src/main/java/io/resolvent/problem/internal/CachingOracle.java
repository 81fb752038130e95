package io.resolvent.problem.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.WrongInput;
import io.resolvent.kernel.internal.Differences;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.Problem;
import io.resolvent.problem.Structure;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * The oracle of one solve. It remembers the latest evaluation when asked to, so that the method and the stopping test
 * share it; points are compared by value, so a method cannot pass off a stale one.
 */
public final class CachingOracle implements Oracle {
    /** Steps of power iteration. A rough estimate is enough, since it is raised whenever F proves steeper. */
    private static final int PROBES = 6;
    /** An estimate from below is raised by this factor. */
    private static final double MARGIN = 1.05;

    private final Problem problem;
    private final Model model;
    private final double[] start;
    private final double[] previous;
    private final Evaluation latest;
    private final double[] point;
    private final double[] value;
    private final double tolerance;
    private final Differences sums = new Differences();
    private final boolean spreadsNaN;
    private boolean remembering;
    private boolean remembered;
    private boolean evaluatedForTestAlone;
    private boolean stepWasLong;
    private boolean estimated;
    private boolean exact;
    private double lipschitz = Double.NaN;
    /** The method's last evaluation, where L is estimated. The stopping test's do not count, so that it cannot change a run. */
    private @Nullable Evaluation lastSeen;

    public CachingOracle(Problem problem, double @Nullable [] start, double @Nullable [] previous, double tolerance) {
        this.tolerance = tolerance;
        this.problem = problem;
        this.model = problem.open(start);
        this.start = start == null ? model.defaultStart() : model.encode(start);
        this.previous = previous == null ? this.start : model.encode(previous);
        spreadsNaN = model.isDense();
        latest = new Evaluation(model.dimension());
        point = latest.point;
        value = latest.value;
    }

    /** The solver's own oracle, for a method that works on the problem's parts. */
    public static CachingOracle behind(Oracle oracle) {
        return oracle.offer(CachingOracle.class)
                .orElseThrow(() -> new WrongInput("this method needs the solver's own oracle"));
    }

    @Override
    public <T> Optional<T> offer(Class<T> kind) {
        Object offered = kind.isInstance(model) ? model : this;
        return kind.isInstance(offered) ? Optional.of(kind.cast(offered)) : Optional.empty();
    }

    /** Tells that the step being taken costs far more than a stopping test, which should therefore follow it. */
    public void longStep() {
        stepWasLong = true;
        remembering = true;
    }

    /** Asks, before the first step, for a full stopping test after every step: the solve then ends at the first that passes. */
    public void testExactly() {
        exact = true;
    }

    public boolean testsExactly() {
        return exact;
    }

    /** The Lipschitz constant as it was last handed out, or NaN if nobody has asked for it. */
    public double lipschitzInUse() {
        return lipschitz;
    }

    /** Whether the Lipschitz constant is the problem's own, and not an estimate. */
    public boolean knowsLipschitz() {
        return problem.lipschitz().isPresent();
    }

    public Model model() {
        return model;
    }

    public double tolerance() {
        return tolerance;
    }

    @Override
    public int dimension() {
        return model.dimension();
    }

    @Override
    public double[] start() {
        return start.clone();
    }

    @Override
    public double[] previous() {
        return previous.clone();
    }

    /** The start itself, which must not be changed. */
    public double[] sharedStart() {
        return start;
    }

    @Override
    public Structure structure() {
        return problem.structure();
    }

    @Override
    public void backward(double step, double[] x, double[] out) {
        model.backward(step, x, out);
    }

    @Override
    public void descend(double[] x, double step, double[] f, double a, double[] u, double[] v, double[] out) {
        model.descend(x, step, f, a, u, v, out);
    }

    @Override
    public void forward(double[] x, double[] out) {
        if (remembered && Arrays.equals(x, point)) {
            evaluatedForTestAlone = false;
            System.arraycopy(value, 0, out, 0, out.length);
            watchSlope(x, out);
            return;
        }
        model.forwardInStep(x, remembering || estimated, out);
        if (!Double.isFinite(spreadsNaN ? out[0] : KERNELS.sumAbs(out))) {
            remembered = false;
            throw new Breakdown(Breakdown.Cause.NOT_FINITE);
        }
        watchSlope(x, out);
        remembered = remembering || estimated;
        if (remembered) {
            System.arraycopy(x, 0, point, 0, x.length);
            System.arraycopy(out, 0, value, 0, x.length);
            model.stamp(latest);
        }
    }

    /** Says whether a stopping test follows the coming iteration. */
    public void remember(boolean testFollows) {
        remembering = testFollows;
        stepWasLong = false;
    }

    /** Tells that the model now evaluates in another way, so that what is remembered no longer holds. */
    public void forget() {
        remembered = false;
    }

    /** Whether the last test cost as much as an evaluation of F, beyond those that the method has used since. */
    public boolean testWasDear() {
        return evaluatedForTestAlone;
    }

    public boolean stepWasLong() {
        return stepWasLong;
    }

    /** F at x, evaluated only if it is not remembered. The result is reused by the next call. */
    public Evaluation evaluate(double[] x) {
        evaluatedForTestAlone = !(remembered && Arrays.equals(x, point));
        if (evaluatedForTestAlone) {
            System.arraycopy(x, 0, point, 0, point.length);
            model.evaluate(latest);
            remembered = Double.isFinite(KERNELS.sumAbs(value));
        }
        return latest;
    }

    @Override
    public double lipschitz() {
        if (Double.isNaN(lipschitz)) {
            OptionalDouble known = problem.lipschitz();
            estimated = known.isEmpty();
            lipschitz = estimated ? probe() : known.getAsDouble();
            if (!(lipschitz > 0)) {
                lipschitz = scaleOfConstantOperator();
            }
        }
        return lipschitz;
    }

    private void watchSlope(double[] x, double[] fx) {
        if (!estimated) {
            return;
        }
        if (lastSeen == null) {
            lastSeen = new Evaluation(x.length);
        } else {
            KERNELS.differences(x, lastSeen.point, fx, lastSeen.value, sums);
            // Differences within ten digits of their terms are rounding.
            boolean aboveRounding =
                    sums.firstSquared > 1e-20 * KERNELS.dot(x, x) && sums.secondSquared > 1e-20 * KERNELS.dot(fx, fx);
            if (aboveRounding && sums.secondSquared > lipschitz * lipschitz * sums.firstSquared) {
                lipschitz = MARGIN * Math.sqrt(sums.secondSquared / sums.firstSquared);
            }
        }
        System.arraycopy(x, 0, lastSeen.point, 0, x.length);
        System.arraycopy(fx, 0, lastSeen.value, 0, x.length);
    }

    /** Power iteration on differences of F about the start, at points that the resolvent makes feasible. */
    private double probe() {
        remembered = false;
        double[] x = start.clone();
        model.confine(x);
        double[] fx = new double[x.length];
        double[] y = new double[x.length];
        double[] fy = new double[x.length];
        double[] direction = new Random(1).doubles(x.length, 0.1, 1).toArray();
        model.forward(x, fx);
        double reach = 1e-3 * (KERNELS.norm(x) > 0 ? KERNELS.norm(x) : 1);
        double slope = 0;
        for (int k = 0; k < PROBES && KERNELS.norm(direction) > 0; k++) {
            KERNELS.mix(1, x, reach / KERNELS.norm(direction), direction, y);
            model.confine(y);
            model.forward(y, fy);
            KERNELS.differences(y, x, fy, fx, sums);
            if (Double.isFinite(sums.secondSquared / sums.firstSquared)) {
                slope = Math.max(slope, Math.sqrt(sums.secondSquared / sums.firstSquared));
            }
            KERNELS.mix(1, fy, -1, fx, direction);
        }
        return MARGIN * slope;
    }

    /** Any constant is a Lipschitz constant of a constant F; this one makes a step about as long as the start. */
    private double scaleOfConstantOperator() {
        remembered = false;
        double[] fx = new double[start.length];
        double[] x = start.clone();
        model.confine(x);
        model.forward(x, fx);
        double ratio = KERNELS.norm(fx) / (KERNELS.norm(start) > 0 ? KERNELS.norm(start) : 1);
        return ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
    }
}
