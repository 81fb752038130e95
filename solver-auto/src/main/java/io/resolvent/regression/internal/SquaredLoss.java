package io.resolvent.regression.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.linear.internal.Dense;

/** ½Σwᵢ(aᵢᵀx + c − bᵢ)², with the weights' roots in the matrix and the target. */
public final class SquaredLoss implements Loss {
    public static final Kind KIND = new Kind(SquaredLoss::new, true, 1);
    private final Passes matrix;
    private final double[] unit;
    private final double targetMean;
    private final double[] target;
    private final double[] residual;

    SquaredLoss(Design design, Passes matrix) {
        Design.Data data = design.data();
        int m = design.rows();
        this.matrix = matrix;
        unit = design.unit();
        targetMean = data.intercept()
                ? Moments.of(new Dense(m, 1, data.target(), false, 1), data.weightsOrOnes())
                        .means()[0]
                : 0;
        target = data.rootsOfWeights();
        for (int i = 0; i < m; i++) {
            target[i] *= data.target()[i] - targetMean;
        }
        residual = new double[m];
    }

    double[] target() {
        return target;
    }

    @Override
    public void evaluate(double[] x, double[] gradient) {
        if (unit.length == 0) {
            matrix.leastSquaresGradient(x, target, residual, gradient);
        } else {
            score(x);
            matrix.applyAdjoint(residual, gradient);
        }
    }

    @Override
    public void score(double[] x) {
        matrix.apply(x, residual);
        KERNELS.addScaled(-KERNELS.dot(unit, residual), unit, residual);
        KERNELS.addScaled(-1, target, residual);
        // What rounding left along the intercept would be multiplied by each column's mean.
        KERNELS.addScaled(-KERNELS.dot(unit, residual), unit, residual);
    }

    @Override
    public double value() {
        return KERNELS.dot(residual, residual) / 2;
    }

    @Override
    public double intercept(double[] coefficients) {
        return targetMean - KERNELS.dot(matrix.scaled.means(), coefficients);
    }

    @Override
    public double[] derivatives() {
        return residual;
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public double fenchelGap(double s, double[] dual) {
        if (dual == residual) {
            return (1 - s) * (1 - s) * value();
        }
        double[] apart = new double[dual.length];
        KERNELS.mix(1, residual, -s, dual, apart);
        return KERNELS.dot(apart, apart) / 2;
    }

    @Override
    public double size() {
        return KERNELS.norm(target);
    }
}
