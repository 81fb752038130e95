package io.resolvent.bench.data.format;

import io.resolvent.bench.data.container.Source;
import io.resolvent.bench.data.text.Lines;
import io.resolvent.bench.data.text.TextLine;
import io.resolvent.bench.data.values.Dataset;
import io.resolvent.bench.data.values.Numbers;
import io.resolvent.bench.data.values.Selection;
import io.resolvent.bench.data.values.Triplets;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Limits;
import io.resolvent.linear.Matrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;

/** Reads LIBSVM text: a label, then index:value pairs. It is zero-based if any index is 0. */
final class LibsvmReader {
    private static final Pattern FIRST_PAIR = Pattern.compile(
            "(?m)^[ \\t]*+[^\\s#%,;:]++[ \\t]++(qid:\\S++[ \\t]++)?\\d++:[^\\s:,;]++(\\s++\\d++:|[ \\t]*+(#|$))");

    private static final Pattern SEVERAL_LABELS =
            Pattern.compile("(?m)^[ \\t]*+\\d++(,\\d++)++[ \\t]++\\d++:[-+.\\deE]++([ \\t]++\\d++:|[ \\t]*+$)");

    private final Path file;
    private final Numbers numbers = new Numbers('.');
    private final Triplets entries = new Triplets();
    private final DoubleStream.Builder labels = DoubleStream.builder();
    private int rows;
    private int least = 1;
    private int greatest = -1;

    private LibsvmReader(Path file) {
        this.file = file;
    }

    static boolean recognises(Source source) {
        return source.headHas(FIRST_PAIR, ':') || source.headHas(SEVERAL_LABELS, ':');
    }

    static Dataset read(Source source, Selection selection) throws IOException {
        String head = source.headText();
        double expected =
                source.estimatedBytes() * head.chars().filter(c -> c == ':').count() / source.head.length;
        Limits.requireSparse(source.path, 0, 0, expected / 2);
        LibsvmReader reader = new LibsvmReader(source.path);
        Lines.read(source, reader::add);
        if (reader.greatest < 0) {
            throw new InputException(source.path, "it holds no index:value pairs");
        }
        Matrix matrix = reader.entries.toMatrix(reader.rows, reader.greatest + 1 - reader.least, reader.least);
        return Dataset.select(
                source.path,
                matrix,
                selection,
                reader.least == 0 ? "zero-based LIBSVM" : "one-based LIBSVM",
                reader.labels.build().toArray());
    }

    private boolean add(TextLine line) {
        int row = rows++;
        if (!line.isNumber(0) && line.texts[0].matches("\\d++(,\\d++)++|\\d++:.*")) {
            throw new InputException(
                    file,
                    line.number,
                    1,
                    "this row has several labels or none, so the file is multi-label LIBSVM; a regression needs one label in each row");
        }
        labels.add(line.number(file, 0));
        Set<Integer> seen = new HashSet<>();
        for (int cell = 1; cell < line.size; cell++) {
            String pair = line.texts[cell];
            if (pair.startsWith("qid:")) {
                continue;
            }
            char[] text = pair.toCharArray();
            int colon = pair.indexOf(':');
            double index = colon < 0 ? Double.NaN : numbers.parse(text, 0, colon);
            if (!(index >= 0 && index == Math.rint(index))) {
                throw new InputException(
                        file, line.number, cell + 1, "expected index:value, with a whole index that is not negative");
            }
            Limits.requireSparse(file, row, index + 1, (double) entries.size());
            double value = numbers.parse(text, colon + 1, text.length);
            if (Double.isNaN(value)) {
                throw new InputException(file, line.number, cell + 1, Numbers.whyNot(pair.substring(colon + 1)));
            }
            if (!seen.add((int) index)) {
                throw new InputException(
                        file, line.number, cell + 1, "index " + (int) index + " appears twice in this row");
            }
            least = Math.min(least, (int) index);
            greatest = Math.max(greatest, (int) index);
            entries.add(row, (int) index, value);
        }
        return true;
    }
}
