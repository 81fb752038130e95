package io.resolvent.problem.internal;

import static io.resolvent.kernel.internal.Active.KERNELS;

import io.resolvent.linear.internal.Storage;

/** ½‖Ax + c − b‖². */
final class SquaredLoss implements Loss {
    private final Storage matrix;
    private final boolean centres;
    private final double targetMean;
    private final double[] target;
    private final double[] residual;
    private double shift;

    SquaredLoss(Design design) {
        double[] b = design.target();
        matrix = design.matrix();
        centres = design.needsCentring();
        targetMean = design.hasIntercept() ? Design.mean(b, 0, b.length) : 0;
        target = design.hasIntercept() ? Design.centre(b, new double[b.length]) : b;
        residual = new double[b.length];
    }

    double[] target() {
        return target;
    }

    @Override
    public void evaluate(double[] x, double[] gradient) {
        if (centres) {
            matrix.apply(x, residual);
            shift = Design.mean(residual, 0, residual.length);
            KERNELS.addScaled(-1, target, Design.centre(residual, residual));
            matrix.applyAdjoint(residual, gradient);
        } else {
            matrix.leastSquaresGradient(x, target, residual, gradient);
        }
    }

    @Override
    public double value() {
        return KERNELS.dot(residual, residual) / 2;
    }

    @Override
    public double intercept() {
        return targetMean - shift;
    }

    @Override
    public double[] derivatives() {
        return residual;
    }

    @Override
    public double fenchelGap(double s, double xDotGradient) {
        return (1 - s) * (1 - s) * value();
    }

    @Override
    public double size() {
        return KERNELS.norm(target);
    }
}
