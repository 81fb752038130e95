package io.resolvent.problem.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.linear.LinearMap;
import io.resolvent.linear.Matrix;
import io.resolvent.operator.Prox;
import io.resolvent.operator.Resolvent;
import java.util.function.Supplier;

/** F(x) = Aᵀ(Ax − b). */
public final class LeastSquaresModel extends ResidualModel implements Saddle.Form, Factorable {
    private final Resolvent penalty;
    private final LinearMap map;
    private final Supplier<Double> norm;
    private final double[] target;
    private final double[] defaultStart;
    private final double[] residual;

    public LeastSquaresModel(
            Resolvent penalty, LinearMap map, Supplier<Double> norm, double[] target, double[] defaultStart) {
        super(map.columns(), penalty);
        this.penalty = penalty;
        this.map = map;
        this.norm = norm;
        this.target = target;
        this.defaultStart = defaultStart;
        this.residual = new double[map.rows()];
    }

    static void gradient(LinearMap map, double[] x, double[] b, double[] residual, double[] out) {
        if (map instanceof Matrix matrix) {
            matrix.leastSquaresGradient(x, b, residual, out);
        } else {
            map.apply(x, residual);
            KERNELS.addScaled(-1, b, residual);
            map.applyAdjoint(residual, out);
        }
    }

    /** The Gram matrix of the shorter side, and its factorisation. */
    static long costOfFactoring(LinearMap map) {
        long side = Math.min(map.rows(), map.columns());
        return side + side * side / (6L * Math.max(map.rows(), map.columns()));
    }

    @Override
    protected void evaluate(double[] x, double[] out) {
        gradient(map, x, target, residual, out);
    }

    @Override
    protected boolean keepsState() {
        return true;
    }

    @Override
    public double objective(double[] x, double[] fx) {
        return KERNELS.dot(residual, residual) / 2;
    }

    @Override
    public double[] defaultStart() {
        return defaultStart.clone();
    }

    @Override
    public Saddle saddle() {
        return Saddle.leastSquares(map, norm.get(), target, penalty);
    }

    @Override
    public Resolvent forwardResolvent() {
        return Prox.leastSquares(map, target);
    }

    @Override
    public long factorisationCost() {
        return costOfFactoring(map);
    }
}
