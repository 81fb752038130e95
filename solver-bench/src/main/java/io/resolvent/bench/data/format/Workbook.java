package io.resolvent.bench.data.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.resolvent.bench.data.container.Archive;
import io.resolvent.bench.data.container.Encoding;
import io.resolvent.bench.data.container.Member;
import io.resolvent.bench.data.container.Source;
import io.resolvent.bench.data.text.DelimitedReader;
import io.resolvent.bench.data.values.Dataset;
import io.resolvent.bench.data.values.Dialect;
import io.resolvent.bench.data.values.Numbers;
import io.resolvent.bench.data.values.Selection;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Writes a sheet of an Excel workbook as CSV, row for row, so that the rules for text apply to it. Formulas give their stored values, and rows of totals are left out. */
final class Workbook {

    /** An aggregate, whose group is the column of the range that it takes; a table's column in brackets has none. */
    private static final Pattern AGGREGATE = Pattern.compile(
            "(?i)=?(?:SUM\\(|AVERAGE\\(|SUBTOTAL\\(\\d+,)\\s*(?:\\$?([A-Z]+)\\$?\\d+:\\$?\\1\\$?\\d+|[\\w.]*\\[[^@#\\[\\]]+\\])\\)");

    private final Path file;
    private final Sheet sheet;
    private final BitSet used = new BitSet();
    /** The columns in which some formula has a value other than 0. */
    private final BitSet calculated = new BitSet();
    /** Programs that cannot calculate store 0 for each formula, and ask the spreadsheet to calculate when it opens the file. */
    private final boolean awaitsCalculation;

    private int totals;

    private Workbook(Path file, Sheet sheet, boolean awaitsCalculation) {
        this.file = file;
        this.sheet = sheet;
        this.awaitsCalculation = awaitsCalculation;
    }

    static Dataset read(Source source, Archive archive, Dialect dialect, Selection selection) throws IOException {
        // Shared strings are the one part that the library holds whole.
        archive.measure()
                .forEach((name, size) -> Limits.require(source.path, 0, name.contains("worksheets/") ? 0 : 4.0 * size));
        String settings = new String(archive.member("xl/workbook.xml", "").all(), UTF_8);
        if (settings.contains("purl.oclc.org/ooxml")) {
            throw new InputException(
                    source.path, "a Strict Open XML workbook is not supported; save it as an ordinary .xlsx or as CSV");
        }
        byte[] text;
        String description;
        try (InputStream in = source.open();
                ReadableWorkbook book = new ReadableWorkbook(in)) {
            Workbook reader = new Workbook(
                    source.path, choose(source, book), settings.matches("(?s).*fullCalcOnLoad=\"(1|true)\".*"));
            text = reader.text();
            description =
                    "a workbook's sheet" + (reader.totals > 0 ? ", less " + reader.totals + " row(s) of totals," : "");
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new InputException(source.path, "the workbook is corrupt: " + e.getMessage());
        }
        Dialect written = new Dialect(
                ',',
                dialect.decimal() == null ? null : (Character) '.',
                dialect.header(),
                Encoding.UTF_8_ONLY,
                dialect.levels());
        Source csv = source.inner(text);
        return DelimitedReader.read(csv, written, selection, description);
    }

    /** A number counts the sheets that a message would list. A hidden or empty one is reached only by its name. */
    private static Sheet choose(Source source, ReadableWorkbook book) throws IOException {
        List<Sheet> sheets = new ArrayList<>();
        for (Sheet sheet : book.getSheets().toList()) {
            if (sheet.getName().equalsIgnoreCase(source.member)
                    || (sheet.getVisibility() == SheetVisibility.VISIBLE && hasCells(sheet))) {
                sheets.add(sheet);
            }
        }
        return sheets.get(Member.choose(
                        source, "sheet", sheets.stream().map(Sheet::getName).toList())
                .index());
    }

    private static boolean hasCells(Sheet sheet) throws IOException {
        try (Stream<Row> rows = sheet.openStream()) {
            return rows.anyMatch(
                    row -> row.stream().anyMatch(cell -> !field(cell).isEmpty()));
        }
    }

    /** Columns that are empty throughout are left out. */
    private byte[] text() throws IOException {
        try (Stream<Row> rows = sheet.openStream()) {
            rows.filter(row -> !isOfTotals(row))
                    .flatMap(Row::stream)
                    .filter(cell -> !field(cell).isEmpty())
                    .forEach(cell -> {
                        used.set(cell.getColumnIndex());
                        if (cell.getFormula() != null && !isZero(cell)) {
                            calculated.set(cell.getColumnIndex());
                        }
                    });
        }
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        // The mark settles the encoding, which would otherwise be judged from the first rows alone.
        text.writeBytes("\ufeff".getBytes(UTF_8));
        try (Stream<Row> rows = sheet.openStream()) {
            int written = 0;
            for (Iterator<Row> each = rows.iterator(); each.hasNext(); written++) {
                Row row = each.next();
                Limits.require(file, (double) text.size() + row.getRowNum(), 5.0 * text.size() + 5.0 * row.getRowNum());
                for (; written + 1 < row.getRowNum(); written++) {
                    text.write('\n');
                }
                boolean leftOut = isOfTotals(row);
                totals += leftOut ? 1 : 0;
                text.writeBytes(used.stream()
                        .mapToObj(j -> j < row.getCellCount() && !leftOut ? checkedField(row.getCell(j)) : "")
                        .collect(Collectors.joining(",", "", "\n"))
                        .getBytes(UTF_8));
            }
        }
        return text.toByteArray();
    }

    /** A row of totals has no number of its own, and adds up a column that it stands in. */
    private static boolean isOfTotals(Row row) {
        return row.stream().anyMatch(Workbook::addsUpItsColumn)
                && row.stream()
                        .noneMatch(
                                cell -> cell != null && cell.getFormula() == null && cell.getValue() instanceof Number);
    }

    private static boolean addsUpItsColumn(@Nullable Cell cell) {
        if (cell == null || cell.getFormula() == null) {
            return false;
        }
        Matcher formula = AGGREGATE.matcher(cell.getFormula());
        return formula.matches()
                && (formula.group(1) == null
                        || cell.getAddress().toString().matches("(?i)" + formula.group(1) + "\\d+"));
    }

    private static boolean isZero(Cell cell) {
        return "0".equals(cell.getRawValue());
    }

    private String checkedField(@Nullable Cell cell) {
        boolean isStandIn = awaitsCalculation
                && cell != null
                && cell.getFormula() != null
                && isZero(cell)
                && !calculated.get(cell.getColumnIndex());
        return isStandIn ? quoted(Numbers.UNCALCULATED) : field(cell);
    }

    private static String field(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        Object value = cell.getType() == CellType.ERROR ? cell.getRawValue() : cell.getValue();
        if (value == null) {
            return cell.getFormula() == null ? "" : quoted(Numbers.UNCALCULATED);
        }
        if (value instanceof Number || value instanceof Boolean) {
            return value.toString().toUpperCase(Locale.ROOT);
        }
        return value.toString().isBlank() ? "" : quoted(value.toString());
    }

    private static String quoted(String text) {
        return '"' + text.replace("\"", "\"\"").replaceAll("\\R", " ") + '"';
    }
}
