package io.resolvent.bench.results;

import io.resolvent.bench.support.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Reads what JMH prints. A whole log has each fork's iterations; the closing table alone has only error bars. */
final class JmhText {
    static final String NO_OPTIONS = "<none>";
    private static final String NUMBER = "(?:[-+]?\\d[\\d.,]*(?:[eE][-+]?\\d+)?|NaN)";
    private static final Pattern COLOUR = Pattern.compile("\\e\\[[\\d;?]*[a-zA-Z]");
    private static final Pattern HEADER =
            Pattern.compile("(?m)^(.*?)Benchmark((?: ++\\([^)\\s]++\\))*+) ++Mode ++(?:Cnt|Samples) ++Score");
    /** A console that lacks the signs for plus-minus and approximately prints other characters in their place. */
    private static final Pattern FIGURES =
            Pattern.compile("(thrpt|avgt|sample|ss) ++(?:(\\d++) ++)?(?:([^\\w\\s]{1,3} \\S++)|(" + NUMBER
                    + "))(?: ++[^\\w\\s]{1,3}\\S? *+(" + NUMBER + "))? ++([A-Za-z#%]\\S*+)$");

    private static final Pattern FACT = Pattern.compile(
            "# (Benchmark mode|Benchmark|Parameters|Threads|VM version|VM options|Measurement|Fork): (.*)");
    private static final Pattern ITERATION = Pattern.compile("(Warmup )?\\bIteration ++\\d++:");

    /** What a benchmark prints comes between an iteration's heading and its result. A profiler's lines follow that. */
    private static final Pattern RESULT = Pattern.compile("(?:^| )([^\\w\\s]{1,3} (?:10\\S+|0)|" + NUMBER
            + ")(?: \\S{1,3}\\([\\d.,]++%\\) *+" + NUMBER + ")? (\\w++/op|ops/\\w++)$");

    private static final Map<String, String> MODES =
            Map.of("Thr", "thrpt", "Ave", "avgt", "Sam", "sample", "Sin", "ss");

    private final List<Score> logged = new ArrayList<>();
    private final Map<String, String> facts = new HashMap<>();
    private final List<DoubleStream.Builder> forks = new ArrayList<>();
    private String unit = "";
    private String lastFigure = "0";
    private boolean awaitsResult;

    private JmhText() {}

    static boolean recognises(String text) {
        return (text.contains("Score")
                        && HEADER.matcher(COLOUR.matcher(text).replaceAll("")).find())
                || text.contains("# Benchmark mode: ");
    }

    static List<Score> read(Path file, String text) {
        List<String> lines = withoutPrefixes(COLOUR.matcher(text).replaceAll(""));
        List<Score> table = table(file, lines);
        if (table.isEmpty()) {
            throw new InputException(file, "it lacks JMH's closing table, so the run did not finish");
        }
        JmhText log = new JmhText();
        lines.forEach(log::take);
        log.finish();
        List<Score> scores = new ArrayList<>();
        List<Score> unlogged = new ArrayList<>(table);
        for (Score score : log.logged) {
            Optional<Score> row =
                    unlogged.stream().filter(each -> isRowOf(each, score)).findFirst();
            row.ifPresent(unlogged::remove);
            row.map(own -> joined(own, score))
                    .or(() -> Optional.of(score).filter(logged -> logged.samples() > 0))
                    .ifPresent(scores::add);
        }
        scores.addAll(unlogged);
        return scores;
    }

    /** The table shortens names. */
    private static boolean isRowOf(Score row, Score logged) {
        return ("." + logged.benchmark()).endsWith("." + row.benchmark().replaceFirst("^(\\w\\.)+", ""))
                && row.subject().mode().equals(logged.subject().mode())
                && Score.id("", row.subject().params(), "", 1)
                        .equals(Score.id("", logged.subject().params(), "", 1));
    }

    /** Only the table has the secondary metrics. Its figures count too where a benchmark's own output has hidden iterations. */
    private static Score joined(Score row, Score logged) {
        boolean agrees = logged.samples() == row.samples()
                && Math.abs(logged.seconds() - row.seconds())
                        <= 0.01 * row.seconds() + row.rounding() + logged.rounding();
        // In that mode the table counts calls, and not iterations.
        boolean isWhole =
                agrees || (logged.samples() > 0 && row.subject().mode().equals("sample"));
        Score figures = isWhole ? logged : row;
        Score score = new Score(
                logged.subject(),
                figures.seconds(),
                figures.unit(),
                row.relativeError(),
                figures.samples(),
                figures.forks(),
                new LinkedHashMap<>(),
                figures.rounding());
        score.secondary().putAll(row.secondary());
        return score;
    }

    /** A build tool or a CI log puts the same before each line, but for its numbers. The table's heading shows what. */
    private static List<String> withoutPrefixes(String text) {
        Matcher header = HEADER.matcher(text);
        String prefix = header.find() ? header.group(1) : "";
        Pattern alike = Pattern.compile("^"
                + Arrays.stream(prefix.split(" *\\d+", -1)).map(Pattern::quote).collect(Collectors.joining(" *\\d+")));
        return text.lines()
                .map(line -> alike.matcher(line).replaceFirst("").stripTrailing())
                .toList();
    }

