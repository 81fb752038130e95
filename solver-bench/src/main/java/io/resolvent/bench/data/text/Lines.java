package io.resolvent.bench.data.text;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import io.resolvent.bench.data.container.Source;
import io.resolvent.bench.data.values.Numbers;
import io.resolvent.bench.support.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Predicate;

/** Streams the records of a text file, less blank lines, parsing numbers without making strings. */
public final class Lines extends AbstractBaseCsvCallbackHandler<TextLine> {
    private static final int MOST_CELLS = 1 << 24;

    private final Path file;
    private final TextLine line = new TextLine();
    private final boolean spaced;
    private final Numbers numbers;
    private final boolean keepText;
    private final char delimiter;
    private final boolean findsComments;
    private final StringBuilder comment = new StringBuilder();
    private boolean inComment;

    private Lines(Path file, char delimiter, Numbers numbers, boolean keepText, boolean findsComments) {
        this.file = file;
        this.delimiter = delimiter;
        this.spaced = delimiter == ' ';
        this.numbers = numbers;
        this.keepText = keepText;
        this.findsComments = findsComments;
    }

    /** Reads blank-separated numbers with decimal points, less comments. */
    public static void read(Source source, Predicate<TextLine> visitor) throws IOException {
        read(source, ' ', new Numbers('.'), false, line -> !line.comment.isEmpty() || visitor.test(line));
    }

    /** The cells of a comment's text, as if it were none. */
    static TextLine split(Path file, TextLine comment, String text, char delimiter, Numbers numbers, boolean keepText) {
        TextLine cells;
        try (CsvReader<TextLine> reader = CsvReader.builder()
                .fieldSeparator(delimiter)
                .build(
                        new Lines(file, delimiter, numbers, keepText, false),
                        text.replace(CommentFilter.HIDDEN_QUOTE, '"'))) {
            cells = reader.stream().findFirst().orElseGet(TextLine::new);
        } catch (IOException | CsvParseException prose) {
            cells = new TextLine();
        }
        cells.number = comment.number;
        cells.comment = comment.comment;
        return cells;
    }

    /** Passes lines to the visitor until it returns false, and tells whether it took them all. A space as the delimiter means any run of blanks. */
    public static boolean read(
            Source source, char delimiter, Numbers numbers, boolean keepText, Predicate<TextLine> visitor)
            throws IOException {
        Lines handler = new Lines(source.path, delimiter, numbers, keepText, true);
        String head = source.headText();
        // The parser that allows blanks beside quotes is slower, so it is used only where there are some.
        boolean padded = delimiter != ' '
                && (head.contains(delimiter + " \"") || head.contains("\" " + delimiter) || head.contains("  \""));
        try (CsvReader<TextLine> reader = CsvReader.builder()
                .fieldSeparator(delimiter)
                .commentStrategy(CommentStrategy.READ)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(padded)
                .build(handler, CommentFilter.text(source, delimiter == ' '))) {
            for (TextLine read : reader) {
                TextLine line = read.comment.isEmpty() ? read : handler.unlessMissingValue(read);
                if ((!line.comment.isEmpty() || !isBlank(line)) && !visitor.test(line)) {
                    return false;
                }
            }
            return true;
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        } catch (CsvParseException e) {
            if (e.getCause() instanceof InputException cause) {
                throw cause;
            }
            throw new InputException(
                    source.path,
                    handler.line.number,
                    handler.line.size + 1,
                    "a quote is misplaced or unclosed, or the cell is too long");
        }
    }

    private static boolean isBlank(TextLine line) {
        for (int cell = 0; cell < line.size; cell++) {
            if (!line.isEmpty(cell)) {
                return false;
            }
        }
        // A lone "" is how a one-column table writes a missing value.
        return line.size != 1 || !line.quoted[0];
    }

    @Override
    protected void handleBegin(long number) {
        line.number = number;
        line.size = 0;

        inComment = false;
        comment.setLength(0);
    }

    @Override
    protected void handleField(int index, char[] text, int offset, int length, boolean quoted) {
        int from = offset;
        int to = offset + length;

        while (from < to && isPadding(text[from])) {
            from++;
        }
        while (from < to && isPadding(text[to - 1])) {
            to--;
        }
        if (!comment.isEmpty()) {
            String cell = new String(text, offset, length);
            comment.append(delimiter).append(quoted ? '"' + cell.replace("\"", "\"\"") + '"' : cell);
        }
        if (inComment || (spaced && from == to && !quoted)) {
            return;
        }
        if (line.size == MOST_CELLS) {
            throw new InputException(file, line.number, line.size, "a line may hold at most " + MOST_CELLS + " cells");
        }
        double value = numbers.parse(text, from, to);
        String kept = keepText || Double.isNaN(value) ? new String(text, from, to - from) : "";
        inComment = findsComments && !quoted && !kept.isEmpty() && startsComment(kept);
        if (!inComment) {
            line.add(value, kept, quoted);
        } else if (line.size == 0) {
            comment.append(kept);
        }
    }

    private boolean startsComment(String cell) {
        boolean hash = cell.charAt(0) == '#' && !Numbers.isPlaceholder(cell);
        return line.size == 0 ? hash || cell.charAt(0) == '%' || cell.startsWith("//") : hash && spaced;
    }

    private static boolean isPadding(char c) {
        return c <= ' ' ? c != 0 : c == '\u00a0';
    }

    @Override
    protected void handleComment(char[] text, int offset, int length) {
        comment.append('#').append(text, offset, length);
    }

    /** A spreadsheet's #N/A at the start of a line is a missing value, not a comment. */
    private TextLine unlessMissingValue(TextLine marked) {
        if (!Numbers.isPlaceholder(marked.comment.split("[,;|\\s]", 2)[0])) {
            return marked;
        }
        TextLine cells = split(file, marked, marked.comment, delimiter, numbers, keepText);
        cells.comment = "";
        return cells;
    }

    @Override
    protected TextLine buildRecord() {
        line.comment = comment.isEmpty() ? "" : comment.toString();
        return line;
    }
}
