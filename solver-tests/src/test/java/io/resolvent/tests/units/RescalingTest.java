package io.resolvent.tests.units;

import static io.resolvent.tests.Fixtures.using;
import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.resolvent.auto.Auto;
import io.resolvent.solve.Result;
import io.resolvent.solve.Solver;
import io.resolvent.tests.method.EveryMethod;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Units and starts may cost a method its answer, but must never change what converged means. */
class RescalingTest {
    private static final int SEEDS = Integer.getInteger("resolvent.seeds", 20);

    static Stream<String> kinds() {
        return Planted.KINDS.keySet().stream();
    }

    private static Planted planted(String kind, int seed) {
        return Planted.KINDS.get(kind).apply(new Random(new SplittableRandom(seed).nextLong()));
    }

    private static Result solve(Solver.Configured solver, Planted planted, int seed) {
        return (seed % 2 == 0 ? solver : solver.startingAt(planted.start())).solve(planted.problem());
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void autoGivesTheSameAnswerInAnyUnits(String kind) {
        assertAll(IntStream.range(0, SEEDS).mapToObj(seed -> () -> {
            Planted planted = planted(kind, seed);
            Result result = solve(Auto.solver().maxIterations(50_000), planted, seed);
            assertTrue(result.converged(), "seed " + seed + ": " + result);
            assertAll("seed " + seed, () -> planted.check().accept(result));
        }));
    }

    @ParameterizedTest
    @MethodSource("kinds")
    void noMethodConvergesToAWrongAnswer(String kind) {
        AtomicInteger checked = new AtomicInteger();
        assertAll(IntStream.range(0, SEEDS / 5 + 2).mapToObj(seed -> () -> {
            Planted planted = seed < SEEDS / 5
                    ? planted(kind, seed)
                    : Planted.KINDS.get(kind).apply(new Planted.Mild(seed));
            for (String method : EveryMethod.on(planted.problem())) {
                Result result = solve(
                        using(method).maxIterations(checked.get() == 0 && seed >= SEEDS / 5 ? 100_000 : 2000),
                        planted,
                        seed);
                if (result.converged()) {
                    checked.addAndGet(method.equals("auto") ? 0 : 1);
                    assertAll(method + ", seed " + seed, () -> planted.check().accept(result));
                }
            }
        }));
        assertTrue(checked.get() > 0, "no named method converged, so nothing was checked");
    }
}
