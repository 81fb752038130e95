package io.resolvent.auto;

import io.resolvent.method.Anderson;
import io.resolvent.method.DouglasRachford;
import io.resolvent.method.Iteration;
import io.resolvent.problem.Oracle;
import io.resolvent.problem.internal.AffineModel;

/**
 * Auto for a dense affine operator. It takes cheap steps until they have cost as much as factoring the matrix would, and
 * then factors it for Douglas–Rachford, which conditioning hurts far less. So the wrong guess costs at most double.
 */
final class Factoring implements Iteration {
    private final Oracle oracle;
    private final AffineModel model;
    private Iteration current;
    private boolean factored;

    Factoring(Oracle oracle, AffineModel model, Iteration cheap) {
        this.oracle = oracle;
        this.model = model;
        this.current = cheap;
    }

    @Override
    public void step(int k) {
        if (!factored && model.evaluations() > model.factorisationCost()) {
            factored = true;
            current = Anderson.around(DouglasRachford.plain()).start(oracle);
        }
        current.step(k);
    }

    @Override
    public double[] iterate() {
        return current.iterate();
    }

    @Override
    public double[] answer() {
        return current.answer();
    }
}
