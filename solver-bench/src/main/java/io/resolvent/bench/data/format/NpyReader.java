package io.resolvent.bench.data.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.resolvent.bench.data.container.Source;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Limits;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads NumPy's .npy format, versions 1 to 3. */
final class NpyReader {
    private static final Pattern TYPE = Pattern.compile("([<>|=]?)(f[248]|[iu][1248]|b1)");

    private NpyReader() {}

    static boolean recognises(Source source) {
        return source.startsWith(0x93, 'N', 'U', 'M', 'P', 'Y');
    }

    static NumericArray read(Source source) throws IOException {
        Path file = source.path;
        try (DataInputStream in =
                new DataInputStream(new BufferedInputStream(source.whole().open()))) {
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
            double count = Arrays.stream(shape).reduce(1, (a, b) -> a * b);
            Limits.require(file, count, 8 * count);
            double[] entries = entries(
                    in,
                    (int) count,
                    type.group(2),
                    type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
            if (in.read() >= 0) {
                throw new InputException(file, "it holds more data than its shape promises");
            }
            return new NumericArray(
                    Arrays.stream(shape).mapToInt(size -> (int) size).toArray(),
                    entries,
                    field(file, header, "fortran_order", "(True|False)").equals("True"),
                    type.group(2).equals("u1") ? 255 : type.group(2).equals("u2") ? 65535 : 1);
        }
    }

    /** The letters of an array that holds one string. */
    static String word(Source source) throws IOException {
        try (DataInputStream in = new DataInputStream(source.open())) {
            header(source.path, in);
            return new String(in.readNBytes(64), UTF_8).replace("\0", "");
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
