package io.resolvent.method;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.kernel.internal.Differences;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.Problem;
import io.resolvent.problem.internal.Saddle;
import java.util.Map;

/**
 * Restarted Halpern iteration around a method without inertia: x⁺ = (anchor + (j + 1)·T(x))/(j + 2), j steps after a
 * restart. It restarts when ‖T(x) − x‖ has fallen enough, by the rules of Lu and Yang (2024). It suits rotations.
 */
public final class Halpern implements Method {
    private final Method base;
    private final Sequence reflection;

    private Halpern(Method base, Sequence reflection) {
        this.base = base;
        this.reflection = reflection;
    }

    /** Returns the wrapper around a method, whose own inertia is lost at every step. */
    public static Halpern around(Method base) {
        return new Halpern(base, Constant.ZERO);
    }

    /** Uses T + r(T − I) for an r from 0 to 1. This is proved only for a firmly non-expansive T. */
    public Halpern withReflection(double r) {
        return withReflection(new Constant(r));
    }

    /** Sets r as a sequence. */
    public Halpern withReflection(Sequence r) {
        return new Halpern(base, Parameters.fraction("reflect", r));
    }

    @Override
    public Method twin() {
        return base;
    }

    @Override
    public Map<String, String> parameters() {
        return Parameters.of(Map.of("reflect", reflection));
    }

    @Override
    public boolean isProved(Problem problem) {
        return (Constant.of(reflection) == 0 || (base instanceof PrimalDual && hasNoSmoothTerm(problem)))
                && Needs.isProvedStep(base, problem);
    }

    private static boolean hasNoSmoothTerm(Problem problem) {
        return problem.open(new double[1]) instanceof Saddle.Form form
                && !(form instanceof Saddle.OfTerms)
                && form.saddle().smooth() == null;
    }

    @Override
    public Iteration start(Oracle oracle) {
        Differences sums = new Differences();
        return new Wrapping(base, oracle) {
            private final double[] anchor = x.clone();
            private int age;
            private double first;
            private double last;

            @Override
            void forget() {
                System.arraycopy(x, 0, anchor, 0, x.length);
                age = 0;
            }

            @Override
            void move(int k, double[] mapped) {
                KERNELS.differences(mapped, x, mapped, x, sums);
                double residual = Math.sqrt(sums.firstSquared);
                first = age == 0 ? residual : first;
                if (age > 0
                        && (residual <= 0.2 * first
                                || (residual <= 0.8 * first && residual > last)
                                || age >= 0.36 * k)) {
                    System.arraycopy(mapped, 0, x, 0, x.length);
                    System.arraycopy(mapped, 0, anchor, 0, x.length);
                    age = 0;
                } else {
                    KERNELS.extrapolate(mapped, reflection.at(k), mapped, x, x);
                    KERNELS.extrapolate(x, 1.0 / (age + 2), anchor, x, x);
                    age++;
                }
                last = residual;
            }
        };
    }
}
