package io.resolvent.bench.data.text;

import io.resolvent.bench.data.container.Source;
import io.resolvent.bench.data.values.Dialect;
import io.resolvent.bench.data.values.Numbers;
import io.resolvent.bench.support.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where the data of a delimited file lie.
 *
 * @param hasNames as in {@link Sample}
 * @param first the first cell of a line that holds data: 1 if there are row names
 * @param width the cells in a line, without an empty one after a trailing delimiter
 */
record Layout(
        char delimiter,
        boolean hasNames,
        long firstLine,
        int first,
        int width,
        List<String> names,
        int titles,
        double estimatedRows) {
    private static final Pattern NUMBERS_IN_ONE_CELL = Pattern.compile("[-+.\\d]++([,;|][-+.\\deE]*+)++");

    static Layout of(Source source, Dialect dialect, boolean allowsWords) throws IOException {
        char delimiter = Delimiters.of(source, dialect);
        Sample whole = Sample.of(source, delimiter);
        List<TextLine> sample = whole.lines();
        int width = whole.width();
        boolean trailing = width > 1
                && sample.stream().filter(line -> line.size == width).allMatch(line -> line.isEmpty(width - 1));
        int cells = trailing ? width - 1 : width;
        boolean[] numeric = whole.numericColumns();
        boolean wordsAlone = allowsWords && sample.size() > 2 && sample.stream().noneMatch(Sample::hasNumber);
        int start = 0;
        while (start < sample.size()
                && !(wordsAlone
                        ? sample.get(start).size == width
                        : isData(source.path, sample, start, numeric, dialect))) {
            start++;
        }
        // A title may fill a few cells too, but fewer than the header.
        TextLine header = sample.subList(0, start).stream()
                .filter(line -> isHeader(line, cells))
                .max(Comparator.comparingLong(line -> line.count(i -> i > 0 && !line.isEmpty(i))))
                .orElse(null);
        if (header == null && start < sample.size() && !Boolean.FALSE.equals(dialect.header())) {
            List<TextLine> rest = sample.subList(start, sample.size());
            header = Headers.inComment(whole, rest.get(0), cells);
            if (dialect.header() != null
                    ? header == null
                            || rest.get(0).count(i -> rest.get(0).texts[i].matches("(19|20)\\d\\d")) == cells
                    : wordsAlone
                            ? header == null && Headers.isAboveWords(source.path, rest)
                            : Headers.isOfNumbers(source.path, rest)) {
                header = sample.get(start++);
            }
        }
        if (header != null
                && cells == 1
                && dialect.header() == null
                && NUMBERS_IN_ONE_CELL.matcher(header.texts[0]).matches()) {
            throw new InputException(
                    source.path, header.number, 1, "ragged row: several numbers where the other rows have one");
        }
        if (start == sample.size()) {
            throw new InputException(source.path, "it holds no rows of numbers (see --delimiter and --header)");
        }
        List<TextLine> body = sample.subList(start, sample.size());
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
                whole.hasNames(),
                body.get(0).number,
                rowNames ? 1 : 0,
                cells,
                names,
                start - (header == null || !sample.contains(header) ? 0 : 1),
                source.estimatedBytes() / characters);
    }

    /** The cells of a line that starts as a comment does, if it has the shape of a row. */
    Optional<TextLine> asRow(Path file, TextLine comment, Numbers numbers) {
        return Optional.of(comment)
                .filter(Sample::couldBeRow)
                .map(line -> Lines.split(file, line, line.comment, delimiter, numbers, false))
                .filter(line -> width > 1 && (line.size == width || (line.size == width + 1 && line.isEmpty(width))));
    }

    private static boolean isData(Path file, List<TextLine> sample, int index, boolean[] numeric, Dialect dialect) {
        TextLine line = sample.get(index);
        long numbers = line.count(line::isNumber);
        if (line.size != numeric.length) {
            return numbers > 0
                    && (2 * numbers > line.size || line.count(line::isWord) == 0)
                    && !isQuotedAboveBare(sample, index);
        }
        long words = line.count(i -> numeric[i] && line.isWord(i));
        long values = line.count(i -> numeric[i] && line.isNumber(i) && !line.quoted[i]);
        long gaps = line.count(i -> numeric[i] && !line.isEmpty(i) && !line.isNumber(i));
        if (words == 0 && gaps > 0 && index > 0 && isHeader(sample.get(index - 1), line.size)) {
            return true;
        }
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

    private static boolean isQuotedAboveBare(List<TextLine> sample, int index) {
        TextLine line = sample.get(index);
        return line.count(i -> line.quoted[i] || line.isEmpty(i)) == line.size
                && index + 1 < sample.size()
                && sample.stream()
                        .skip(index + 1L)
                        .allMatch(row -> row.count(i -> row.isNumber(i) && !row.quoted[i]) > 0);
    }

    /** A title that a spreadsheet padded with delimiters is not a header. */
    private static boolean isHeader(TextLine line, int cells) {
        boolean fits = line.size == cells || (line.size == cells + 1 && line.isEmpty(cells));
        return fits && (cells == 1 || line.count(i -> i > 0 && !line.isEmpty(i)) > 0);
    }

    /** R leaves the row names' column out of the header. A title can look the same, so the names must be plain. */
    private static @Nullable TextLine shortHeader(
            Path file, TextLine line, List<TextLine> body, int cells, Dialect dialect) {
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
}
