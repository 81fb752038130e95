package io.resolvent.bench.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Writes a sheet of an Excel workbook as CSV, row for row, so that the rules for text apply to it. Formulas give their stored values. */
final class Workbook {

    private Workbook() {}

    static Source sheetAsText(Source source, Archive archive) throws IOException {
        // Shared strings are the one part that the library holds whole.
        archive.measure()
                .forEach((name, size) -> Limits.require(source.path, 0, name.contains("worksheets/") ? 0 : 4.0 * size));
        try (InputStream in = source.open();
                ReadableWorkbook book = new ReadableWorkbook(in)) {
            List<Sheet> sheets = new ArrayList<>();
            for (Sheet sheet : book.getSheets().toList()) {
                if (!source.member.isEmpty() || (sheet.getVisibility() == SheetVisibility.VISIBLE && hasCells(sheet))) {
                    sheets.add(sheet);
                }
            }
            byte[] text = text(
                    source.path,
                    sheets.get(Member.choose(
                                    source,
                                    "sheet",
                                    sheets.stream().map(Sheet::getName).toList())
                            .index()));
            return source.inner(() -> new ByteArrayInputStream(text), text.length, "");
        } catch (InputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw new InputException(source.path, "the workbook is corrupt: " + e.getMessage());
        }
    }

    private static boolean hasCells(Sheet sheet) throws IOException {
        try (Stream<Row> rows = sheet.openStream()) {
            return rows.anyMatch(
                    row -> row.stream().anyMatch(cell -> !field(cell).isEmpty()));
        }
    }

    /** Columns that are empty throughout are left out. */
    private static byte[] text(Path file, Sheet sheet) throws IOException {
        BitSet used = new BitSet();
        try (Stream<Row> rows = sheet.openStream()) {
            rows.forEach(row -> row.stream()
                    .filter(cell -> !field(cell).isEmpty())
                    .forEach(cell -> used.set(cell.getColumnIndex())));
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
                text.writeBytes(used.stream()
                        .mapToObj(j -> j < row.getCellCount() ? field(row.getCell(j)) : "")
                        .collect(Collectors.joining(",", "", "\n"))
                        .getBytes(UTF_8));
            }
        }
        return text.toByteArray();
    }

    private static String field(@Nullable Cell cell) {
        Object value = cell == null ? null : cell.getType() == CellType.ERROR ? cell.getRawValue() : cell.getValue();
        return value == null || value.toString().isBlank()
                ? ""
                : value instanceof Number
                        ? value.toString()
                        : value instanceof Boolean flag
                                ? (flag ? "TRUE" : "FALSE")
                                : '"' + value.toString().replace("\"", "\"\"").replaceAll("\\R", " ") + '"';
    }
}
