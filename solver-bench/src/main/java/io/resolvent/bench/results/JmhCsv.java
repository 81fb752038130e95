package io.resolvent.bench.results;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.resolvent.bench.support.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads JMH's CSV, which has no raw data. */
final class JmhCsv {
    private static final String PARAM = "Param: ";

    private JmhCsv() {}

    static List<Score> read(Path file, String text) {
        List<CsvRecord> rows;
        char separator = text.matches("(?s)\"?Benchmark\"?[;\t].*") ? text.charAt(text.startsWith("\"") ? 11 : 9) : ',';
        try {
            rows = CsvReader.builder()
                    .fieldSeparator(separator)
                    .allowExtraFields(true)
                    .allowMissingFields(true)
                    .ofCsvRecord(text)
                    .stream()
                    .filter(row -> !row.getFields().stream().allMatch(String::isBlank))
                    .toList();
        } catch (CsvParseException e) {
            throw new InputException(file, "it is neither JMH JSON nor valid CSV: " + e.getMessage());
        }
        List<String> header = rows.isEmpty() ? List.of() : rows.get(0).getFields();
        if (header.size() < 7
                || !header.subList(0, 5).equals(List.of("Benchmark", "Mode", "Threads", "Samples", "Score"))) {
            throw new InputException(file, 1, 1, "it is neither JMH JSON nor JMH CSV, nor JMH's printed text");
        }
        List<Score> scores = new ArrayList<>();
        for (CsvRecord row : rows.subList(1, rows.size())) {
            if (row.getFieldCount() != header.size()) {
                throw new InputException(
                        file,
                        row.getStartingLineNumber(),
                        1,
                        row.getFieldCount() + " cells where the header has " + header.size());
            }

            double score = JmhFiles.number(row.getField(4));
            if (Double.isNaN(score) && !row.getField(4).equals("NaN")) {
                throw new InputException(file, row.getStartingLineNumber(), 5, "the score is not a number");
            }
            Map<String, String> params = new LinkedHashMap<>();
            for (int i = 7; i < header.size(); i++) {
                if (!row.getField(i).isEmpty()) {
                    params.put(header.get(i).replace(PARAM, ""), row.getField(i));
                }
            }
            Score read = Score.of(
                            new Score.Subject(
                                    row.getField(0),
                                    row.getField(1),
                                    (int) JmhFiles.number(row.getField(2)),
                                    params,
                                    "",
                                    "",
                                    0),
                            score,
                            JmhFiles.number(row.getField(5)),
                            row.getField(6).isEmpty() ? "?" : row.getField(6),
                            (int) JmhFiles.number(row.getField(3)),
                            List.of())
                    .printedAs(row.getField(4));
            JmhText.file(read, scores);
        }
        return scores;
    }
}
