package io.resolvent.bench.data.format;

import io.resolvent.bench.data.container.Source;
import io.resolvent.bench.data.values.Numbers;
import io.resolvent.bench.data.values.ProgramFile;
import io.resolvent.bench.support.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Reads MPS and QPS. Fields are taken between blanks, which serves the free form and most fixed files; only if that fails
 * are they taken by their columns, where names may hold blanks.
 */
public final class MpsReader {
    private static final Pattern MARKER = Pattern.compile("'?MARKER'?");

    private static final List<String> LINEAR =
            List.of("NAME", "OBJSENSE", "OBJNAME", "ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS", "ENDATA");
    private static final List<String> QUADRATIC = List.of("QUADOBJ", "QMATRIX", "QSECTION");
    private static final List<String> BEYOND =
            List.of("QCMATRIX", "CSECTION", "SOS", "SETS", "INDICATORS", "GENCONS", "PWLOBJ", "LAZYCONS", "USERCUTS");

    /** Where each field of the fixed form begins and ends. */
    private static final int[] FIELDS = {1, 3, 4, 12, 14, 22, 24, 36, 39, 47, 49, 61};

    private final Path file;
    private final boolean fixed;
    private final MpsModel model;
    private final Numbers numbers = new Numbers('.');
    private final Set<String> seen = new HashSet<>();
    private final Map<String, String> firstSets = new HashMap<>();
    private String section = "";
    private long line;

    private MpsReader(Path file, boolean fixed) {
        this.file = file;
        this.fixed = fixed;
        model = new MpsModel(file);
    }

    public static ProgramFile read(Source source, Consumer<String> log) throws IOException {
        if (source.headText().indexOf(0) >= 0) {
            throw new InputException(source.path, "it is binary, not MPS or QPS");
        }
        MpsReader reader = new MpsReader(source.path, false);
        try {
            reader.parse(source);
        } catch (InputException asFree) {
            long reached = reader.line;
            reader = new MpsReader(source.path, true);
            try {
                reader.parse(source);
            } catch (InputException asFixed) {
                // The reading that got further is the one that the file meant.
                throw reader.line > reached ? asFixed : asFree;
            }
        }
        return reader.model.finish(log);
    }

    private void parse(Source source) throws IOException {
        try (BufferedReader lines = new BufferedReader(source.text())) {
            for (String text = lines.readLine(); text != null; text = lines.readLine()) {
                line++;
                if (text.startsWith("*")) {
                    takeComment(text);
                } else if (!text.isBlank()) {
                    take(text);
                }
            }
        }
        if (!section.equals("ENDATA")) {
            throw fault("the file is truncated: it has no ENDATA");
        }
    }

    private InputException fault(String cause) {
        return new InputException(file, "line " + Math.max(line, 1) + ": " + cause);
    }

    /** PuLP states the sense in a comment alone. An OBJSENSE section overrules it. */
    private void takeComment(String text) {
        if (!seen.contains("OBJSENSE") && text.matches("(?i)\\*\\s*SENSE\\s*:\\s*MAX.*")) {
            model.maximise(true);
        }
    }

    private void take(String text) {
        List<String> words = words(text);
        if (words.isEmpty()) {
            return;
        }
        String first = words.get(0).toUpperCase(Locale.ROOT);
        boolean known = LINEAR.contains(first) || QUADRATIC.contains(first) || BEYOND.contains(first);
        // In the free form a data line may start in the first column too, even with a set named RHS.
        boolean heading = text.charAt(0) > ' '
                && (words.size() == 1
                        ? known || !section.equals("OBJSENSE")
                        : known
                                && !seen.contains(first)
                                && (words.size() == 2 || first.equals("NAME") || BEYOND.contains(first)));
        if (section.equals("ENDATA")) {
            throw fault("there is more after ENDATA");
        }
        if (heading) {
            begin(first, words);
            return;
        }
        try {
            data(fixed && !section.startsWith("OBJ") ? fields(text) : withoutComment(words));
        } catch (MpsModel.Fault e) {
            throw fault(String.valueOf(e.getMessage()));
        }
    }

    private static List<String> words(String text) {
        List<String> words = new ArrayList<>(5);
        for (StringTokenizer tokens = new StringTokenizer(text); tokens.hasMoreTokens(); ) {
            words.add(tokens.nextToken());
        }
        return words;
    }

    /** GLPK starts a comment with a $ where a further name could stand. A name may begin with one too. */
    private List<String> withoutComment(List<String> words) {
        for (int k = 2; k < words.size(); k++) {
            String word = words.get(k);
            if (word.startsWith("$") && !model.hasRow(word) && !model.hasColumn(word)) {
                return words.subList(0, k);
            }
        }
        return words;
    }

    private List<String> fields(String text) {
        List<String> fields = new ArrayList<>();
        for (int k = 0, at = 0; k < FIELDS.length && at < text.length(); at = FIELDS[k + 1], k += 2) {
            String field = text.substring(Math.min(FIELDS[k], text.length()), Math.min(FIELDS[k + 1], text.length()))
                    .strip();
            if (field.startsWith("$") && k >= 4) {
                return fields;
            }
            if (!text.substring(at, Math.min(FIELDS[k], text.length())).isBlank()
                    || (k == 10 && text.length() > 61 && text.charAt(61) > ' ')) {
                throw fault("a field is out of its columns");
            }
            if (!field.isEmpty()) {
                fields.add(field);
            }
        }
        return fields;
    }

