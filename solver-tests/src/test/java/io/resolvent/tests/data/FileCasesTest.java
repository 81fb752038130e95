package io.resolvent.tests.data;

import static io.resolvent.tests.Fixtures.CASES;
import static io.resolvent.tests.Fixtures.assertContains;
import static io.resolvent.tests.Fixtures.assertRelative;
import static io.resolvent.tests.Fixtures.data;
import static io.resolvent.tests.Fixtures.each;
import static io.resolvent.tests.Fixtures.entries;
import static io.resolvent.tests.Fixtures.vector;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.resolvent.bench.data.Inputs;
import io.resolvent.bench.data.Outputs;
import io.resolvent.bench.data.values.Dialect;
import io.resolvent.bench.support.Json;
import io.resolvent.linear.Matrix;
import io.resolvent.tests.Run;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Files as people have them, with answers from other programs. */
class FileCasesTest {
    @TempDir
    Path folder;

    private static Stream<JsonNode> load(String name) throws IOException {
        return Json.MAPPER.readTree(CASES.resolve(name).toFile()).valueStream();
    }

    static Stream<JsonNode> small() throws IOException {
        return load("files/cases.json");
    }

    static Stream<JsonNode> misreads() throws IOException {
        return load("misreads/cases.json");
    }

    static Stream<JsonNode> statuses() throws IOException {
        return load("statuses/cases.json");
    }

    @ParameterizedTest
    @MethodSource("misreads")
    void filesThatAreEasilyMisreadAreReadRightlyOrRefused(JsonNode expected) throws IOException {
        check(CASES.resolve("misreads"), expected);
    }

    @ParameterizedTest
    @MethodSource("statuses")
    @Timeout(20)
    void hardProblemsGetTheirStatus(JsonNode expected) throws IOException {
        check(CASES.resolve("statuses"), expected);
    }

    static Stream<JsonNode> distributed() throws IOException {
        return load("as-distributed.json");
    }

    private Run solve(Path from, String line) {
        Stream<Object> words = Pattern.compile("'([^']*)'|\\S+")
                .matcher(line)
                .results()
                .map(word -> word.group(1) != null ? word.group(1) : word.group())
                .map(word -> word.startsWith("out.")
                        ? folder.resolve(word)
                        : Files.exists(from.resolve(word.split("#", 2)[0]))
                                ? from.resolve(word)
                                : word.replaceAll(
                                        "(?<=[:,])[\\w-]+\\.csv", Matcher.quoteReplacement(from + "/") + "$0"));
        return Run.of(Stream.concat(Stream.of("solve", "--json"), words).toArray());
    }

    private void check(Path from, JsonNode expected) throws IOException {
        Run run = solve(from, expected.get("solve").asText());
        if (expected.has("or_refused_naming")
                && (run.status() == 2 || !(expected.has("x") || expected.has("objective")))) {
            run.refuses(expected.get("or_refused_naming").asText());
            return;
        }
        if (expected.has("status")) {
            assertContains(run.exits(1).out(), "\"status\":" + expected.get("status"));
            return;
        }
        JsonNode answer = run.json();
        if (expected.has("x")) {
            assertRelative(
                    vector(expected.get("x")),
                    vector(answer.get("x")),
                    expected.path("within").asDouble(1e-3),
                    0);
        }
        Stream.of("objective", "intercept")
                .filter(expected::has)
                .forEach(key -> assertRelative(
                        vector(expected.get(key).asDouble()),
                        vector(answer.get(key).asDouble()),
                        key.equals("objective") ? 1e-5 : 1e-3,
                        0));
        if (expected.has("format")) {
            assertEquals((byte) 0xd8, Files.readAllBytes(folder.resolve("out.jpg"))[1]);
        } else if (Files.exists(folder.resolve("out.png"))) {
            checkImage(expected);
        }
    }

    private BufferedImage written() throws IOException {
        return ImageIO.read(folder.resolve("out.png").toFile());
    }

    private void checkImage(JsonNode expected) throws IOException {
        BufferedImage image = written();
        if (expected.has("mode")) {
            assertEquals(
                    expected.get("mode").asText().equals("I") ? 16 : 24,
                    image.getColorModel().getPixelSize());
        } else if (expected.has("size")) {
            assertArrayEquals(vector(expected.get("size")), vector(image.getWidth(), image.getHeight()));
        } else {
            assertEquals(
                    expected.get("mean").asDouble(),
                    Arrays.stream(image.getRaster().getPixels(0, 0, image.getWidth(), image.getHeight(), (int[]) null))
                                    .average()
                                    .orElseThrow()
                            / 255,
                    1e-3);
        }
    }

