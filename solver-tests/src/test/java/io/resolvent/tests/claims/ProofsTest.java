package io.resolvent.tests.claims;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.resolvent.tests.Fixtures;
import io.resolvent.tests.Run;
import io.resolvent.tests.Slow;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is called proved must converge when it is run. */
class ProofsTest {
    private static final String TSENG = "y = J(x[k] - s*F(x[k]), s)\nx[k+1] = y - s*(F(y) - F(x[k]))\n";

    @TempDir
    Path folder;

    private Run prove(String parameters, String start, String step, String answer) {
        Wrong.write(
                folder,
                "a.toml",
                "[algorithm.a]\nparameters = { " + parameters + " }\nstart = '''\n" + start + "\n'''\nstep = '''\n"
                        + step + "\n'''\n" + (answer.isEmpty() ? "" : "answer = '" + answer + "'\n"));
        return Wrong.run(folder, "prove --plugin a.toml --method a");
    }

    @ParameterizedTest
    @ValueSource(strings = {"min(0.5/L, 3)", "0.5/L + (L - 1)*(L - 2)", "0.5/L^2", "0.5*L", "max(0.5/L, 0.1)"})
    void aStepThatIsAnotherAtEachLIsRefused(String step) {
        prove("s = '" + step + "'", "", TSENG, "").refuses("another method at each L");
    }

    @Test
    void aProofSaysForWhichLAndForWhichSets() {
        assertFalse(prove("s = 'L/(2*L^2)'", "", TSENG, "").exits(0).out().contains("L = 1"));
        Fixtures.assertContains(prove("s = 0.5", "", TSENG, "").exits(0).out(), "with L = 1");
        Fixtures.assertContains(
                prove("s = '0.5/L'", "", TSENG.replace("J(", "P(").replace(", s)", ")"), "")
                        .exits(0)
                        .out(),
                "normal cone");
    }

    @Test
    void aMethodThatRoundingTakesFromItsRowsIsRefused() {
        prove("s = '0.5/L'", "", "u = x[k] + 1e17*x[k]\nw = u - 1e17*x[k]\n" + TSENG.replace("x[k]", "w"), "")
                .refuses("departs");
    }

    @Test
    void aVectorThatRunsAwayUnreadIsRefused() {
        prove("s = '0.5/L'", "", TSENG + "z[k] = 3*y - 2*z[k-1]", "y + (z[k] - z[k])")
                .refuses("feeds on itself");
    }

    @Test
    void aFirstValueThatNeedNotBeFiniteIsRefused() {
        prove(
                        "s = '0.4/L'",
                        "y[0] = x[1]/norm(x[1])",
                        "y[k] = J(x[k] - s*F(y[k-1]), s)\nx[k+1] = J(x[k] - s*F(y[k]), s)",
                        "")
                .refuses("norm");
    }

    /** The formulas are near methods that converge, so that many are certified, and many are not. */
    private static String randomFormula(Random random) {
        Function<List<String>, String> any = choices -> choices.get(random.nextInt(choices.size()));
        DoubleFunction<String> upTo = most -> String.format(Locale.ROOT, "%.2f", random.nextDouble(0.05, most));
        String start = any.apply(List.of(
                "c = s",
                "d = 5\ng(u) = u*d\nc = g(s)",
                "d = 1\ng(u) = u*d\nc = g(s)",
                "c = 9*s\nc = c/9",
                "c = s\nx[1] = J(x[1], c)",
                "c = max(s, 0.01)"));
        String step = any.apply(List.of("", "d = 0.2\n")) + "h(a, b) = a + " + upTo.apply(0.3) + "*(a - b)\nw = "
                + any.apply(List.of("x[k]", "h(x[k], x[k-1])")) + "\n"
                + any.apply(List.of(
                        "y = J(w - c*F(w), c)\nx[k+1] = y - c*(F(y) - F(w))",
                        "y = J(w - c*(2*F(x[k]) - F(x[k-1])), c)\nx[k+1] = y",
                        "y[k] = J(w - c*F(y[k-1]), c)\nx[k+1] = y[k] - c*(F(y[k]) - F(y[k-1]))"));
        String answer = any.apply(List.of("", "", "x[k+1]", "z", "z"));
        String weight = upTo.apply(3);
        return "[algorithm.a]\nparameters = { s = '" + upTo.apply(0.6) + "/L' }\nstart = '''\n" + start
                + "\n'''\nstep = '''\n" + step
                + (answer.equals("z") ? "\nz[k] = " + weight + "*y + (1 - " + weight + ")*z[k-1]" : "") + "\n'''\n"
                + (answer.isEmpty() ? "" : "answer = '" + answer + "'\n");
    }

    /** F turns, as the hardest monotone maps do, and has a kink. Its L is exact, and (1, 2) solves it. */
    private static String family(double lipschitz) {
        return "[family.turn]\nsizes = [2]\ndefine = '''\nL = " + lipschitz
                + "\nF(x) = L*([[0, 0.9], [-0.9, 0]]*(x - [1, 2]) + 0.1*max(x - [1, 2], 0))\nP(v) = box(v, -9, 1e9)\nstart = [4, -3]\n'''\n";
    }

