package io.resolvent.bench.data.format;

import io.resolvent.bench.data.container.Source;
import io.resolvent.bench.data.text.Lines;
import io.resolvent.bench.data.text.TextLine;
import io.resolvent.bench.data.values.Selection;
import io.resolvent.bench.data.values.Triplets;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Limits;
import io.resolvent.linear.Matrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads the Matrix Market format. Repeated positions add up. */
final class MatrixMarketReader {
    /** Found on any line: read as a table, the entries of a coordinate file would pass for data. */
    private static final Pattern BANNER = Pattern.compile("(?i)%MatrixMarket.*");

    private final Path file;
    private final Selection.Cells allowed;
    private final boolean coordinate;
    private final String field;
    /** The sign of a mirrored entry: 0 for a general matrix, which has none. */
    private final int mirror;

    private final Triplets triplets = new Triplets();
    private double[] dense = new double[0];
    private int rows;
    private int columns;
    private long promised;
    private long read;
    private long lastLine;
    private int row;
    private int column;
    private int triangle;

    private MatrixMarketReader(Source source, Selection.Cells cells) {
        this.allowed = cells;
        file = source.path;
        String[] banner = BANNER.matcher(source.headText())
                .results()
                .findFirst()
                .orElseThrow()
                .group()
                .toLowerCase(Locale.ROOT)
                .split("\\h+", 0);
        if (banner.length < 5) {
            throw new InputException(
                    file, 1, banner.length + 1, "the banner needs an object, a format, a field and a symmetry");
        }
        expect(banner, 1, "matrix");
        coordinate = expect(banner, 2, "coordinate", "array").equals("coordinate");
        field = coordinate
                ? expect(banner, 3, "real", "double", "integer", "pattern")
                : expect(banner, 3, "real", "double", "integer");
        mirror = List.of("skew-symmetric", "general", "symmetric")
                        .indexOf(expect(banner, 4, "general", "symmetric", "skew-symmetric"))
                - 1;
    }

    private String expect(String[] banner, int word, String... allowed) {
        if (!List.of(allowed).contains(banner[word])) {
            throw new InputException(
                    file,
                    1,
                    word + 1,
                    InputException.quote(banner[word]) + " is not supported, only " + String.join(", ", allowed));
        }
        return banner[word];
    }

    static boolean recognises(Source source) {
        return source.headHas(BANNER, '%');
    }

    static Matrix read(Source source, Selection.Cells cells) throws IOException {
        MatrixMarketReader reader = new MatrixMarketReader(source, cells);
        Lines.read(source, reader::add);
        return reader.finish();
    }

    private boolean add(TextLine line) {
        lastLine = line.number;
        int cells = rows == 0 ? (coordinate ? 3 : 2) : !coordinate ? line.size : field.equals("pattern") ? 2 : 3;
        if (line.size != cells) {
            throw new InputException(
                    file,
                    line.number,
                    Math.min(line.size, cells) + 1,
                    "expected " + cells + " numbers, found " + line.size);
        }
        if (rows == 0) {
            begin(line);
        } else if (coordinate) {
            addEntry(line);
        } else {
            for (int cell = 0; cell < cells; cell++) {
                addInOrder(value(line, cell));
            }
        }
        return true;
    }

    private void begin(TextLine line) {
        double m = (double) line.whole(file, 0, 1, 1e18, "the number of rows");
        double n = (double) line.whole(file, 1, 1, 1e18, "the number of columns");
        if (mirror != 0 && m != n) {
            throw new InputException(file, line.number, 2, "a symmetric or skew matrix must be square");
        }
        if (coordinate) {
            promised = line.whole(file, 2, 0, 1e18, "the number of entries");
            Limits.requireSparse(file, m, n, promised * (1.0 + Math.abs(mirror)));
        } else {
            Limits.require(file, m * n, 8 * m * n);
            promised = (long) (mirror == 0 ? m * n : m * (m + mirror) / 2);
            dense = new double[(int) (m * n)];
            row = mirror < 0 ? 1 : 0;
        }
        rows = (int) m;
        columns = (int) n;
    }

    private double value(TextLine line, int cell) {
        if (++read > promised) {
            throw new InputException(file, line.number, 1, "more than the " + promised + " entries promised");
        }
        if (field.equals("pattern")) {
            return 1;
        }
        double bound = line.isNumber(cell) ? Double.NaN : allowed.bound(line.texts[cell]);
        return Double.isNaN(bound) ? line.number(file, cell) : bound;
    }

    private void addInOrder(double value) {
        dense[column * rows + row] = value;
        if (mirror != 0) {
            dense[row * rows + column] = mirror * value;
        }
        if (++row == rows) {
            column++;
            row = mirror == 0 ? 0 : column + (mirror < 0 ? 1 : 0);
        }
    }

    private void addEntry(TextLine line) {
        int i = (int) line.whole(file, 0, 1, rows, "the row") - 1;
        int j = (int) line.whole(file, 1, 1, columns, "the column") - 1;
        double value = value(line, 2);
        if (mirror < 0 && i == j && value != 0) {
            throw new InputException(file, line.number, 3, "a skew-symmetric matrix must have a zero diagonal");
        }
        triplets.add(i, j, value);
        if (mirror != 0 && i != j) {
            if (triangle == Integer.signum(j - i)) {
                throw new InputException(
                        file, line.number, 1, "a symmetric or skew file must hold one triangle, not both");
            }
            triangle = Integer.signum(i - j);
            triplets.add(j, i, mirror * value);
        }
    }

    private Matrix finish() {
        if (rows == 0 || read < promised) {
            throw new InputException(
                    file,
                    lastLine + 1,
                    1,
                    "the file is truncated: "
                            + (rows == 0 ? "it has no size line" : read + " of " + promised + " entries"));
        }
        return coordinate ? triplets.toMatrix(rows, columns, 0) : Matrix.columnMajor(rows, columns, dense);
    }
}
