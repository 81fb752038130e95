package io.resolvent.bench.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import io.resolvent.bench.data.values.Picture;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Encodes results as CSV, .npy or PNG, the same in every locale. */
public final class Outputs {
    private static final Pattern FORMULA = Pattern.compile("(?s)\\s*[=+\\-@].*");
    private static final Pattern NUMBER = Pattern.compile("[-+]?\\d+(\\.\\d+)?([eE][-+]?\\d+)?%?|-");

    /** A multiple of 64 bytes, as the format asks, with room for any shape. */
    private static final int NPY_HEADER = 128;

    private Outputs() {}

    /** Rows of the given width, under the names if there are any. */
    public static String csv(double[] values, int width, List<String> names) {
        return delimited(values, width, names, ",");
    }

    public static String delimited(double[] values, int width, List<String> names, String delimiter) {
        StringBuilder text = new StringBuilder();
        if (!names.isEmpty()) {
            // Quotes tell a reader that a name such as 2019 is not data.
            text.append(names.stream()
                    .map(name -> '"' + inert(name).replace("\"", "\"\"") + '"')
                    .collect(Collectors.joining(delimiter, "", "\n")));
        }

        for (int k = 0; k < values.length; k++) {
            text.append(values[k] + 0.0).append((k + 1) % width == 0 ? "\n" : delimiter);
        }
        return text.toString();
    }

    public static String csv(List<List<String>> rows) {
        StringWriter text = new StringWriter();
        try (CsvWriter writer =
                CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
            rows.forEach(
                    row -> writer.writeRecord(row.stream().map(Outputs::inert).toList()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** A leading apostrophe keeps a spreadsheet from running text as a formula. */
    private static String inert(String cell) {
        return FORMULA.matcher(cell).matches() && !NUMBER.matcher(cell).matches() ? "'" + cell : cell;
    }

    /** A vector if the width is 1, and otherwise a matrix. */
    public static byte[] npy(double[] values, int width) {
        return npy(values, width == 1 ? values.length + "," : values.length / width + ", " + width);
    }

    /** With a shape as Python writes it. */
    public static byte[] npy(double[] values, String shape) {
        return ByteBuffer.allocate(NPY_HEADER + 8 * values.length)
                .put(npyHeader(shape))
                .put(npyEntries(values))
                .array();
    }

    public static byte[] npyHeader(String shape) {
        String header = String.format(
                Locale.ROOT, "%-117s\n", "{'descr': '<f8', 'fortran_order': False, 'shape': (" + shape + "), }");
        return ByteBuffer.allocate(NPY_HEADER)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put((byte) 0x93)
                .put("NUMPY".getBytes(UTF_8))
                .putShort((short) 1)
                .putShort((short) header.length())
                .put(header.getBytes(UTF_8))
                .array();
    }

    public static byte[] npyEntries(double[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(values);
        return bytes.array();
    }

    /** Eight-bit grey, with levels clipped to [0, 1]. */
    public static byte[] png(double[] levels, int width) {
        return new Picture(width, List.of(levels), Picture.Form.PLAIN).encode("png");
    }
}
