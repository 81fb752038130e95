package io.resolvent.tests.data;

import static io.resolvent.tests.Fixtures.CASES;
import static io.resolvent.tests.Fixtures.assertContains;
import static io.resolvent.tests.Fixtures.assertRefused;
import static io.resolvent.tests.Fixtures.data;
import static io.resolvent.tests.Fixtures.entries;
import static io.resolvent.tests.Fixtures.vector;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.resolvent.bench.data.Inputs;
import io.resolvent.bench.data.values.Dialect;
import io.resolvent.bench.support.Json;
import io.resolvent.linear.Matrix;
import io.resolvent.tests.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Other people's files. Shapes and values are from their notes of origin, and optima from other solvers. */
class PublicDataTest {
    /** Rows and columns, then any leading entries by rows; or the cause of refusal. */
    private static final String EXPECTED = """
        tables/diabetes.data 442 11
        tables/prostate.data 97 10
        tables/golub.csv 38 3052
        tables/winequality-red.csv 1599 12 7.4 0.7
        tables/winequality-red-decimal-comma.csv 1599 13
        libsvm/heart_scale 270 13
        libsvm/a1a 1605 119
        libsvm/agaricus.txt.test 1611 126
        libsvm/sample_libsvm_data.txt 100 692
        libsvm/svmlight_invalid.txt python
        mtx/illc1033.mtx.gz 1033 320
        mtx/illc1033_rhs1.mtx.gz 1033 1
        mtx/well1033.mtx.gz 1033 320
        mtx/well1033_rhs1.mtx.gz 1033 1
        mtx/LFAT5.mtx 14 14
        mtx/west0067.mtx 67 67
        mtx/lp_afiro.mtx 27 51
        mtx/karate.mtx 34 34 0 1 1
        mtx/lp_afiro_structure.mtx 27 51
        mtx/matrix_int32.mtx 7 7
        mtx/skew_fp64.mtx finite
        mtx/skew_int32.mtx 6 6
        mtx/full.mtx 3 3 0.646
        mtx/full_symmetric.mtx 4 4
        mtx/complex.mtx complex
        mtx/nist_ex1.mtx 5 5 1 0 0 6 0 0 10.5
        mtx/nist_ex1_freeformat.mtx 5 5 1 0 0 6 0 0 10.5
        mtx/array_skew-symmetric.mtx 3 3 0 -22 -33 22 0 -44 33 44 0
        mtx/matrix_coordinate_real_skew-symmetric.mtx diagonal
        mtx/matrix_array_integer_general.mtx 3 2 1 11 2 22 3 33
        mtx/matrix_coordinate_complex_general.mtx complex
        mtx/windows_newlines.mtx 3 3 1 0 0 0 1 0 0 0 1
        npy/data_float64_2x3_corder.npy 2 3 0 1 2 3 4 5
        npy/data_float64_2x3_forder.npy 2 3 0 2 4 1 3 5
        npy/data_float32_2x3_corder.npy 2 3 0 1 2 3 4 5
        npy/data_float32_2x3_forder.npy 2 3 0 2 4 1 3 5
        npy/data_int32_2x3_corder.npy 2 3 0 1 2 3 4 5
        npy/data_int64_2x3_forder.npy 2 3 0 2 4 1 3 5
        npy/data_float64_6x1_corder.npy 6 1 0 1 2 3 4 5
        npy/nans_inf.npy finite
        npy/example_f64_big_endian_standard.npy 3-D
        npy/example_f64_big_endian_fortran.npy 3-D
        npy/example_f64_little_endian_standard.npy 3-D
        npy/10-float64.npy 10 1 234 19 229 195 180 130 98 134 105 206
        npy/10-float16.npy 10 1 181 89 22 19 217 22 85 97 81 156
        npy/10-complex128.npy complex
        npy/65x65-int16.npy 65 65 40 123 219
        npy/win64python2.npy 2 1 1 1
        images/camera.png 512 512
        """;

    static Stream<String> files() {
        return EXPECTED.lines();
    }

    static Stream<JsonNode> optima() throws IOException {
        return Json.MAPPER.readTree(CASES.resolve("optima.json").toFile()).valueStream();
    }

    @ParameterizedTest
    @MethodSource("files")
    void eachFileIsReadOrRefused(String line) {
        String[] words = line.split(" ", -1);
        Path file = data().resolve(words[0]);
        Inputs inputs = new Inputs(Dialect.DETECT, note -> {});
        if (words.length == 2) {
            assertRefused(words[1], () -> inputs.matrix(file));
            return;
        }
        Matrix matrix = inputs.matrix(file);
        assertArrayEquals(
                Arrays.stream(words).skip(1).mapToDouble(Double::parseDouble).toArray(),
                DoubleStream.concat(DoubleStream.of(matrix.rows(), matrix.columns()), Arrays.stream(entries(matrix)))
                        .limit(words.length - 1)
                        .toArray(),
                0);
    }

    @ParameterizedTest
    @MethodSource("optima")
    void eachOptimumIsReached(JsonNode optimum) {
        Path data = data();
        boolean bracketed = !optimum.has("objective");
        Stream<Object> options = Arrays.stream(optimum.get("solve").asText().split(" ", -1))
                .map(word -> word.contains("/") ? data.resolve(word) : word);
        JsonNode answer = Run.of(Stream.of(
                                Stream.of("solve"), options, Stream.of("--json", "--tol", bracketed ? "1e-6" : "1e-10"))
                        .flatMap(part -> part)
                        .toArray())
                .json();
        if (bracketed) {
            double objective = answer.get("objective").asDouble();
            assertTrue(objective >= optimum.get("objective_at_least").asDouble()
                    && objective * (1 - 1e-6)
                            <= optimum.get("objective_at_most").asDouble());
        }
        for (String key : List.of("objective", "lambda", "intercept")) {
            if (optimum.has(key)) {
                assertEquals(
                        optimum.get(key).asDouble(),
                        answer.get(key).asDouble(),
                        1e-8 * Math.abs(optimum.get(key).asDouble()),
                        key);
            }
        }
        if (optimum.has("x")) {
            assertArrayEquals(vector(optimum.get("x")), vector(answer.get("x")), 1e-7);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "avgt-lf.csv",
                "decimal-comma-thrpt.csv",
                "v1.21-sample-histogram.json",
                "v1.22-ss-nan.json",
                "v1.32-avgt-gc.json",
                "v1.37-thrpt-5forks.json"
            })
    void aJmhResultEqualsItself(String name) {
        Path file = data().resolve("jmh/" + name);
        Run run = Run.of("diff", file, file);
        // Each of these has results with one fork or a wide interval.
        assertTrue(
                run.exits(3)
                        .out()
                        .lines()
                        .findFirst()
                        .orElseThrow()
                        .matches("Could not decide: (\\d+ pass, )?\\d+ undecided"),
                run::out);
        assertContains(run.out(), "1.000");
    }

    @Test
    void aJmhResultWithConflictMarkersIsRefused() {
        Path file = data().resolve("jmh/invalid-merge-conflict.json");
        Run.of("diff", file, file).refuses("line 25");
    }
}