    private void begin(String name, List<String> words) {
        if (BEYOND.contains(name)) {
            throw fault("a " + name + " section is not supported: only a convex objective under linear constraints is");
        }
        if (!LINEAR.contains(name) && !QUADRATIC.contains(name)) {
            throw fault(InputException.quote(words.get(0)) + " is not a section of MPS");
        }
        if (!seen.add(name) || (QUADRATIC.contains(name) && !seen.add("a quadratic section"))) {
            throw fault("a second " + name + " section");
        }
        section = name;
        if (name.equals("QSECTION") && words.size() > 1 && !model.isObjective(words.get(1))) {
            throw fault("quadratic constraints are not supported");
        }
        if (name.startsWith("OBJ") && words.size() > 1) {
            data(words.subList(1, 2));
        }
    }

    private void data(List<String> words) {
        switch (section) {
            case "OBJSENSE" -> {
                String sense = expect(words, 1, 1).get(0).toUpperCase(Locale.ROOT);
                if (!sense.matches("M(IN|AX)(IMI[SZ]E)?")) {
                    throw fault("OBJSENSE must be MIN or MAX, not " + InputException.quote(sense));
                }
                model.maximise(sense.startsWith("MAX"));
            }
            case "OBJNAME" -> model.nameObjective(expect(words, 1, 1).get(0));
            case "ROWS" -> model.addRow(expect(words, 2, 2).get(0).toUpperCase(Locale.ROOT), words.get(1));
            case "COLUMNS" -> {
                if (words.size() > 1 && MARKER.matcher(words.get(1)).matches() && !model.hasRow(words.get(1))) {
                    throw fault("integer variables are not supported");
                }
                pairs(words, 1, (row, value) -> model.addEntry(words.get(0), row, finite(value)));
            }
            case "RHS" -> pairsOfASet(words, (row, value) -> model.setRightSide(row, value));
            case "RANGES" -> pairsOfASet(words, (row, value) -> model.setRange(row, value));
            case "BOUNDS" -> bound(expect(words, 2, 4));
            case "QUADOBJ", "QMATRIX", "QSECTION" ->
                pairs(
                        words,
                        1,
                        (other, value) -> model.addQuadratic(
                                words.get(0), other, finite(value), !section.equals("QMATRIX"), line));
            default ->
                throw fault("expected a section such as NAME or ROWS, not " + InputException.quote(words.get(0)));
        }
    }

    private List<String> expect(List<String> words, int least, int most) {
        if (words.size() < least || words.size() > most) {
            throw fault("a line of " + section + " has " + (least == most ? "" + least : least + " to " + most)
                    + " fields, not " + words.size());
        }
        return words;
    }

    private void pairs(List<String> words, int first, BiConsumer<String, Double> sink) {
        if ((expect(words, first + 2, first + 4).size() - first) % 2 != 0) {
            throw fault("a name lacks its value");
        }
        for (int k = first; k < words.size(); k += 2) {
            sink.accept(words.get(k), number(words.get(k + 1)));
        }
    }

    private void pairsOfASet(List<String> words, BiConsumer<String, Double> sink) {
        requireOneSet(words.size() % 2 == 0 ? "" : words.get(0));
        pairs(words, words.size() % 2, sink);
    }

    /** Readers differ on which of several sets to use, so none is guessed. */
    private void requireOneSet(String set) {
        String first = firstSets.computeIfAbsent(section, unused -> set);
        if (!first.equals(set)) {
            throw fault("a second " + section + " set, " + InputException.quote(set) + "; keep only the one to solve");
        }
    }

    private void bound(List<String> words) {
        String type = words.get(0).toUpperCase(Locale.ROOT);
        if (List.of("BV", "LI", "UI", "SC", "SI").contains(type)) {
            throw fault("integer and semi-continuous variables are not supported (bound type " + type + ")");
        }
        boolean valued = List.of("UP", "LO", "FX").contains(type);
        if (!valued && !List.of("FR", "MI", "PL").contains(type)) {
            throw fault(InputException.quote(words.get(0)) + " is not a type of bound");
        }
        // A type that needs no value may still be written with one.
        boolean hasValue = valued
                || words.size() == 4
                || (words.size() == 3 && !model.hasColumn(words.get(2)) && model.hasColumn(words.get(1)));
        int column = expect(words, hasValue ? 3 : 2, 4).size() - (hasValue ? 2 : 1);
        requireOneSet(column == 1 ? "" : words.get(1));
        model.setBound(type, words.get(column), hasValue ? number(words.get(column + 1)) : 0, line);
    }

    private double number(String text) {
        double finite = numbers.parse(text);
        double value = Double.isNaN(finite) ? Numbers.infinity(text) : finite;
        if (Double.isNaN(value)) {
            throw fault(InputException.quote(text) + " is not a number");
        }
        return value;
    }

    private double finite(double value) {
        if (!Double.isFinite(value)) {
            throw fault("a coefficient must be finite");
        }
        return value;
    }
}