    @ParameterizedTest
    @MethodSource("small")
    void eachKindOfFileIsReadRightly(JsonNode expected) throws IOException {
        check(CASES.resolve("files"), expected);
    }

    @ParameterizedTest
    @MethodSource("distributed")
    void dataSetsAreReadAsTheyAreShipped(JsonNode expected) throws IOException {
        check(data(), expected);
    }

    @Test
    void arraysAreReadAsTheyAreShipped() {
        Path from = data().resolve("as-distributed");
        assertEquals(
                3289,
                solve(from, "logistic --data PCMAC.mat#X --target PCMAC.mat#Y --lambda-ratio 0.5")
                        .json()
                        .get("x")
                        .size());
        assertEquals(
                32,
                solve(from, "lasso --data AFIRO.npz#A_ub --target AFIRO.npz#b_ub")
                        .json()
                        .get("x")
                        .size());
        solve(from, "lasso --data PCMAC.mat").refuses("'X', 'Y'");
    }

    @ParameterizedTest
    @CsvSource({
        "cell.png, 550, 660, 8",
        "chelsea.png, 451, 300, 24",
        "coffee-grey16.png, 600, 400, 16",
        "rocket-exif6.jpg, 640, 427, 24"
    })
    void photographsKeepTheirDepthAndOrientation(String name, int width, int height, int bits) throws IOException {
        solve(data().resolve("photos"), "denoise --color --lambda 0.001 --tol 0.01 --out out.png --data " + name)
                .exits(0);
        assertEquals(
                List.of(width, height, bits),
                List.of(
                        written().getWidth(),
                        written().getHeight(),
                        written().getColorModel().getPixelSize()));
    }

    @Test
    void coloursComeBackInTheirPlaces() throws IOException {
        solve(CASES.resolve("files"), "denoise --color --lambda 1e-6 --out out.png --data colour.png")
                .exits(0);
        BufferedImage original = ImageIO.read(CASES.resolve("files/colour.png").toFile());
        int width = original.getWidth();
        assertArrayEquals(
                original.getRGB(0, 0, width, original.getHeight(), null, 0, width),
                written().getRGB(0, 0, width, original.getHeight(), null, 0, width));
    }

    @Test
    void anOutputHoldsWhatItsNameSaysOrIsRefused() throws IOException {
        Path from = CASES.resolve("files");
        solve(from, "lasso --data flags.csv --out out.tsv").exits(0);
        assertTrue(Files.readString(folder.resolve("out.tsv")).startsWith("\"smoker\"\t\"u\"\t\"v\"\n"));
        solve(from, "lasso --data flags.csv --out out.json").exits(0);
        assertEquals(
                3,
                Json.MAPPER
                        .readTree(folder.resolve("out.json").toFile())
                        .get("x")
                        .size());
        solve(from, "lasso --data flags.csv --out out.xlsx").refuses("cannot be written");
        solve(from, "lasso --data flags.csv --out out.jpg").refuses("only denoise");
    }

    /** The stored image is 1 2 3 over 4 5 6. The expected ones follow the EXIF standard's description of each tag. */
    @ParameterizedTest
    @CsvSource({"1, 123456", "2, 321654", "3, 654321", "4, 456123", "5, 142536", "6, 415263", "7, 635241", "8, 362514"})
    void everyOrientationIsTurnedUpright(int orientation, String levels) throws IOException {
        byte[] png = Outputs.png(each(6, k -> (k + 1) / 255.0), 3);
        byte[] chunk = {
            'e',
            'X',
            'I',
            'f',
            'M',
            'M',
            0,
            42,
            0,
            0,
            0,
            8,
            0,
            1,
            1,
            0x12,
            0,
            3,
            0,
            0,
            0,
            1,
            0,
            (byte) orientation,
            0,
            0,
            0,
            0,
            0,
            0
        };
        java.util.zip.CRC32 sum = new java.util.zip.CRC32();
        sum.update(chunk);
        Path file = Files.write(
                folder.resolve("in.png"),
                ByteBuffer.allocate(png.length + chunk.length + 8)
                        .put(png, 0, 33)
                        .putInt(chunk.length - 4)
                        .put(chunk)
                        .putInt((int) sum.getValue())
                        .put(png, 33, png.length - 33)
                        .array());
        Matrix read = new Inputs(Dialect.DETECT, note -> {}).matrix(file);
        assertEquals(orientation > 4 ? 2 : 3, read.columns());
        assertArrayEquals(each(6, k -> (levels.charAt(k) - '0') / 255.0), entries(read));
    }
}