    @Test
    void whatIsCertifiedConvergesAtThreeValuesOfL() {
        Random random = new Random(36);
        int certified = 0;
        int trials = 30;
        for (int trial = 0; trial < trials; trial++) {
            String formula = randomFormula(random);
            Wrong.write(folder, "a.toml", formula);
            if (Wrong.run(folder, "prove --plugin a.toml --method a --class monotone")
                            .status()
                    == 0) {
                certified++;
                for (double lipschitz : new double[] {0.001, 1, 1000}) {
                    Wrong.write(folder, "f.toml", family(lipschitz));
                    JsonNode answer = Wrong.solve(folder, "turn --plugin a.toml --plugin f.toml --method a --tol 1e-9");
                    assertArrayEquals(
                            new double[] {1, 2},
                            Fixtures.vector(answer.get("x")),
                            1e-6,
                            formula + "at L = " + lipschitz);
                }
            }
        }
        assertTrue(certified >= 5 && certified < trials, certified + " were certified");
    }

    @Test
    void aCertificateForADottedNameIsReadBack() throws IOException {
        Wrong.run(folder, "prove --plugin dotted-name.toml --method alg3.1 --out kept.json")
                .exits(0);
        Wrong.run(folder, "prove --check kept.json").exits(0);
        // As release 8160b56 wrote it, with a comment that it allowed.
        Path kept = folder.resolve("kept.json");
        String older = Files.readString(kept)
                .replace("\\\"alg3.1\\\"", "alg3.1")
                .replace("F(z), lambda)", "F(z), lambda) % 2");
        assertNotEquals(Files.readString(kept), older);
        Files.writeString(kept, older);
        Wrong.run(folder, "prove --check kept.json").exits(0);
    }

    @Test
    void aCertificateUnderABuiltInNameIsRefused() {
        Wrong.run(folder, "prove --check renamed-certificate.json").refuses("is taken");
    }

    @Slow
    @Test
    void aCertificateThatWouldTakeHoursIsRefused() throws IOException {
        Random random = new Random(1);
        int states = 60;
        Supplier<String> fraction = () -> new BigInteger(3000, random) + "/" + new BigInteger(3000, random).setBit(0);
        List<List<String>> q = IntStream.range(0, states)
                .mapToObj(i -> (List<String>) new ArrayList<String>())
                .toList();
        for (int i = 0; i < states; i++) {
            for (int j = 0; j < states; j++) {
                q.get(i).add(j < i ? q.get(j).get(i) : j == i ? "1000000" : fraction.get());
            }
        }
        Function<Integer, List<String>> last = length -> IntStream.range(0, length)
                .mapToObj(j -> j == length - 1 ? "1" : "0")
                .toList();
        Fixtures.writeJson(
                folder.resolve("huge.json"),
                Map.of(
                        "F",
                        "zero",
                        "A",
                        "monotone",
                        "states",
                        states,
                        "window",
                        1,
                        "calls",
                        List.of(Map.of("op", "J", "arg", last.apply(states), "step", "1")),
                        "next",
                        Collections.nCopies(states, last.apply(states + 1)),
                        "Q",
                        q,
                        "sigma",
                        List.of(),
                        "tau",
                        List.of()));
        Run.jar(folder, "prove", "--check", "huge.json").refuses("to be checked in");
    }

    @Test
    void aStepThatBreaksDownAtASolutionHasConverged() throws IOException {
        assertEquals(
                "converged",
                Wrong.solve(folder, "corner --plugin at-a-solution.toml --method pc --stop iterations:50")
                        .get("status")
                        .asText());
        Wrong.run(folder, "run at-a-solution.toml --untimed --out out").exits(0);
        assertEquals(
                "converged",
                Fixtures.rows(folder.resolve("out/solves.csv")).get(0).get("status"));
    }

    /** The extragradient method needs that of A, and diverges on some other. */
    @Test
    void challengeKeepsToSubdifferentialsWhenAsked() {
        Wrong.write(
                folder,
                "a.toml",
                "[algorithm.a]\nstep = '''\ny = J(x[k] - 0.9/L*F(x[k]), 0.9/L)\nx[k+1] = J(x[k] - 0.9/L*F(y), 0.9/L)\n'''\n");
        Wrong.run(folder, "challenge --plugin a.toml --method a").exits(1);
        Fixtures.assertContains(
                Wrong.run(folder, "challenge --plugin a.toml --method a --subdifferential")
                        .exits(0)
                        .out(),
                "a subdifferential A");
    }

    @Slow
    @Test
    void thePlotNamesTheKeysThatItHoldsFixed() throws IOException {
        Wrong.run(folder, "prove --method tseng-relaxed:rho=0.5 --plot plot.svg")
                .exits(0);
        Fixtures.assertContains(Files.readString(folder.resolve("plot.svg")), "rho=0.5");
    }
}
