package io.resolvent.tests.problem;

import static io.resolvent.tests.Fixtures.data;
import static io.resolvent.tests.Fixtures.each;
import static io.resolvent.tests.Fixtures.vector;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import io.resolvent.bench.posing.Quality;
import io.resolvent.tests.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The field's test problems against their published answers. */
class LiteratureTest {
    private static final String NETWORK = """
            <NUMBER OF ZONES> 2
            <NUMBER OF NODES> 3
            <FIRST THRU NODE> 3
            <NUMBER OF LINKS> 3
            <END OF METADATA>
            ~ from to capacity length time b power speed toll type ;
            1 2 1 1 10 0.1 1 0 0 1 ;
            1 3 1 1 2 1 1 0 0 1 ;
            3 2 1 1 2 0 1 0 0 1 ;
            """;

    @TempDir
    Path folder;

    private static JsonNode solve(String family, int size) {
        return Run.of("solve", family, "--size", size, "--tol", 1e-9, "--json").json();
    }

    @ParameterizedTest
    @CsvSource({
        "pseudo-ball,7",
        "pseudo-box,33",
        "fractional,5",
        "sun,17",
        "kojima-shindo,4",
        "harker-pang-polyhedron,12",
        "l2-integral,30",
        "rocket-car,40",
        "oscillator,48"
    })
    void eachFamilyKnowsItsSolution(String family, int size) {
        assertEquals(0, solve(family, size).get("error").asDouble(1), 1e-4);
    }

    @Test
    void theAnswersAreThoseInPrint() {
        assertArrayEquals(
                vector(0.319883, 0.227281),
                Arrays.copyOf(vector(solve("sun", 10).get("x")), 2),
                1e-6);
        JsonNode car = solve("rocket-car", 1000);
        assertEquals(0.7791, car.get("objective").asDouble(), 1e-4);
        assertEquals(
                3.517,
                Arrays.stream(vector(car.get("x")))
                        .map(force -> (1 - force) / 400)
                        .sum(),
                2e-3);
        assertArrayEquals(
                vector(1, -1, -1, 1, 1, -1), vector(solve("oscillator", 6).get("x")), 1e-9);
    }

    @Test
    void imageQualityIsThatOfScikitImage() throws IOException {
        java.awt.image.Raster image = javax.imageio.ImageIO.read(
                        data().resolve("images/camera.png").toFile())
                .getRaster();
        int width = image.getWidth();
        double[] truth = each(width * image.getHeight(), i -> image.getSample(i % width, i / width, 0) / 255.0);
        double[] rolled = each(truth.length, i -> truth[i % width == 0 ? i + width - 1 : i - 1]);
        assertEquals(0.757120, Quality.ssim(rolled, truth, width), 1e-6);
        assertEquals(24.1237, Quality.psnr(rolled, truth), 1e-4);
        assertEquals(19.4329, Quality.snr(rolled, truth), 1e-4);
    }

    @ParameterizedTest
    @CsvSource({"SiouxFalls,4231335.287107", "Anaheim,1286032.171096"})
    void trafficReachesThePublishedObjective(String name, double objective) {
        JsonNode answer = Run.of(
                        "solve", "traffic", "--data", data().resolve("traffic/" + name + "_net.tntp"), "--json")
                .json();
        assertEquals(objective, answer.get("objective").asDouble(), 1e-6 * objective);
    }

    private Run traffic(String network, String trips) throws IOException {
        Files.writeString(folder.resolve("a_trips.tntp"), "<NUMBER OF ZONES> 2\n<END OF METADATA>\n" + trips);
        return Run.of("solve", "traffic", "--data", Files.writeString(folder.resolve("a_net.tntp"), network), "--json");
    }

    /** The costs 10 + u and 4 + 2v are equal at u = 4 and v = 5. */
    @Test
    void twoRoadsCostTheSameAtEquilibrium() throws IOException {
        double[] flows = vector(traffic(NETWORK, "Origin 1\n 2 : 9;\n").json().get("x"));
        Arrays.sort(flows);
        assertArrayEquals(vector(4, 5), flows, 1e-4);
    }

    @Test
    void aBrokenNetworkIsRefused() throws IOException {
        traffic(NETWORK, "Origin 2\n 1 : 9;\n").refuses();
        traffic(NETWORK, "Origin 1\n 2 : many;\n").refuses("a_trips.tntp");
        traffic(NETWORK.replace("3 2 1 1 2 0 1 0 0 1 ;\n", ""), "Origin 1\n 2 : 9;\n")
                .refuses("a_net.tntp");
    }
}
