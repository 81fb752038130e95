package io.resolvent.tests.data;

import static io.resolvent.tests.Fixtures.entries;
import static io.resolvent.tests.Fixtures.solved;
import static io.resolvent.tests.Fixtures.vector;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.resolvent.auto.Auto;
import io.resolvent.bench.data.Inputs;
import io.resolvent.bench.data.values.Dialect;
import io.resolvent.bench.data.values.ProgramFile;
import io.resolvent.tests.Run;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MpsTest {
    private static final String SMALL = """
            NAME small
            ROWS
             N cost
             G need
            COLUMNS
             x cost 1 need 1
             y cost 2 need 1
            RHS
             rhs need 3
            BOUNDS
             UP b x 2
            ENDATA
            """;

    @TempDir
    Path folder;

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("p.mps"), text);
    }

    private ProgramFile read(String text) throws IOException {
        return new Inputs(Dialect.DETECT, note -> {}).program(write(text));
    }

    @Test
    void theCommandGivesNamesObjectiveAndDual() throws IOException {
        Path packed = folder.resolve("p.mps.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
            out.write(SMALL.replace("rhs need 3", "rhs need 3 cost -10").getBytes(UTF_8));
        }
        JsonNode answer = Run.of("solve", "qp", "--data", packed, "--json").json();
        assertArrayEquals(vector(2, 1), vector(answer.get("x")), 1e-6);
        assertArrayEquals(vector(2), vector(answer.get("dual")), 1e-6);
        assertEquals(14, answer.get("objective").asDouble(), 1e-6);
        assertEquals("[\"x\",\"y\"]", answer.get("names").toString());
    }

    @ParameterizedTest
    @CsvSource({"G, 2, 3, 5", "G, -2, 3, 5", "L, 2, 1, 3", "E, 2, 3, 5", "E, -2, 1, 3"})
    void aRangeOpensARow(String type, double range, double low, double high) throws IOException {
        ProgramFile file = read(
                SMALL.replace("G need", type + " need").replace("BOUNDS", "RANGES\n r need " + range + "\nBOUNDS"));
        assertArrayEquals(vector(low, high), vector(file.rowLow()[0], file.rowHigh()[0]), 0);
    }

    @ParameterizedTest
    @CsvSource({
        "LO b x -1, -1, Infinity",
        "FX b x 4, 4, 4",
        "FR b x, -Infinity, Infinity",
        "MI x, -Infinity, Infinity",
        "PL b x, 0, Infinity",
        "UP b x -1, -Infinity, -1",
        "UP x 1e30, 0, Infinity"
    })
    void eachBoundTypeIsRead(String bound, double low, double high) throws IOException {
        ProgramFile file = read(SMALL.replace("UP b x 2", bound));
        assertArrayEquals(vector(low, high), vector(file.low()[0], file.high()[0]), 0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"QUADOBJ\n x x -2\n x y 1\n y y -4\n", "QMATRIX\n x x -2\n x y 1\n y x 1\n y y -4\n"})
    void eitherQuadraticSectionGivesTheWholeMatrix(String section) throws IOException {
        ProgramFile file = read(SMALL.replace("ROWS", "OBJSENSE\n MAX\nROWS").replace("ENDATA", section + "ENDATA"));
        assertTrue(file.maximises());
        assertArrayEquals(vector(-2, 1, 1, -4), entries(file.quadratic()), 0);
    }

    @Test
    void namesInTheFixedFormMayHoldBlanks() throws IOException {
        ProgramFile file = read("""
                NAME          FIXED
                ROWS
                 N  THE COST
                 L  ROW 1
                COLUMNS
                    MY X      THE COST           -1.   ROW 1               2.
                RHS
                              ROW 1               6.
                ENDATA
                """);
        assertEquals(List.of("MY X"), file.names());
        assertArrayEquals(vector(3), solved(Auto.solve(file.program())), 1e-6);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "y cost 2 need 1| m MARKER INTORG| line 7: integer",
                "UP b x 2| BV b x| line 11: integer",
                "ENDATA| QUADOBJ; x x -1;ENDATA| line 13: the program is not convex",
                "ENDATA| QMATRIX; x y 1;ENDATA| line 13: QMATRIX must be symmetric",
                "ENDATA| QCMATRIX need| line 12: a QCMATRIX",
                "ENDATA| *| truncated",
                "rhs need 3| rhs lack 3| line 9: unknown row",
                "rhs need 3| rhs need 3,5| line 9",
                "y cost 2 need 1| x cost 2| line 7",
                "UP b x 2| UP b x 2; LO b x 3| line 12: no number"
            })
    void aFaultIsRefusedWithItsLine(String good, String bad, String cause) throws IOException {
        Run.of("solve", "qp", "--data", write(SMALL.replace(good, bad.replace(';', '\n'))))
                .refuses("p.mps", cause);
    }
}
