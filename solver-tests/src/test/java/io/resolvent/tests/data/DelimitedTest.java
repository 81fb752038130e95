package io.resolvent.tests.data;

import static io.resolvent.tests.Fixtures.assertRefused;
import static io.resolvent.tests.Fixtures.entries;
import static io.resolvent.tests.Fixtures.vector;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.resolvent.bench.data.Inputs;
import io.resolvent.bench.data.values.Dataset;
import io.resolvent.bench.data.values.Dialect;
import io.resolvent.bench.data.values.Selection;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DelimitedTest {
    private static final double[] TABLE = {1.5, -2, 3, 4, 0.25, 6000, 7, 8, -0.5};

    @TempDir
    Path folder;

    private Dataset read(byte[] bytes) throws IOException {
        return new Inputs(Dialect.DETECT, note -> {})
                .dataset(Files.write(folder.resolve("table"), bytes), Selection.ALL);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,b,c\n1.5,-2,3\n4,.25,6e3\n7,8,-0.5",
                "a\tb\tc\r\n1.5\t-2\t3\r\n4\t.25\t6e3\r\n7\t8\t-0.5\r\n",
                "a;b;c\r1,5;-2;3\r4;0,25;6000\r7;8;-0,5\r",
                "  a    b   c\n 1.5  -2   3\n 4  2.5D-01  6.0d+03\n 7 8 -0.5\n",
                "My title\n\n# a comment\na,b,c\n1.5,-2,3\n\n4,.25,6e3\n# more\n7,8,-0.5\n\n",
                "% say,\"this\" twice,\"\na,b,c\n // and,\"that\n1.5,-2,3\n4,.25,6e3\n7,8,-0.5\n",
                "% a \"b\", and \"c\na b c\n1.5 -2 3 # one \"row\n4 .25 6e3\n7 8 -0.5\n",
                "sep=|\na|b|c\n1.5|-2|3\n4|.25|6e3\n7|8|-0.5\n",
                "\"a\", \"b\", \"c\"\n 1.5 , -2 , 3\n\"4\", \".25\", \"6e3\"\n7,8,-0.5\n",
                ",a,b,c\n0,1.5,-2,3\n1,4,.25,6e3\n2,7,8,-0.5\n",
                "\"\",\"a\",\"b\",\"c\"\n\"x\",1.5,-2,3\n\"y\",4,.25,6e3\n\"z\",7,8,-0.5\n",
                "\"a\" \"b\" \"c\"\n\"1\" 1.5 -2 3\n\"2\" 4 .25 6e3\n\"3\" 7 8 -0.5\n",
                "a,b,c,\n1.5,-2,3,\n4,.25,6e3,\n7,8,-0.5,\n"
            })
    void anOrdinaryFileReadsAsACleanOne(String text) throws IOException {
        for (byte[] bytes : List.of(
                text.getBytes(UTF_8),
                ("\ufeff" + text).getBytes(UTF_8),
                text.getBytes(StandardCharsets.UTF_16),
                ("\ufeff" + text).getBytes(StandardCharsets.UTF_16LE),
                FormatsTest.gzip(text.getBytes(UTF_8)))) {
            Dataset data = read(bytes);
            assertArrayEquals(TABLE, entries(data.matrix()));
            assertEquals(List.of("a", "b", "c"), data.names());
        }
    }

    @Test
    void aMatrixMarketFileIsNeverTakenForATable() throws IOException {
        String text = "%%MatrixMarket matrix coordinate real general\n1 2 1\n1 2 5\n";
        assertArrayEquals(
                vector(0, 5), entries(read(("% saved\n" + text).getBytes(UTF_8)).matrix()));
        assertRefused("line 1", () -> read(("saved " + text).getBytes(UTF_8)));
    }

    @Test
    void namesMayBeQuotedNumbers() throws IOException {
        assertEquals(
                List.of("2019", "2020"),
                read("\"2019\",\"2020\"\n1,2\n3,4\n".getBytes(UTF_8)).names());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a,b/1,2/3,/5,6 | line 3, column 2: missing value
        a,b/1,2/NA,4/5,6 | line 3, column 1: missing value
        a,b/1,2/3,NaN/5,6 | line 3, column 2: 'NaN' is not a finite
        a,b/1,2/3,-Infinity/5,6 | line 3, column 2: '-Infinity' is not a finite
        a,b/1,2/3,1e999/5,6 | line 3, column 2: '1e999' is out of range
        a,b/1,2/3,0x1p3/5,6 | line 3, column 2: text
        a,b/1,2/3,-0x1p3/5,6 | line 3, column 2: text
        a,b/1,2/3,2.5f/5,6 | line 3, column 2: text
        a,b/1,2/3,4,5/6,7 | line 3, column 3: ragged
        a,b/1,2/3,4/5 | line 4, column 2: ragged
        a;b/1,5;2/3.5;4 | --decimal
        a\tb/1,500\t2/3,250\t4 | --decimal comma
        id,2020/1,2/3,4 | --header yes
        a,b/x,2/y,4 | --drop
            a,b | no rows
        """)
    void badOrAmbiguousTextIsRefusedWhereItIs(String text, String cause) {
        assertRefused(cause, () -> read(text.replace('/', '\n').getBytes(UTF_8)));
    }

    @Test
    void aLargeFileIsReadInOrderAndItsErrorsKeepTheirLine() throws IOException {
        String rows = IntStream.range(0, 400_000)
                .mapToObj(i -> 2 * i + ".000," + (2 * i + 1) + ".000\r\n")
                .collect(Collectors.joining("", "\ufeffa,b\r\n", ""));
        assertArrayEquals(
                IntStream.range(0, 800_000).asDoubleStream().toArray(),
                entries(read(rows.getBytes(UTF_8)).matrix()));
        assertRefused("line 400002, column 2", () -> read((rows + "1,x").getBytes(UTF_8)));
    }
}
