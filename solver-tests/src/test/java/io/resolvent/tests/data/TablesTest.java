package io.resolvent.tests.data;

import static io.resolvent.tests.Fixtures.assertContains;
import static io.resolvent.tests.Fixtures.assertRefused;
import static io.resolvent.tests.Fixtures.entries;
import static io.resolvent.tests.Fixtures.vector;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.resolvent.bench.data.Inputs;
import io.resolvent.bench.data.values.Dataset;
import io.resolvent.bench.data.values.Dialect;
import io.resolvent.bench.data.values.Selection;
import io.resolvent.linear.Matrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a regression's table may hold besides plain numbers. In the texts, a slash ends a line. */
class TablesTest {
    private final List<String> notes = new ArrayList<>();
    private final Inputs inputs = new Inputs(Dialect.DETECT, notes::add);

    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text.replace('/', '\n').replace("N\nA", "N/A"));
    }

    private Dataset read(String text) throws IOException {
        return inputs.dataset(
                file("table", text), new Selection(false, null, List.of(), Selection.Cells.CATEGORIES_AND_GAPS, null));
    }

    private static double[] numbers(String text) {
        return Pattern.compile(" ")
                .splitAsStream(text)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        a;b/1.200;0,5/950;2                | 1200 0.5 950 2         | a b
        a;b/1.200;3/1.234.567;2            | 1200 3 1234567 2       | a b
        a;b/1.200;0.5/950;2                | 1.2 0.5 950 2          | a b
        a;b/1 200,5;1'000/950;2            | 1200.5 1000 950 2      | a b
        a,b/"1,200",0.5/"1,234.5",2        | 1200 0.5 1234.5 2      | a b
        a,b/1.200,3/950,2                  | 1.2 3 950 2            | a b
        ,a/#1,2/#2,3/#3,4                  | 2 3 4                  | a
        ,a,b/p,1,"x"/# a note/%q,2,"y"/#r,3,"x" | 1 0 2 1 3 0       | a b
        a,b/1,2/#3,4/5,6                   | 1 2 5 6                | a b
        `# a b/1 2/3 4`                    | 1 2 3 4                | a b
        2019,2020/1,2/3,4/5,6              | 1 2 3 4 5 6            | 2019 2020
        1950,2001/1962,2010/1948,1999      | 1950 2001 1962 2010 1948 1999 | ``
        1,2,3/4,5,6/7,8,9                  | 1 2 3 4 5 6 7 8 9      | ``
        a,b/1,2/#N/A,4/5,NaN/7,8           | 1 2 7 8                | a b
        a,b/None,1/oil,2/NA,3/gas,4/oil,5  | 1 0 0 1 0 0 1 2 0 1 0 4 0 0 1 5 | a=None a=gas a=oil b
        a,b/true,1/False,2/TRUE,3          | 1 1 0 2 1 3            | a b
        cap,kind/x,p/b,e/x,e               | 1 1 0 0 1 0            | cap kind
        x,p/b,e/x,p                        | 1 1 0 0 1 1            | x1 x2
        """)
    void isRead(String text, String entries, String names) throws IOException {
        Dataset data = read(text);
        assertArrayEquals(numbers(entries), entries(data.matrix()));
        assertEquals(names, String.join(" ", data.names()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        a;b/1.200;3/950;2                  | --thousands
        a;b/1.200;3,500/950;2              | --thousands
        2019,2020/1,2                      | --header
        a,b/p,1/q,2/r,3/s,4                | --drop
        a,b/1,1/2,2/many,3/4,4             | line 4, column 1: text 'many'
        a,b/few,1/2,2/3,3/4,4/5,5          | --header
        a,b/5%,1/5%,2/10%,3/10%,4          | text '5%'
        a,b/1,NA/NA,2                      | every row has a missing value
        3,-1/-2                            | ragged
        1,3 1:0.5 2:1/2 1:3                | multi-label
        """)
    void isRefused(String text, String cause) {
        assertRefused(cause, () -> read(text));
    }

    @Test
    void evidenceFarDownSettlesTheFirstRows() throws IOException {
        assertEquals(
                1200, read("a;b/" + "1.200;3/".repeat(500) + "2;0,5").matrix().get(0, 0));
    }

    @Test
    void aColumnOfManyLevelsStaysSparse() throws IOException {
        Matrix matrix = read(IntStream.range(0, 4000)
                        .mapToObj(i -> "z" + i % 1000 + "," + i)
                        .collect(Collectors.joining("/", "zip,v/", "")))
                .matrix();
        assertEquals(1001, matrix.columns());
        assertTrue(matrix.storedEntries() <= 8000);
    }

    @Test
    void aLevelIsOneInEitherUnicodeFormAndLookalikesAreRefused() throws IOException {
        assertArrayEquals(
                vector(0, 1, 0, 2, 1, 3, 1, 4),
                entries(read("a,b/caf\u00e9,1/cafe\u0301,2/tea,3/tea,4").matrix()));
        assertRefused("one category or two", () -> read("a,b/Oil,1/oil.,2/gas,3/gas,4/gas,5"));
    }

    @Test
    void aTargetIsNotTakenForTheRowsNames() throws IOException {
        Path table = file("table", ",u/a,1/b,2/c,3");
        assertRefused(
                "'y', names no row",
                () -> joined(
                        inputs,
                        table,
                        List.of(),
                        Selection.Cells.CATEGORIES,
                        file("y", ",y,note/a,5,ok/b,7,ok/c,6,ok")));
    }

    @Test
    void aTargetFileIsJoinedByNameAndItsGapsDropRows() throws IOException {
        Path table = file("table", "id,u/a,1/b,NA/c,3/d,4");
        Selection.Cells cells = Selection.Cells.CATEGORIES_AND_GAPS;
        for (String target : List.of("id,y/d,40/c,NA/b,20/e,50/a,10", "id,y/c,NA/d,40/b,20/a,10", "y/10/20/NA/40")) {
            Dataset data = joined(
                    inputs, table, target.startsWith("id") ? List.of() : List.of("id"), cells, file("y", target));
            assertArrayEquals(vector(1, 4), entries(data.matrix()));
            assertArrayEquals(vector(10, 40), data.target());
        }
        assertContains(notes.get(0), "dropped 2 of 4 rows");
        assertRefused("no row named 'd'", () -> joined(inputs, table, List.of(), cells, file("y", "id,y/a,1/b,2/c,3")));
        assertRefused(
                "two rows are named 'a'",
                () -> joined(inputs, table, List.of(), cells, file("y", "id,y/a,1/a,2/c,3/d,4")));
    }

    private static Dataset joined(Inputs inputs, Path table, List<String> drop, Selection.Cells cells, Path target) {
        return inputs.joined(table, new Selection(false, null, drop, cells, null), target, null);
    }
}
