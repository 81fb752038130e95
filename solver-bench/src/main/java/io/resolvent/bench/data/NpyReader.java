package io.resolvent.bench.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.resolvent.linear.Matrix;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads NumPy's .npy format, versions 1 to 3. A one-dimensional array is a column. */
final class NpyReader {
    private static final Pattern TYPE = Pattern.compile("([<>|=]?)(f[248]|[iu][1248]|b1)");

    private NpyReader() {}

    static boolean recognises(Source source) {
        return source.startsWith(0x93, 'N', 'U', 'M', 'P', 'Y');
    }

    static Matrix read(Source source) throws IOException {
        Path file = source.path;
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(source.open()))) {
            String header = header(file, in);
            String descr = field(file, header, "descr", "['\"]([^'\"]*)['\"]");
            Matcher type = TYPE.matcher(descr);
            if (!type.matches()) {
                throw new InputException(
                        file,
                        (descr.matches(".?c\\d+")
                                        ? "complex numbers"
                                        : "elements of type " + InputException.quote(descr))
                                + " are not supported, only floats and integers");
            }
            double[] shape = Pattern.compile("\\d+")
                    .matcher(field(file, header, "shape", "\\(([\\d\\s,L]*)\\)"))
                    .results()
                    .mapToDouble(size -> Double.parseDouble(size.group()))
                    .toArray();
            if (shape.length > 2) {
                throw new InputException(file, "a " + shape.length + "-D array is not a matrix or a vector");
            }
            double rows = shape.length > 0 ? shape[0] : 1;
            double columns = shape.length > 1 ? shape[1] : 1;
            if (!(rows * columns > 0)) {
                throw new InputException(file, "the array is empty");
            }
            Limits.require(file, rows * columns, 8 * rows * columns);
            boolean fortran =
                    field(file, header, "fortran_order", "(True|False)").equals("True");
            double[] entries = entries(
                    in,
                    (int) (rows * columns),
                    type.group(2),
                    type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            if (in.read() >= 0) {
                throw new InputException(file, "it holds more data than its shape promises");
            }
            int line = (int) (fortran ? rows : columns);
            for (int k = 0; k < entries.length; k++) {
                if (!Double.isFinite(entries[k])) {
                    throw new InputException(
                            file,
                            "row " + (1 + (fortran ? k % line : k / line)) + ", column "
                                    + (1 + (fortran ? k / line : k % line)) + ": " + entries[k]
                                    + " is not a finite number");
                }
            }
            return fortran
                    ? Matrix.columnMajor((int) rows, (int) columns, entries)
                    : Matrix.rowMajor((int) rows, (int) columns, entries);
        }
    }

    private static String header(Path file, DataInputStream in) throws IOException {
        in.skipNBytes(6);
        int version = in.readUnsignedShort() >> 8;
        if (version < 1 || version > 3) {
            throw new InputException(file, ".npy version " + version + " is not supported, only 1 to 3");
        }
        int length = version == 1
                ? Short.toUnsignedInt(Short.reverseBytes(in.readShort()))
                : Integer.reverseBytes(in.readInt());
        if (length < 0 || length > 1 << 20) {
            throw new InputException(file, "the .npy header is too long");
        }
        byte[] header = new byte[length];
        in.readFully(header);
        return new String(header, UTF_8);
    }

    private static String field(Path file, String header, String key, String value) {
        Matcher found =
                Pattern.compile("['\"]" + key + "['\"]\\s*:\\s*" + value).matcher(header);
        if (!found.find()) {
            throw new InputException(file, "the .npy header has no plain '" + key + "'");
        }
        return found.group(1);
    }

    private static double[] entries(DataInputStream in, int count, String type, ByteOrder order) throws IOException {
        int size = type.charAt(1) - '0';
        ToDoubleFunction<ByteBuffer> next =
                switch (type) {
                    case "f8" -> ByteBuffer::getDouble;
                    case "f4" -> ByteBuffer::getFloat;
                    case "f2" -> bytes -> half(bytes.getShort());
                    case "i8" -> bytes -> (double) bytes.getLong();
                    case "i4" -> ByteBuffer::getInt;
                    case "i2" -> ByteBuffer::getShort;
                    case "i1" -> ByteBuffer::get;
                    case "u8" -> bytes -> Double.parseDouble(Long.toUnsignedString(bytes.getLong()));
                    case "u4" -> bytes -> (double) Integer.toUnsignedLong(bytes.getInt());
                    case "u2" -> ByteBuffer::getChar;
                    default -> bytes -> Byte.toUnsignedInt(bytes.get());
                };
        double[] entries = new double[count];
        byte[] block = new byte[1 << 16];
        for (int k = 0; k < count; ) {
            int length = Math.min(count - k, block.length / size) * size;
            in.readFully(block, 0, length);
            for (ByteBuffer bytes = ByteBuffer.wrap(block, 0, length).order(order); bytes.hasRemaining(); ) {
                entries[k++] = next.applyAsDouble(bytes);
            }
        }
        return entries;
    }

    private static double half(short bits) {
        int exponent = (bits >> 10) & 0x1f;
        int fraction = bits & 0x3ff;
        double size = exponent == 0x1f
                ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
                : exponent == 0 ? Math.scalb((double) fraction, -24) : Math.scalb(1024.0 + fraction, exponent - 25);
        return bits < 0 ? -size : size;
    }
}
