package io.resolvent.tests.solve;

import static io.resolvent.tests.Fixtures.using;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Family;
import io.resolvent.problem.Problem;
import io.resolvent.solve.Solver;
import io.resolvent.tests.method.EveryMethod;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SharingTest {
    static Stream<String> families() {
        return Catalog.builtIn().families().stream().map(Family::name);
    }

    @ParameterizedTest
    @MethodSource("families")
    void threadsThatShareAMethodAndAProblemGetTheBitsOfOneAlone(String name) throws Exception {
        Family family = Catalog.builtIn().family(name);
        String smallest = family.sizes().get(0);
        String size = family.sizes().size() == 1 ? smallest : smallest.contains("x") ? "20x30" : "12";
        ExecutorService pool = Executors.newFixedThreadPool(4);
        try {
            for (String method : EveryMethod.on(family.create(size, 1))) {
                Solver.Configured solver = using(method).maxIterations(40);
                double[] alone = solver.solve(family.create(size, 1)).solution();
                Problem shared = family.create(size, 1);
                Callable<double[]> solve = () -> solver.solve(shared).solution();
                for (Future<double[]> answer : pool.invokeAll(Collections.nCopies(4, solve))) {
                    assertArrayEquals(alone, answer.get(), method);
                }
            }
        } finally {
            pool.shutdown();
        }
    }
}
