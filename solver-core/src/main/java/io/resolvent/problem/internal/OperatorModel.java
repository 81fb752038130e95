package io.resolvent.problem.internal;

import io.resolvent.operator.Operator;
import io.resolvent.operator.Resolvent;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An inclusion whose F is the caller's operator, or zero. */
public class OperatorModel extends ResidualModel {
    private final @Nullable Operator operator;
    private final double[] defaultStart;

    public OperatorModel(Resolvent resolvent, @Nullable Operator operator, double[] defaultStart) {
        super(defaultStart.length, resolvent);
        this.operator = operator;
        this.defaultStart = defaultStart;
    }

    @Override
    protected void evaluate(double[] x, double[] out) {
        if (operator == null) {
            Arrays.fill(out, 0);
        } else {
            operator.apply(x, out);
        }
    }

    @Override
    public double[] defaultStart() {
        return defaultStart.clone();
    }

    @Override
    public boolean hasNoForward() {
        return operator == null;
    }
}
