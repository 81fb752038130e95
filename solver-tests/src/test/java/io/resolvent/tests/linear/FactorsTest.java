package io.resolvent.tests.linear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.resolvent.linear.Matrix;
import io.resolvent.linear.internal.Cholesky;
import io.resolvent.linear.internal.Coupling;
import io.resolvent.linear.internal.FactorPlan;
import io.resolvent.linear.internal.Ldl;
import io.resolvent.linear.internal.ShiftedSolver;
import io.resolvent.tests.Fixtures;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ordering and the factorisations, against products written out here. */
class FactorsTest {
    /** A monotone matrix: the symmetric part is a Laplacian. With a skew part, no signs make it symmetric. */
    private static Matrix monotone(Random random, int n, double skew) {
        double[][] m = new double[n][n];
        for (int edge = 0; edge < 3 * n; edge++) {
            int i = random.nextInt(n);
            int j = random.nextInt(n);
            double weight = random.nextDouble();
            double turn = skew * random.nextGaussian();
            m[i][i] += weight;
            m[j][j] += weight;
            m[i][j] += turn - weight;
            m[j][i] -= turn + weight;
        }
        return Matrix.of(m);
    }

    private static long fill(int n, BiPredicate<Integer, Integer> adjacent) {
        Matrix pattern =
                Fixtures.each(n, n, (i, j) -> i.equals(j) || adjacent.test(i, j) || adjacent.test(j, i) ? 1 : 0);
        FactorPlan plan = FactorPlan.of(Coupling.of(pattern.storage()));
        assertEquals(n, plan.size());
        return plan.entries();
    }

    @Test
    void aTreeIsOrderedWithoutFill() {
        // In its own order this tree would fill in, since each parent comes before its children.
        assertEquals(199, fill(200, (parent, child) -> child > 0 && parent == (child - 1) / 3));
    }

    @Test
    void aGridFillsFarLessThanItsBand() {
        int side = 30;
        assertTrue(fill(side * side, (i, j) -> j - i == side || (j - i == 1 && j % side > 0)) < side * side * side / 2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1})
    void eachFactorSolvesItsShiftedSystem(double skew) {
        Random random = new Random(1);
        for (int n : new int[] {1, 2, 7, 40, 300, 900}) {
            Matrix m = monotone(random, n, skew);
            double[] x = Fixtures.gaussian(random, n);
            double[] right = Fixtures.minus(x, Fixtures.times(-2, Fixtures.times(m, x)));
            double[] bySparse = right.clone();
            Ldl ldl = new Ldl(FactorPlan.of(Coupling.of(m.storage())));
            assertEquals(-1, ldl.factor(2, Fixtures.each(n, i -> 1)));
            ldl.solve(bySparse);
            assertArrayEquals(x, bySparse, 1e-11);
            new ShiftedSolver(m.storage()).solve(2, right);
            assertArrayEquals(x, right, 1e-11);
        }
    }

    @Test
    void aCholeskyFactorFollowsItsVectorsAsTheyComeAndGo() {
        Random random = new Random(1);
        List<double[]> vectors = new ArrayList<>();
        Cholesky factor = Cholesky.growing(12);
        for (int change = 0; change < 100; change++) {
            if (vectors.size() == 12 || (vectors.size() > 1 && random.nextInt(3) == 0)) {
                int gone = random.nextInt(vectors.size());
                vectors.remove(gone);
                factor.remove(gone);
            } else {
                double[] added = Fixtures.gaussian(random, 30);
                double[] products = Fixtures.each(vectors.size(), i -> Fixtures.dot(vectors.get(i), added));
                factor.append(products, factor.reduce(products, Fixtures.dot(added, added)));
                vectors.add(added);
            }
            double[] x = Fixtures.gaussian(random, vectors.size());
            double[] right = Fixtures.times(
                    Fixtures.each(x.length, x.length, (i, j) -> Fixtures.dot(vectors.get(i), vectors.get(j))), x);
            factor.solve(right);
            assertArrayEquals(x, right, 1e-10);
        }
    }
}
