package io.resolvent.problem.internal;

import io.resolvent.operator.Prox;
import io.resolvent.operator.Resolvent;

/** A regression with the squared loss, which has more to offer than the logistic one. */
public final class LassoModel extends RegressionModel implements Saddle.Form, Factorable {
    public LassoModel(Design design, Penalty penalty) {
        super(design, penalty);
    }

    private double[] target() {
        return ((SquaredLoss) plain()).target();
    }

    @Override
    public Saddle saddle() {
        return Saddle.leastSquares(design().map(), design().norm(), target(), penalty());
    }

    @Override
    public Resolvent forwardResolvent() {
        return Prox.leastSquares(design().map(), target());
    }

    @Override
    public long factorisationCost() {
        return LeastSquaresModel.costOfFactoring(design().map());
    }
}
