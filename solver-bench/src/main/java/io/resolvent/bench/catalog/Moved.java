package io.resolvent.bench.catalog;

import io.resolvent.bench.support.Require;
import io.resolvent.bench.support.Vectors;
import io.resolvent.operator.ConvexSet;
import io.resolvent.operator.Resolvent;
import io.resolvent.problem.Game;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Problem;
import io.resolvent.problem.internal.Model;
import io.resolvent.regression.Regression;
import java.util.Arrays;

/** Moves a problem by the same amount in each coordinate, so that a pull towards the origin is no longer one towards the solution. */
public final class Moved {
    private Moved() {}

    public static double[] by(double shift, double[] x) {
        return Arrays.stream(x).map(entry -> entry + shift).toArray();
    }

    /** Whether the unknowns are the user's own, with no dual part and no change of units. */
    public static boolean canBe(Problem problem) {
        if (!(problem instanceof Inclusion || problem instanceof Regression || problem instanceof Game)) {
            return false;
        }
        Model model = problem.open(null);
        double[] ones = Vectors.filled(model.dimension(), 1);
        return Arrays.equals(model.solution(ones), ones);
    }

    /** The inclusion 0 ∈ A(x − c) + F(x − c). One thread at a time may solve it. */
    public static Problem by(double shift, Problem problem) {
        if (shift == 0) {
            return problem;
        }
        Require.that(
                canBe(problem), "this problem cannot be shifted, since methods work on its parts or in other units");
        Model model = problem.open(null);
        double[] ones = Vectors.filled(model.dimension(), 1);
        double[] back = new double[ones.length];
        Resolvent own = model.definition();
        Resolvent moved = own.translated(Vectors.filled(ones.length, shift)).fresh();
        ConvexSet set = (x, out) -> moved.apply(1, x, out);
        Inclusion inclusion = Inclusion.of(own instanceof ConvexSet ? set : moved, (x, out) -> {
                    Vectors.mix(1, x, -shift, ones, back);
                    model.forward(back, out);
                })
                .withStructure(problem.structure())
                .withMonotonicity(problem.monotonicity())
                .withDefaultStart(by(shift, model.defaultStart()));
        inclusion = problem.isLipschitz() ? inclusion : inclusion.onlyLocallyLipschitz();
        return problem.lipschitz().isPresent()
                ? inclusion.withLipschitz(problem.lipschitz().getAsDouble())
                : inclusion;
    }
}