    /** Adds a row to a table. A colon in its name marks a secondary metric of the row before. */
    static void file(Score row, List<Score> table) {
        int colon = row.benchmark().indexOf(':');
        if (colon < 0) {
            table.add(row);
        } else if (!table.isEmpty()) {
            table.get(table.size() - 1).put(row.benchmark().substring(colon + 1), row);
        }
    }

    private static List<Score> table(Path file, List<String> lines) {
        List<Score> table = new ArrayList<>();
        Matcher header = null;
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            Matcher found = HEADER.matcher(line);
            Matcher figures = FIGURES.matcher(line);
            if (found.find()) {
                header = found;
            } else if (header != null && line.length() > header.end(1) && figures.find(header.end(1))) {
                file(row(line, header, figures), table);
            } else if (header != null && line.matches(".* (thrpt|avgt|sample|ss) .*") && !line.contains(":")) {
                throw new InputException(file, i + 1L, 1, "this row of JMH's table is cut or malformed");
            }
        }
        return table;
    }

    /** A parameter's value may hold blanks, but ends where its heading does. */
    private static Score row(String line, Matcher header, Matcher figures) {
        String left = line.substring(header.end(1), figures.start()).strip();
        String name = left.split(" ", 2)[0];
        List<java.util.regex.MatchResult> headings = Pattern.compile("\\(([^)]+)\\)")
                .matcher(header.group(2))
                .results()
                .toList();
        String[] words = left.split(" +", -1);
        Map<String, String> params = new LinkedHashMap<>();
        int from = line.indexOf(name, header.end(1)) + name.length();
        for (int k = 0; k < headings.size(); k++) {
            int to = Math.max(from, Math.min(header.start(2) + headings.get(k).end(), figures.start()));
            String value = words.length == headings.size() + 1
                    ? words[k + 1]
                    : line.substring(from, to).strip();
            params.put(headings.get(k).group(1), value.equals("N/A") ? "" : value);
            from = to;
        }
        String score = figures.group(3) != null ? figures.group(3) : figures.group(4);
        return Score.of(
                        new Score.Subject(name, figures.group(1), 1, params, "", "", 0),
                        Figures.value(score),
                        figures.group(5) == null ? Double.NaN : JmhFiles.number(figures.group(5)),
                        figures.group(6),
                        figures.group(2) == null ? 1 : (int) JmhFiles.number(figures.group(2)),
                        List.of())
                .printedAs(score);
    }

    private void take(String line) {
        Matcher fact = FACT.matcher(line);
        if (!fact.find()) {
            takeIteration(line);
        } else if (fact.group(1).equals("Fork")) {
            forks.add(DoubleStream.builder());
        } else {
            finish();
            facts.put(fact.group(1), fact.group(2));
        }
    }

    private void takeIteration(String line) {
        Matcher heading = ITERATION.matcher(line);
        if (heading.find()) {
            awaitsResult = heading.group(1) == null && !forks.isEmpty();
        }
        Matcher result = RESULT.matcher(line);
        if (awaitsResult && result.find()) {
            forks.get(forks.size() - 1).add(Figures.value(result.group(1)));
            lastFigure = result.group(1);
            unit = result.group(2);
            awaitsResult = false;
        }
    }

    private void finish() {
        if (forks.isEmpty()) {
            return;
        }
        List<double[]> data = forks.stream().map(fork -> fork.build().toArray()).toList();
        double[] all = data.stream().flatMapToDouble(Arrays::stream).toArray();
        Map<String, String> params = new LinkedHashMap<>();
        Pattern.compile("(?:^\\(|, )([\\w$]+) = (.*?)(?=, [\\w$]+ = |\\)$)")
                .matcher(facts.getOrDefault("Parameters", ""))
                .results()
                .forEach(param -> params.put(param.group(1), param.group(2)));
        Score.Subject subject = new Score.Subject(
                facts.getOrDefault("Benchmark", ""),
                MODES.getOrDefault(part("Benchmark mode", "^(...)", ""), ""),
                Integer.parseInt(part("Threads", "^(\\d{1,6})", "1")),
                params,
                (part("VM version", ", (.+? VM),", "") + " " + part("VM version", "JDK ([^,]+)", "")).strip(),
                facts.getOrDefault("VM options", ""),
                Integer.parseInt(part("Measurement", "(\\d{1,9}) calls per op", "1")));
        logged.add(Score.of(subject, Statistics.mean(all), Double.NaN, unit, all.length, data)
                .printedAs(lastFigure));
        awaitsResult = false;
        forks.clear();
        facts.clear();
    }

    private String part(String fact, String pattern, String otherwise) {
        return Pattern.compile(pattern)
                .matcher(facts.getOrDefault(fact, ""))
                .results()
                .map(found -> found.group(1))
                .findFirst()
                .orElse(otherwise);
    }
}
