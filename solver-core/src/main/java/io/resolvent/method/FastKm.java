package io.resolvent.method;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.problem.Oracle;
import io.resolvent.problem.Problem;
import java.util.Map;

/**
 * The fast Krasnoselskii–Mann method (Boţ and Nguyen, 2023) around a step T, with R = x − T(x):
 * x⁺ = x + (kΔ − s(k + a/2)R_k + skR_{k−1})/(k + a). Its residual falls faster than 1/k, but not linearly.
 */
public final class FastKm implements Method {

    private final Method base;
    private final Sequence a;
    private final Sequence s;

    private FastKm(Method base, Sequence a, Sequence s) {
        this.base = base;
        this.a = a;
        this.s = s;
    }

    /** Returns the wrapper with a = 10 and s = 1, around a method whose own inertia is lost at every step. */
    public static FastKm around(Method base) {
        return new FastKm(base, new Constant(10), new Constant(1));
    }

    /** Sets a, which delays the inertia. The theorem needs more than 2. */
    public FastKm withDelay(double value) {
        return withDelay(new Constant(value));
    }

    /** Sets a as a sequence. */
    public FastKm withDelay(Sequence values) {
        return new FastKm(base, Parameters.positive("a", values), s);
    }

    /** Sets s, which the theorem allows up to the step's {@link Method#relaxationBound}. */
    public FastKm withRelaxation(double value) {
        return withRelaxation(new Constant(value));
    }

    /** Sets s as a sequence. */
    public FastKm withRelaxation(Sequence values) {
        return new FastKm(base, a, Parameters.positive("s", values));
    }

    @Override
    public Method twin() {
        return base.twin();
    }

    @Override
    public Map<String, String> parameters() {
        return Parameters.of(Map.of("a", a, "s", s));
    }

    @Override
    public boolean isProved(Problem problem) {
        return base instanceof Averaged
                && Constant.of(a) > 2
                && Constant.of(s) <= base.relaxationBound(problem)
                && base.twin().isProved(problem);
    }

    @Override
    public Iteration start(Oracle oracle) {
        return new Wrapping(base, oracle) {
            private final History points = new History(x.clone(), x, 1);
            private final History residuals = new History(x.clone(), x, 1);
            private int k;

            @Override
            void move(int step, double[] mapped) {
                double a = FastKm.this.a.at(step);
                double s = FastKm.this.s.at(step);
                KERNELS.mix(1, x, -1, mapped, residuals.next());
                residuals.advance();
                double[] now = residuals.current();
                // The start counts as its own predecessor.
                double[] before = ++k == 1 ? now : residuals.back(1);
                double weight = k / (k + a);
                KERNELS.correct(x, weight, x, points.back(1), -s * weight, now, before, x);
                KERNELS.addScaled(-s * a / (2 * (k + a)), now, x);
                System.arraycopy(x, 0, points.next(), 0, x.length);
                points.advance();
            }

            @Override
            void forget() {
                points.restartAt(x);
                k = 0;
            }
        };
    }
}
