package io.resolvent.method;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Check;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.Problem;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Inertia for any step T: x⁺ = (1 − ρ)(x + βΔ) + ρT(x + αΔ). By default β = α and ρ = 1. The step's own inertia is lost,
 * and its {@link Method#relaxationBound} decides which settings are proved.
 */
public final class Inertial implements Method {
    private enum Schedule {
        CONSTANT,
        ALTERNATED,
        SELF_TUNING
    }

    private final Method base;
    private final Schedule schedule;
    private final double alpha;
    private final double beta;
    private final double rho;

    private Inertial(Method base, Schedule schedule, double alpha, double beta, double rho) {
        this.base = base;
        this.schedule = schedule;
        this.alpha = Check.finite("alpha", alpha);
        this.beta = Check.finite("beta", beta);
        this.rho = Check.positive("rho", rho);
    }

    /** Returns the relaxed inertial form (Maulén, Fierro and Peypouquet, 2024), with a constant α. */
    public static Inertial around(Method base, double alpha) {
        return new Inertial(base, Schedule.CONSTANT, alpha, alpha, 1);
    }

    /** Returns the form with inertia at odd k only (Mu and Peng, 2015). */
    public static Inertial alternated(Method base, double alpha) {
        return new Inertial(base, Schedule.ALTERNATED, alpha, alpha, 1);
    }

    /** Returns the form with two weights (Yao, Iyiola and Shehu, 2022). They differ only under a ρ other than 1. */
    public static Inertial doubled(Method base, double alpha, double beta) {
        return new Inertial(base, Schedule.CONSTANT, alpha, beta, 1);
    }

    /** Returns the form whose α follows the run's progress. It converges whenever the step does, and evaluates nothing more. */
    public static Inertial selfTuning(Method base) {
        return new Inertial(base, Schedule.SELF_TUNING, 0, 0, 1);
    }

    /** Sets ρ. */
    public Inertial withRelaxation(double value) {
        return new Inertial(base, schedule, alpha, beta, value);
    }

    @Override
    public Method twin() {
        return around(base.twin(), 0).withRelaxation(rho);
    }

    @Override
    public Map<String, String> parameters() {
        return Parameters.of(
                Map.of("alpha", schedule == Schedule.SELF_TUNING ? "auto" : alpha, "beta", beta, "rho", rho));
    }

    private boolean isOff() {
        return schedule != Schedule.SELF_TUNING && alpha == 0 && beta == 0 && rho == 1;
    }

    @Override
    public boolean isProved(Problem problem) {
        if (isOff()) {
            return base.isProved(problem);
        }
        double psi = base.relaxationBound(problem);
        boolean inside =
                switch (schedule) {
                    case SELF_TUNING -> rho < psi || (rho == 1 && !Double.isNaN(psi));
                    case ALTERNATED -> rho * (1 + alpha) < psi;
                    case CONSTANT -> alpha == beta ? hasRoomForOneWeight(psi) : psi > 1 && hasRoomForTwoWeights();
                };
        return inside && alpha >= 0 && beta >= 0 && base.twin().isProved(problem);
    }

    private boolean hasRoomForOneWeight(double psi) {
        return alpha < 1 && rho * (1 - alpha + 2 * alpha * alpha) < psi * (1 - alpha) * (1 - alpha);
    }

    private boolean hasRoomForTwoWeights() {
        double spent = (1 - rho) * beta * (1 + beta) + rho * alpha * (1 + alpha);
        return rho < 1 && alpha <= 1 && beta < 1 && spent < (1 - rho) / rho * (1 - beta) * (1 - beta);
    }

    @Override
    public Iteration start(Oracle oracle) {
        return isOff() ? base.start(oracle) : new Extrapolating(oracle);
    }

    /** The wrapper's x is the extrapolated point; the iterates are kept beside it. */
    private final class Extrapolating extends Wrapping {
        private final History points;
        private final @Nullable SelfTuning tuning;
        private double weight = alpha;

        Extrapolating(Oracle oracle) {
            super(Inertial.this.base, oracle);
            points = new History(x.clone(), previous(oracle), 1);
            tuning = schedule == Schedule.SELF_TUNING ? new SelfTuning(x.length) : null;
            extrapolate();
            base.restartAt(x);
        }

        private void extrapolate() {
            KERNELS.extrapolate(points.current(), weight, points.current(), points.back(1), x);
        }

        @Override
        void move(int k, double[] mapped) {
            double[] next = points.next();
            KERNELS.mix(1 - rho, x, rho, mapped, next);
            if (beta != alpha) {
                KERNELS.extrapolate(next, (1 - rho) * (beta - alpha), points.current(), points.back(1), next);
            }
            points.advance();
            boolean rests = schedule == Schedule.ALTERNATED && k % 2 == 1;
            double planned = rests ? 0 : alpha;
            weight = tuning == null ? planned : tuning.weight(x, points);
            extrapolate();
        }

        @Override
        void forget() {
            points.restartAt(x);
        }

        @Override
        public double[] iterate() {
            return points.current();
        }
    }
}
