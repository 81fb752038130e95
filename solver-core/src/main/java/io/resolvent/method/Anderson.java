package io.resolvent.method;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.internal.Check;
import io.resolvent.linear.internal.Cholesky;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.Problem;
import java.util.Arrays;
import java.util.Map;

/**
 * Safeguarded Anderson extrapolation around a method without inertia. An extrapolated point is rejected if its history
 * is nearly dependent, if it raises ‖T(x) − x‖, or if the jump exceeds a summable bound. The last keeps the base method's
 * convergence theorem.
 */
public final class Anderson implements Method {
    private final Method base;
    private final int memory;

    private Anderson(Method base, int memory) {
        this.base = base;
        this.memory = memory;
    }

    /** Returns the wrapper, with a memory of 10, around a method whose own inertia is lost at every step. */
    public static Anderson around(Method base) {
        return new Anderson(base, 10);
    }

    /** Sets how many past steps are combined, from 1 to 100. */
    public Anderson withMemory(int steps) {
        Check.that(steps >= 1 && steps <= 100, "memory must be from 1 to 100");
        return new Anderson(base, steps);
    }

    @Override
    public Method twin() {
        return base;
    }

    @Override
    public Map<String, String> parameters() {
        return Parameters.of(Map.of("memory", memory));
    }

    @Override
    public boolean isProved(Problem problem) {
        return Needs.isProvedStep(base, problem);
    }

    @Override
    public Iteration start(Oracle oracle) {
        return new Extrapolating(oracle);
    }

    private final class Extrapolating extends Wrapping {
        /** A squared remainder below this share leaves under six digits of a change that are its own. */
        private static final double DEPENDENT = 1e-12;

        private final double[][] residualChanges = new double[memory][x.length];
        private final double[][] mappedChanges = new double[memory][x.length];
        private final double[][] gram = new double[memory][memory];
        private final double[] weights = new double[memory];
        private final Cholesky factor = new Cholesky(memory);
        private final double[] residual = new double[x.length];
        private final double[] lastResidual = new double[x.length];
        private final double[] lastMapped = new double[x.length];
        private int stored = -1;
        private boolean jumped;
        private long jumps;
        private double firstSize;
        private double lastSize;

        Extrapolating(Oracle oracle) {
            super(Anderson.this.base, oracle);
        }

        @Override
        void move(int k, double[] mapped) {
            KERNELS.mix(1, mapped, -1, x, residual);
            double size = KERNELS.norm(residual);
            firstSize = firstSize > 0 ? firstSize : size;
            if (jumped && !(size <= lastSize)) {
                System.arraycopy(lastMapped, 0, x, 0, x.length);
                stored = 0;
                jumped = false;
                return;
            }
            remember(mapped);
            lastSize = size;
            System.arraycopy(mapped, 0, x, 0, x.length);
            jumped = stored > 0 && jump();
        }

        @Override
        void forget() {
            stored = -1;
            jumped = false;
            firstSize = 0;
        }

        private void remember(double[] mapped) {
            if (stored >= 0) {
                int slot = stored % memory;
                KERNELS.mix(1, residual, -1, lastResidual, residualChanges[slot]);
                KERNELS.mix(1, mapped, -1, lastMapped, mappedChanges[slot]);
                for (int i = 0; i < Math.min(stored + 1, memory); i++) {
                    gram[slot][i] = KERNELS.dot(residualChanges[slot], residualChanges[i]);
                    gram[i][slot] = gram[slot][i];
                }
            }
            stored++;
            System.arraycopy(residual, 0, lastResidual, 0, x.length);
            System.arraycopy(mapped, 0, lastMapped, 0, x.length);
        }

        private boolean jump() {
            int count = Math.min(stored, memory);
            factor.clear();
            for (int i = 0; i < count; i++) {
                System.arraycopy(gram[i], 0, weights, 0, i);
                double remainder = factor.reduce(weights, gram[i][i]);
                if (!(remainder > DEPENDENT * Math.max(gram[i][i], DEPENDENT * lastSize * lastSize))) {
                    stored = 0;
                    return false;
                }
                factor.append(weights, remainder);
            }
            for (int i = 0; i < count; i++) {
                weights[i] = KERNELS.dot(residualChanges[i], residual);
            }
            factor.solve(weights);
            Arrays.fill(residual, 0);
            for (int i = 0; i < count; i++) {
                KERNELS.addScaled(-weights[i], mappedChanges[i], residual);
            }
            // The summable bound of Zhang, O'Donoghue and Boyd (2020), with their 10⁶.
            if (!(KERNELS.norm(residual) <= 1e6 * firstSize / Math.pow(jumps + 1.0, 1.1))) {
                return false;
            }
            KERNELS.addScaled(1, residual, x);
            jumps++;
            return true;
        }
    }
}
