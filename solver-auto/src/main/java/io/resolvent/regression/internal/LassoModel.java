package io.resolvent.regression.internal;

import io.resolvent.operator.Prox;
import io.resolvent.operator.Resolvent;
import io.resolvent.problem.internal.Factorable;
import io.resolvent.problem.internal.Saddle;

/** A regression with the squared loss, which has more to offer than any other. */
public final class LassoModel extends RegressionModel implements Saddle.Form, Factorable {
    public LassoModel(Design design, Penalty penalty) {
        super(design, penalty);
    }

    private double[] target() {
        return new SquaredLoss(design, new Passes(design.scaled())).target();
    }

    @Override
    public Saddle saddle() {
        return Saddle.leastSquares(design.map(), design.norm(), target(), penalty);
    }

    @Override
    public Resolvent forwardResolvent() {
        return Prox.leastSquares(design.map(), target());
    }

    @Override
    public long factorisationCost() {
        return Factorable.costOfLeastSquares(design.map());
    }
}
