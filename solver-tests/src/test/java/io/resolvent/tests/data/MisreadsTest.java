package io.resolvent.tests.data;

import static io.resolvent.tests.Fixtures.assertContains;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.resolvent.bench.data.Inputs;
import io.resolvent.bench.data.Outputs;
import io.resolvent.bench.data.values.Dialect;
import io.resolvent.tests.Fixtures;
import io.resolvent.tests.Run;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Further files of the kinds in misreads/cases.json, which {@link FileCasesTest} runs. */
class MisreadsTest {
    private static final Path MISREADS = Fixtures.CASES.resolve("misreads");
    private static final Inputs INPUTS = new Inputs(Dialect.DETECT, note -> {});

    @TempDir
    Path folder;

    private Path file(String name, String lines) throws IOException {
        return Files.writeString(folder.resolve(name), lines.replace('|', '\n'));
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }

    @Test
    void everyMemberOfAGzipIsReadAndNothingElseMayFollow() throws IOException {
        Path file = Files.write(folder.resolve("m.gz"), gzip("1,2\n"));
        for (byte[] part : List.of(gzip(""), gzip("3,4\n"))) {
            Files.write(file, part, StandardOpenOption.APPEND);
        }
        assertArrayEquals(new double[] {1, 2, 3, 4}, Fixtures.entries(INPUTS.matrix(file)));
        Files.write(file, Arrays.copyOfRange(gzip("5,6\n"), 1, 20), StandardOpenOption.APPEND);
        Fixtures.assertRefused("after a valid .gz stream", () -> INPUTS.matrix(file));
    }

    @Test
    void keysThatWereRoundedAreRefused() throws IOException {
        Path table = file("t.csv", "id,u|1.00E+18,1|1.00E+18,2|2.00E+18,3");
        Path target = file("y.csv", "id,y|1.00E+18,4|1.00E+18,2|2.00E+18,6");
        Run.of("solve", "lasso", "--data", table, "--target", target).refuses("rounded");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",u,y|a,1,2|b,2,5|c,4,7|Total,7,14",
                ",u,y|a,1,2|b,2,5|c,4,7|Mean,2.33,4.67",
                "u,y|1,2|2,5|4,7|3,1|10,15"
            })
    void aRowOfTotalsInTextIsRefused(String table) throws IOException {
        Run.of("solve", "lasso", "--data", file("t.csv", table)).refuses("totals");
    }

    @Test
    void aRowThatOnlyLooksLikeTotalsIsData() throws IOException {
        Run.of("solve", "lasso", "--data", file("t.csv", ",u,y|Esso,1,2|Shell,2,5|BP,4,7|Total,3,3"))
                .exits(0);
        Run.of("solve", "lasso", "--data", file("t.csv", "1,0,1|0,1,2|1,1,3")).exits(0);
    }

    @Test
    void boundsMayBeInfiniteInEveryFormatAndNothingElseMay() throws IOException {
        double[] bounds = {Double.NEGATIVE_INFINITY, 0, Double.POSITIVE_INFINITY};
        for (Path file : List.of(
                file("column.csv", "-inf|0|Inf"),
                file("row.csv", "a,b,c|-Infinity,0,+inf"),
                file("b.mtx", "%%MatrixMarket matrix array real general|3 1|-inf|0|inf"),
                Files.write(folder.resolve("b.npy"), Outputs.npy(bounds, 1)))) {
            assertArrayEquals(bounds, INPUTS.bounds(file, 3));
            Fixtures.assertRefused("not a finite number", () -> INPUTS.vector(file, 3));
        }
        assertArrayEquals(new double[] {bounds[2], bounds[2]}, INPUTS.bounds(file("all.csv", "inf|inf"), 2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"logical-sparse.mat#S", "f16.tif", "i8.tif", "strict.xlsx"})
    void aValidFileThatWeCannotReadIsNotCalledCorrupt(String name) {
        Run run = Run.of("solve", "game", "--matrix", MISREADS.resolve(name));
        run.refuses("not supported", "save");
        assertFalse(run.err().contains("corrupt"), run::err);
    }

    @Test
    void eachPageOfATiffHasItsOwnOrientation() throws IOException {
        Path file = folder.resolve("pages.tif");
        ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
        BaselineTIFFTagSet tags = BaselineTIFFTagSet.getInstance();
        try (var out = ImageIO.createImageOutputStream(file.toFile())) {
            writer.setOutput(out);
            writer.prepareWriteSequence(null);
            for (int orientation : new int[] {6, 1}) {
                TIFFDirectory directory = new TIFFDirectory(new BaselineTIFFTagSet[] {tags}, null);
                directory.addTIFFField(new TIFFField(tags.getTag(BaselineTIFFTagSet.TAG_ORIENTATION), orientation));
                writer.writeToSequence(
                        new IIOImage(
                                new BufferedImage(3, 2, BufferedImage.TYPE_BYTE_GRAY), null, directory.getAsMetadata()),
                        null);
            }
            writer.endWriteSequence();
        }
        assertEquals(2, INPUTS.matrix(Path.of(file + "#1")).columns());
        assertEquals(3, INPUTS.matrix(Path.of(file + "#2")).columns());
    }

    @Test
    void aScoreThatJmhOnlyHintedAtDecidesNothingUnlessThePowersAreFarApart() throws IOException {
        Path hinted = MISREADS.resolve("jmh-approx.txt");
        assertContains(Run.of("diff", hinted, hinted).exits(3).out(), "too few digits");
        Path slow = file("slow.txt", Files.readString(hinted).replace("≈ 10⁻⁴         ", " 0.500 ±  0.001"));
        Run.of("diff", hinted, slow).exits(1);
        Run.of("diff", slow, hinted).exits(0);
    }
}
