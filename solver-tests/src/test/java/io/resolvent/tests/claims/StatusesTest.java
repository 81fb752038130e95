package io.resolvent.tests.claims;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.resolvent.linear.Matrix;
import io.resolvent.method.Fista;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Problem;
import io.resolvent.problem.Split;
import io.resolvent.regression.Lasso;
import io.resolvent.solve.Result;
import io.resolvent.solve.Solver;
import io.resolvent.solve.Status;
import io.resolvent.tests.Fixtures;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A status is a promise, and a file is read as what it is. */
class StatusesTest {
    @TempDir
    Path folder;

    private String statusOfProgram(String rowType, double bound, String column) throws IOException {
        String text = Files.readString(Wrong.FOLDER.resolve("rounding-row.qps"))
                .replace(" L now", " " + rowType + " now")
                .replace("-6.938893903907228e-18", Double.toString(bound));
        Wrong.write(folder, "p.qps", text.replace("RHS\n", column + "RHS\n"));
        return Wrong.solve(folder, "qp --data p.qps --max-iterations 5000")
                .get("status")
                .asText();
    }

    @ParameterizedTest
    @CsvSource({"L, -7e-18, converged", "G, 2e-16, converged", "E, -7e-18, converged", "L, -1e-9, infeasible"})
    void aRowMustMissByMoreThanRounding(String type, double bound, String status) throws IOException {
        assertEquals(status, statusOfProgram(type, bound, ""));
        assertEquals(status, statusOfProgram(type, bound, type.equals("G") ? " slack now -1\n" : " slack now 1\n"));
    }

    @Test
    void setsThatRoundingHasPartedAreNotApart() {
        Wrong.write(folder, "one.csv", "1\n");
        UnaryOperator<String> status = bound -> Wrong.solve(
                        folder,
                        "split --matrix one.csv --domain box:0,1 --range box:-inf," + bound + " --max-iterations 5000")
                .get("status")
                .asText();
        assertNotEquals("infeasible", status.apply("-7e-18"));
        assertEquals("infeasible", status.apply("-1e-6"));
    }

    /** Mᵀd = 0 and ⟨q, d⟩ < 0 for d = (1, 1, 1, 0), in any units. */
    @Test
    void aComplementarityProblemWithoutASolutionIsFoundOutInAnyUnits() {
        Random random = new Random(1);
        double[][] m = {{200, -40, -160, -1280}, {40, 0, -40, 0}, {-240, 40, 200, 1280}, {-1280, 0, 1280, 10240}};
        double[] q = {366.4, 80, -560, -2560};
        for (int trial = 0; trial < 20; trial++) {
            double[] units = Fixtures.each(4, i -> Math.scalb(1.0, random.nextInt(7) - 3));
            Problem problem = Inclusion.complementarity(
                    Fixtures.each(4, 4, (i, j) -> units[i] * m[i][j] * units[j]),
                    Fixtures.each(4, i -> units[i] * q[i]));
            assertEquals(
                    Status.INFEASIBLE,
                    Fixtures.using("auto").maxIterations(20_000).solve(problem).status());
        }
    }

    @Test
    void aNewProblemSeesTheEntriesAsTheyAreNow() {
        double[] entries = {2, 0, 0, 2};
        Matrix matrix = Matrix.rowMajor(2, 2, entries);
        List<Supplier<Problem>> problems = List.of(
                () -> Inclusion.affine(Sets.everything(), matrix, new double[] {-4, -4}),
                () -> Inclusion.leastSquares(Sets.everything(), matrix, new double[] {4, 4}),
                () -> Split.of(Sets.everything(), matrix, Sets.point(new double[] {4, 4})));
        for (double diagonal : new double[] {2, 4}) {
            entries[0] = entries[3] = diagonal;
            problems.forEach(problem -> assertArrayEquals(
                    new double[] {4 / diagonal, 4 / diagonal},
                    Fixtures.solved(Fixtures.using("tseng").solve(problem.get())),
                    1e-4));
        }
    }

    @Test
    void anEstimatedLDoesNotDependOnTheStoppingRule() throws IOException {
        Wrong.run(folder, "run two-rules.toml --untimed --out out").exits(0);
        // In this method y is the next iterate, so the two rules are one.
        List<Map<String, String>> rows = Fixtures.rows(folder.resolve("out/solves.csv"));
        assertEquals(rows.get(2).get("iterations"), rows.get(1).get("iterations"));
        rows.forEach(row -> assertEquals(row.get("norm(F(x[k+1]))"), row.get("norm(F(y))")));
    }

