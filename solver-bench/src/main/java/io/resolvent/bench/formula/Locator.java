package io.resolvent.bench.formula;

import io.resolvent.bench.formula.syntax.Place;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds where the lines of a formula stand in a TOML file, since the reader of TOML keeps no places. */
public final class Locator implements Function<String, Place> {
    private final Path file;
    private final List<String> lines;
    private int from;
    private int column;

    /** Begins to look at the first line that holds the first landmark, and after that at the first that holds the next. */
    public Locator(Path file, String text, String... landmarks) {
        this.file = file;
        lines = text.lines().toList();
        for (String landmark : landmarks) {
            Pattern pattern = Pattern.compile(landmark);
            from = IntStream.range(from, lines.size())
                    .filter(i -> !lines.get(i).stripLeading().startsWith("#")
                            && pattern.matcher(lines.get(i)).find())
                    .findFirst()
                    .orElse(from);
        }
        column = lines.isEmpty() ? 0 : lines.get(from).indexOf('=') + 1;
    }

    @Override
    public Place apply(String line) {
        for (int i = from; i < lines.size(); i++) {
            int found = lines.get(i).indexOf(line, i == from ? column : 0);
            if (found >= 0) {
                from = i;
                column = found + line.length();
                return new Place(file.toString(), i + 1, found + 1, line);
            }
        }
        // It was written with escapes.
        return new Place(file.toString(), from + 1, 1, line);
    }
}
