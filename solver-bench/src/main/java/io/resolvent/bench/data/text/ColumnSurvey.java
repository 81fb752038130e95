package io.resolvent.bench.data.text;

import io.resolvent.bench.data.container.Source;
import io.resolvent.bench.data.values.Dialect;
import io.resolvent.bench.data.values.Numbers;
import io.resolvent.bench.data.values.Selection;
import io.resolvent.bench.support.InputException;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a table only until it is known which of the columns in use hold text, and what points and commas mean in its numbers. */
final class ColumnSurvey {
    private static final Pattern EITHER_WAY = Pattern.compile("[-+\u2212]?[1-9]\\d{0,2}[.,]\\d{3}");

    private record Doubt(long line, int cell, String text) {}

    private final Numbers lenient = new Numbers(Numbers.EITHER, ".," + Numbers.BLANK_GROUPS);
    private final BitSet unknown = new BitSet();
    private final BitSet text = new BitSet();
    private final int[] cells;
    /** Semicolons are the mark of locales that write 1.200 for 1200. */
    private final boolean semicolons;

    private @Nullable Doubt point;
    private @Nullable Doubt comma;
    private char decimal;
    private long lines;

    ColumnSurvey(Source source, Layout layout, Selection.Plan plan, Dialect dialect) throws IOException {
        cells = plan.used().map(j -> layout.first() + j).toArray();
        Arrays.stream(cells).forEach(unknown::set);
        semicolons = layout.delimiter() == ';' && layout.width() > 1;
        decimal = dialect.decimal() == null ? 0 : dialect.decimal();
        Numbers whole = new Numbers(Numbers.NEITHER);
        Lines.read(
                source,
                layout.delimiter(),
                whole,
                false,
                line -> line.number < layout.firstLine()
                        || (line.comment.isEmpty()
                                ? look(line)
                                : !layout.hasNames()
                                        || layout.asRow(source.path, line, whole)
                                                .map(this::look)
                                                .orElse(true)));
        Doubt doubt = semicolons ? point : comma;
        if (decimal == 0 && doubt != null) {
            boolean isPoint = doubt.text.contains(".");
            throw new InputException(
                    source.path,
                    doubt.line,
                    doubt.cell + 1,
                    "the " + (isPoint ? "point" : "comma") + " in " + InputException.quote(doubt.text)
                            + " could mark decimals or thousands; pass "
                            + (isPoint
                                    ? "--decimal point or --thousands point"
                                    : "--decimal comma or --thousands comma"));
        }
    }

    private boolean look(TextLine line) {
        for (int cell : cells) {
            if (cell >= line.size || (decimal != 0 && !unknown.get(cell))) {
                continue;
            }
            if (line.isNumber(cell)) {
                unknown.clear(cell);
            } else if (!Double.isNaN(lenient.parse(line.texts[cell]))) {
                unknown.clear(cell);
                note(new Doubt(line.number, cell, line.texts[cell]));
            } else if (unknown.get(cell) && line.isWord(cell)) {
                unknown.clear(cell);
                text.set(cell);
            }
        }
        boolean early = ++lines < Sample.LINES && lines * cells.length < Sample.CELLS;
        return !unknown.isEmpty() || (decimal == 0 && (early || semicolons || comma != null));
    }

    /** The last mark in a number is decimal, unless it also comes before. */
    private void note(Doubt number) {
        int last = Math.max(number.text.lastIndexOf('.'), number.text.lastIndexOf(','));
        if (decimal != 0 || last < 0) {
            return;
        }
        char mark = number.text.charAt(last);
        if (!EITHER_WAY.matcher(number.text).matches()) {
            decimal = number.text.indexOf(mark) == last ? mark : other(mark);
        } else if (mark == '.') {
            point = point == null ? number : point;
        } else {
            comma = comma == null ? number : comma;
        }
    }

    private static char other(char mark) {
        return mark == '.' ? ',' : '.';
    }

    boolean isText(int cell) {
        return text.get(cell);
    }

    /** The other mark groups thousands only where the decimal one is certain. */
    Numbers numbers() {
        return decimal != 0
                ? new Numbers(decimal, other(decimal) + Numbers.BLANK_GROUPS)
                : new Numbers(comma != null ? ',' : '.', Numbers.BLANK_GROUPS);
    }
}