    @Test
    void levelsAreMergedOrKeptApartAsAsked() {
        Function<String, Integer> columns =
                choice -> Wrong.solve(folder, "lasso --data levels.csv --intercept --lambda 0.001 --levels " + choice)
                        .get("x")
                        .size();
        assertEquals(1, columns.apply("merged"));
        assertTrue(columns.apply("exact") > 1);
        Wrong.write(folder, "t.csv", "g,y\nＡ,1\nA.,2\nb,0\nb,1\nb,1\n");
        Wrong.run(folder, "solve lasso --data t.csv --lambda 1").refuses("one category or two");
        Wrong.run(folder, "solve game --matrix M.csv --levels exact").refuses("does not apply");
    }

    @Test
    void aBoundOnAMisspeltColumnIsRefused() throws IOException {
        Wrong.write(
                folder,
                "p.qps",
                Files.readString(Wrong.FOLDER.resolve("rounding-row.qps")).replace("FR b u2", "UP b U2 0.5"));
        Wrong.run(folder, "solve qp --data p.qps").refuses("may be meant for 'u2'");
    }

    @Test
    void twoDistanceFactorsThatDifferAreRefused() throws IOException {
        Wrong.write(
                folder,
                "a_net.tntp",
                "<DISTANCE FACTOR> 1\n" + Files.readString(Wrong.FOLDER.resolve("distance-factor_net.tntp")));
        Files.copy(Wrong.FOLDER.resolve("distance-factor_trips.tntp"), folder.resolve("a_trips.tntp"));
        Wrong.run(folder, "solve traffic --data a_net.tntp").refuses("differs");
    }

    private static TIFFField tag(Path file, int number) throws IOException {
        ImageReader reader = ImageIO.getImageReadersByFormatName("tiff").next();
        try (var stream = ImageIO.createImageInputStream(file.toFile())) {
            reader.setInput(stream);
            return TIFFDirectory.createFromMetadata(reader.getImageMetadata(0)).getTIFFField(number);
        }
    }

    @Test
    void aPaletteWithAlphaGivesItsColours() throws IOException {
        Path file = Wrong.FOLDER.resolve("palette-alpha.tif");
        Raster indices = ImageIO.read(file.toFile()).getRaster();
        TIFFField map = tag(file, BaselineTIFFTagSet.TAG_COLOR_MAP);
        double[] expected = Fixtures.each(
                3 * indices.getWidth() * indices.getHeight(),
                k -> map.getAsInt(256 * (k % 3)
                                + indices.getSample(k / 3 % indices.getWidth(), k / 3 / indices.getWidth(), 0))
                        / 65535.0);
        assertArrayEquals(
                expected,
                Fixtures.vector(Wrong.solve(folder, "denoise --data palette-alpha.tif --color --lambda 0")
                        .get("x")),
                0.004);
    }

    private static double[] samples(Path file) throws IOException {
        Raster raster = ImageIO.read(file.toFile()).getRaster();
        return raster.getSamples(0, 0, raster.getWidth(), raster.getHeight(), 0, (double[]) null);
    }

    @Test
    void denoisingInPlaceLosesNothing() throws IOException {
        Path scan = Files.write(folder.resolve("own.tif"), Files.readAllBytes(Wrong.FOLDER.resolve("scan.tif")));
        double[] before = samples(scan);
        Wrong.run(folder, "solve denoise --data own.tif --lambda 0.01 --out own.tif")
                .exits(0);
        assertArrayEquals(before, samples(scan), 0.05);
        Wrong.run(folder, "solve denoise --data own.tif --lambda 0.01 --out own.png")
                .refuses("far outside");
        Files.write(scan, Files.readAllBytes(Wrong.FOLDER.resolve("palette-alpha.tif")));
        Wrong.run(folder, "solve denoise --data own.tif --lambda 0.01 --out own.tif")
                .refuses("transparency");
    }

    /**
     * Column j is the unit vector j, but the last is the first plus 1e-7 of its own. The columns span all rows but one, so the
     * least loss is ½, and a fit that ignores the last column has 1. The support is too large to factor.
     */
    @ParameterizedTest
    @CsvSource({"1e-7, false", "0.5, true"})
    void aSmallGradientDoesNotCertifyALargeIllConditionedFit(double own, boolean mustConverge) {
        int n = 3200;
        int[] columns = IntStream.rangeClosed(0, n).map(k -> Math.min(k, n - 1)).toArray();
        int[] rows = IntStream.rangeClosed(0, n)
                .map(k -> k < n - 1 ? k : k == n ? n - 1 : 0)
                .toArray();
        double[] entries = Fixtures.each(n + 1, k -> k == n ? own : 1);
        Matrix a = Matrix.sparse(n + 1, n, rows, columns, entries);
        double[] b = Fixtures.each(n + 1, i -> 1);
        Result result = Solver.using(Fista.plain()).maxIterations(3000).solve(Lasso.of(a, b, 0));
        assertTrue(result.converged() || !mustConverge, result::toString);
        assertTrue(!result.converged() || result.objective().orElseThrow() < 0.5 + 1e-6, result::toString);
    }
}
