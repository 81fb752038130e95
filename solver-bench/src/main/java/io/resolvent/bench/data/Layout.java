package io.resolvent.bench.data;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the data of a delimited file lie.
 *
 * @param first the first cell of a line that holds data: 1 if there are row names
 * @param width the cells in a line, without an empty one after a trailing delimiter
 */
record Layout(
        char delimiter,
        char decimal,
        long firstLine,
        int first,
        int width,
        List<String> names,
        int titles,
        double estimatedRows) {
    private static final int SAMPLE_LINES = 60;
    private static final int SAMPLE_CELLS = 20_000;
    private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

    static Layout of(Source source, Dialect dialect) throws IOException {
        char delimiter = Delimiters.of(source, dialect);
        List<Line> sample = sample(source, delimiter);
        int width = commonWidth(sample);
        boolean trailing = width > 1
                && sample.stream().filter(line -> line.size == width).allMatch(line -> line.isEmpty(width - 1));
        int cells = trailing ? width - 1 : width;
        boolean[] numeric = numericColumns(sample, width);
        int start = 0;
        while (start < sample.size() && !isData(source.path, sample, start, numeric, dialect)) {
            start++;
        }
        List<Line> above = sample.subList(0, start);
        Line header =
                above.stream().filter(line -> isHeader(line, cells)).findFirst().orElse(null);
        if (header == null && Boolean.TRUE.equals(dialect.header()) && start < sample.size()) {
            header = sample.get(start++);
        }
        if (start == sample.size()) {
            throw new InputException(source.path, "it holds no rows of numbers (see --delimiter and --header)");
        }
        List<Line> body = sample.subList(start, sample.size());
        if (header == null && start > 0 && !Boolean.FALSE.equals(dialect.header())) {
            header = shortHeader(source.path, sample.get(start - 1), body, cells, dialect);
        }
        if (Boolean.FALSE.equals(dialect.header())) {
            header = null;
        }
        boolean rowNames = header != null && cells > 1 && (header.size < cells || header.isEmpty(0));
        List<String> names = header == null
                ? List.of()
                : List.of(Arrays.copyOfRange(
                        header.texts, rowNames && header.size >= cells ? 1 : 0, Math.min(header.size, cells)));
        double characters = body.stream()
                .mapToDouble(line -> IntStream.range(0, line.size)
                        .map(i -> line.texts[i].length() + 1)
                        .sum())
                .average()
                .orElse(1);
        return new Layout(
                delimiter,
                decimal(source.path, body, delimiter, dialect),
                body.get(0).number,
                rowNames ? 1 : 0,
                cells,
                names,
                start - (header == null ? 0 : 1),
                source.estimatedBytes() / characters);
    }

    private static List<Line> sample(Source source, char delimiter) throws IOException {
        List<Line> sample = new ArrayList<>();
        boolean declared = Delimiters.isDeclared(source);
        Lines.read(source, delimiter, Numbers.EITHER, true, line -> {
            if (!declared || line.number > 1) {
                sample.add(line.copy());
            }
            return sample.size() < 3
                    || (sample.size() < SAMPLE_LINES && (long) sample.size() * line.size < SAMPLE_CELLS);
        });
        if (sample.isEmpty()) {
            throw new InputException(source.path, "it holds no data");
        }
        return sample;
    }

    /** The most common width among the lines that hold a number; the earliest wins a tie. */
    private static int commonWidth(List<Line> sample) {
        Map<Integer, Integer> counts = new LinkedHashMap<>();
        sample.forEach(line -> counts.merge(
                line.size,
                (2 * line.count(line::isNumber) > line.size ? 100 : 0) + (line.count(line::isNumber) > 0 ? 1 : 0),
                Integer::sum));
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    private static boolean[] numericColumns(List<Line> sample, int width) {
        List<Line> full = sample.stream().filter(line -> line.size == width).toList();
        boolean[] numeric = new boolean[width];
        for (Line line : full.subList(full.size() / 2, full.size())) {
            for (int i = 0; i < width; i++) {
                numeric[i] |= line.isNumber(i);
            }
        }
        return numeric;
    }

    private static boolean isData(Path file, List<Line> sample, int index, boolean[] numeric, Dialect dialect) {
        Line line = sample.get(index);
        long numbers = line.count(line::isNumber);
        if (line.size != numeric.length) {
            return numbers > 0
                    && (2 * numbers > line.size || line.count(line::isWord) == 0)
                    && !isQuotedAboveBare(sample, index);
        }
        long words = line.count(i -> numeric[i] && line.isWord(i));
        long values = line.count(i -> numeric[i] && line.isNumber(i) && !line.quoted[i]);
        if (dialect.header() != null) {
            return dialect.header() ? numbers > 0 && words == 0 : numbers > 0 || words == 0;
        }
        if (words > 0 && values > 0) {
            int cell = IntStream.range(0, line.size)
                    .filter(i -> numeric[i] && line.isWord(i))
                    .findFirst()
                    .orElse(0);
            throw new InputException(
                    file,
                    line.number,
                    cell + 1,
                    Numbers.whyNot(line.texts[cell]) + "; if this line is a header, pass --header yes");
        }
        if (words > 0 || isQuotedAboveBare(sample, index)) {
            return false;
        }
        int skip = line.isEmpty(0) ? 1 : 0;
        boolean counts = line.size > 1
                && line.count(i -> i < skip || line.texts[i].equals(Integer.toString(i - skip))) == line.size;
        if (counts
                && skip == 0
                && line.size > 2
                && index + 1 < sample.size()
                && sample.stream()
                        .skip(index + 1L)
                        .allMatch(row -> row.count(i -> row.texts[i].contains(".")) >= row.size - 1)) {
            throw new InputException(
                    file,
                    line.number,
                    1,
                    "0, 1, 2, ... could be column numbers or data; pass --header yes or --header no");
        }
        return !(counts && skip == 1) && (numbers > 0 || line.count(line::isWord) == 0);
    }

    private static boolean isQuotedAboveBare(List<Line> sample, int index) {
        Line line = sample.get(index);
        return line.count(i -> line.quoted[i] || line.isEmpty(i)) == line.size
                && index + 1 < sample.size()
                && sample.stream()
                        .skip(index + 1L)
                        .allMatch(row -> row.count(i -> row.isNumber(i) && !row.quoted[i]) > 0);
    }

    /** A title that a spreadsheet padded with delimiters is not a header. */
    private static boolean isHeader(Line line, int cells) {
        boolean fits = line.size == cells || (line.size == cells + 1 && line.isEmpty(cells));
        return fits && (cells == 1 || line.count(i -> i > 0 && !line.isEmpty(i)) > 0);
    }

    /** R leaves the row names' column out of the header. A title can look the same, so the names must be plain. */
    private static @Nullable Line shortHeader(Path file, Line line, List<Line> body, int cells, Dialect dialect) {
        if (line.size != cells - 1) {
            return null;
        }
        boolean named = body.stream().allMatch(row -> row.isWord(0) || row.quoted[0]);
        boolean numbered = cells > 2 && IntStream.range(0, body.size()).allMatch(i -> body.get(i).values[0] == i + 1);
        if (named || numbered || dialect.header() != null) {
            return line;
        }
        throw new InputException(
                file,
                line.number,
                1,
                "this line is one cell short: pass --header yes if the rows have names, --header no if it is a title, or --decimal comma");
    }

    private static char decimal(Path file, List<Line> body, char delimiter, Dialect dialect) {
        if (dialect.decimal() != null) {
            return dialect.decimal();
        }
        Line doubtful = null;
        int cell = 0;
        for (Line line : body) {
            for (int i = 0; i < line.size; i++) {
                if (line.isNumber(i) && line.texts[i].indexOf(',') >= 0) {
                    if ((delimiter == ';' && line.size > 1)
                            || !THOUSANDS.matcher(line.texts[i]).matches()) {
                        return Numbers.FIRST_SEEN;
                    }
                    cell = doubtful == null ? i : cell;
                    doubtful = doubtful == null ? line : doubtful;
                }
            }
        }
        if (doubtful != null) {
            throw new InputException(
                    file,
                    doubtful.number,
                    cell + 1,
                    "the comma in " + InputException.quote(doubtful.texts[cell])
                            + " could mark decimals or thousands; pass --decimal comma, or remove it");
        }
        return delimiter == ';' ? Numbers.FIRST_SEEN : '.';
    }
}
