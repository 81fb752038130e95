package io.resolvent.bench.data.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.resolvent.bench.data.container.Source;
import io.resolvent.bench.data.values.Dataset;
import io.resolvent.bench.data.values.Dialect;
import io.resolvent.bench.data.values.Selection;
import io.resolvent.bench.support.InputException;
import java.util.Map;
import java.util.regex.Pattern;

/** What to say of a file in a format that we do not read. */
final class Unsupported {
    /** By the bytes that each format begins with. */
    private static final Map<String, String> ADVICE = Map.of(
            "\u00d0\u00cf\u0011\u00e0",
                    "an old .xls or an encrypted workbook is not supported; save it as plain .xlsx or CSV",
            "(?s).{257}ustar", "a tar archive is not supported; unpack it first",
            "II\\+\0|MM\0\\+", "BigTIFF is not supported; save it as ordinary TIFF or PNG",
            "(?s)GIF8|BM|RIFF....WEBP|....ftyp|P[56]\\s",
                    "this kind of image is not supported; save it as PNG, TIFF or JPEG",
            "\\(\u00b5/\u00fd|7z\u00bc\u00af|Rar!",
                    "this kind of packing is not supported; unpack it first, or pack it with gzip or zip");

    private static final Pattern ARFF = Pattern.compile("(?im)^[ \\t]*@(relation|attribute)[ \\t]");

    private Unsupported() {}

    static boolean recognises(Source source) {
        return source.whole().headText().indexOf(0) >= 0 || source.headHas(ARFF, '@');
    }

    static Dataset refuse(Source source, Dialect dialect, Selection selection) {
        if (source.headHas(ARFF, '@')) {
            throw new InputException(source.path, "ARFF is not supported; export it as CSV");
        }
        String head = new String(source.head, ISO_8859_1);
        String advice = ADVICE.entrySet().stream()
                .filter(entry -> Pattern.compile(entry.getKey()).matcher(head).lookingAt())
                .map(Map.Entry::getValue)
                .sorted()
                .findFirst()
                .orElse(
                        "it is binary, in a format that is not supported; export it as CSV, or if it is UTF-16 text without a byte-order mark, give --encoding UTF-16LE");
        throw new InputException(source.path, advice);
    }
}
