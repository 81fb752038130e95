package io.resolvent.problem.internal.general;

import io.resolvent.operator.Operator;
import io.resolvent.operator.Resolvent;
import io.resolvent.problem.internal.certificate.ResidualModel;

/** An inclusion whose F is the caller's operator. */
public class OperatorModel extends ResidualModel {
    private final Operator operator;
    private final double[] defaultStart;

    public OperatorModel(Resolvent resolvent, Operator operator, double[] defaultStart) {
        super(defaultStart.length, resolvent);
        this.operator = operator;
        this.defaultStart = defaultStart;
    }

    @Override
    protected void evaluate(double[] x, double[] out) {
        operator.apply(x, out);
    }

    @Override
    public double[] defaultStart() {
        return defaultStart.clone();
    }
}
