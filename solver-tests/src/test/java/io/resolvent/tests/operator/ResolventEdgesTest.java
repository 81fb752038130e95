package io.resolvent.tests.operator;

import static io.resolvent.tests.Fixtures.assertRefused;
import static io.resolvent.tests.Fixtures.resolve;
import static io.resolvent.tests.Fixtures.vector;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.resolvent.linear.Matrix;
import io.resolvent.operator.ConvexSet;
import io.resolvent.operator.Prox;
import io.resolvent.operator.Sets;
import io.resolvent.tests.Fixtures;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("both-paths")
class ResolventEdgesTest {
    @Test
    void pointsInsideAreUnchanged() {
        assertArrayEquals(vector(0.1, -0.2), resolve(Sets.l1Ball(1), 1, 0.1, -0.2));
        assertArrayEquals(vector(0.3, 0.4), resolve(Sets.ball(1), 1, 0.3, 0.4));
        assertArrayEquals(vector(0, 0), resolve(Sets.ball(1), 1, 0, 0));
    }

    @Test
    void theSimplexIsReachedFromInsideAndFromAfar() {
        assertArrayEquals(vector(2.0 / 3, 1.0 / 6, 1.0 / 6), resolve(Sets.simplex(), 1, 0.5, 0, 0), 1e-15);
        assertArrayEquals(vector(1, 0, 0), resolve(Sets.simplex(), 1, 1e17, 0, 0), 0);
        assertArrayEquals(vector(0.6, 0.8), resolve(Sets.ball(1), 1, 3e200, 4e200), 1e-15);
    }

    @Test
    void theL1BallWorksInPlace() {
        double[] x = {-3, 1};
        Sets.l1Ball(1).project(x, x);
        assertArrayEquals(vector(-1, 0), x, 0);
    }

    @Test
    void degenerateSetsGiveNumbers() {
        assertArrayEquals(vector(0, 0, 2.4, 3.2), resolve(Prox.groupL21(1, 2, 2), 1, 0, 0, 3, 4), 1e-15);
        for (ConvexSet origin : List.of(Sets.ball(0), Sets.l1Ball(0), Sets.ball(0, new double[2]))) {
            assertArrayEquals(vector(0, 0), resolve(origin, 1, 3, -4), 0);
            assertArrayEquals(vector(0, 0), resolve(origin, 1, 0, 0), 0);
        }
        assertArrayEquals(
                vector(3, -4), resolve(Sets.box(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY), 1, 3, -4));
    }

    @Test
    void aPolyhedronMayRepeatAndPinchItsConstraints() {
        Matrix q = Matrix.of(vector(1, 1), vector(2, 2), vector(-1, -1), vector(0, 0), vector(1, 0));
        assertArrayEquals(vector(0.25, 0.75), resolve(Sets.polyhedron(q, vector(1, 2, -1, 0, 0.25)), 1, 5, 5), 1e-14);
    }

    @Test
    void emptySetsAreRefused() {
        assertRefused("empty", () -> Sets.box(1, 0));
        assertRefused("radius", () -> Sets.ball(-1));
        assertRefused("radius", () -> Sets.l1Ball(-1));
        assertRefused("contradict", () -> Sets.polyhedron(Matrix.of(vector(1, 1), vector(-1, -1)), vector(0, -1)));
        assertRefused("contradict", () -> Sets.affine(Matrix.of(vector(1, 1), vector(2, 2)), vector(1, 3)));
        assertRefused("empty", () -> Sets.halfSpace(vector(0, 0), -1));
    }

    @Test
    void aProjectionsBitsDoNotDependOnTheOneBefore() {
        Random random = new Random(1);
        for (ConvexSet set : List.of(Sets.simplex(), Sets.l1Ball(3))) {
            ConvexSet used = set.fresh();
            for (int trial = 0; trial < 3000; trial++) {
                double[] x = Fixtures.times(
                        Math.pow(10, random.nextInt(3) * (random.nextInt(9) - 4) / 2.0), Fixtures.gaussian(random, 21));
                x[0] = trial % 100 == 99 ? Double.NaN : x[0];
                double[] found = Fixtures.resolve(used, 1, x);
                if (Double.isNaN(x[0])) {
                    assertTrue(Double.isNaN(Fixtures.norm(found)));
                } else {
                    double[] first = new double[x.length];
                    set.fresh().project(x, first);
                    assertArrayEquals(first, found);
                }
            }
        }
    }
}
