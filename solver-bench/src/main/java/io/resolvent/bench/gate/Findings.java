package io.resolvent.bench.gate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.resolvent.bench.data.container.Documents;
import io.resolvent.bench.results.Shard;
import io.resolvent.bench.results.Table;
import io.resolvent.bench.support.Json;
import io.resolvent.bench.support.OutputFolder;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;

/** The outcome of a check or a diff, in each of its output formats. The JSON form is this record. */
public record Findings(
        int version,
        Shard shard,
        List<String> warnings,
        List<Finding> findings,
        String culprit,
        String bisection,
        List<Explanation> explanations) {
    public static final int VERSION = 2;

    public Findings(Shard shard, List<String> warnings, List<Finding> findings) {
        this(VERSION, shard, warnings, findings, "", "", List.of());
    }

    /** Version 1 had no times, culprit or explanations, and its first release no seconds. */
    public static Findings read(Path file) {
        JsonNode tree = Documents.json(file);
        if (tree instanceof ObjectNode old && old.path("version").asInt() == 1) {
            old.put("version", VERSION).put("culprit", "").put("bisection", "").putArray("explanations");
            old.path("findings").valueStream().filter(JsonNode::isObject).forEach(finding -> ((ObjectNode) finding)
                    .put("before", Double.NaN)
                    .putIfAbsent("seconds", old.numberNode(0)));
        }
        return Json.convert(file, tree, Findings.class, VERSION);
    }

    /** Takes the first slow commit, which may be empty, and a sentence about it. */
    public Findings blaming(String commit, String sentence) {
        return new Findings(version, shard, warnings, findings, commit, sentence, explanations);
    }

    public Findings explainedBy(List<Explanation> reasons) {
        return new Findings(version, shard, warnings, findings, culprit, bisection, reasons);
    }

    public Findings after(List<Finding> earlier) {
        return new Findings(
                version,
                shard,
                warnings,
                Stream.concat(earlier.stream(), findings.stream()).toList(),
                culprit,
                bisection,
                explanations);
    }

    /** Joins shards. One that is missing is undecided, never a pass. */
    public static Findings merge(List<Findings> shards) {
        Stream<Finding> missing = Shard.missing(
                        shards.stream().map(Findings::shard).toList())
                .stream()
                .map(shard -> Finding.of("shard " + shard, Verdict.UNDECIDED, "its results are missing"));
        return new Findings(
                VERSION,
                Shard.WHOLE,
                shards.stream()
                        .flatMap(shard -> shard.warnings().stream())
                        .distinct()
                        .toList(),
                Stream.concat(shards.stream().flatMap(shard -> shard.findings().stream()), missing)
                        .toList(),
                shards.stream()
                        .map(Findings::culprit)
                        .filter(commit -> !commit.isEmpty())
                        .findFirst()
                        .orElse(""),
                shards.stream()
                        .map(Findings::bisection)
                        .filter(text -> !text.isEmpty())
                        .collect(Collectors.joining(" ")),
                shards.stream().flatMap(shard -> shard.explanations().stream()).toList());
    }

    public int exitStatus() {
        return count(Verdict::blocks) > 0 ? 1 : count(Verdict::isOpen) > 0 ? 3 : 0;
    }

    long count(Predicate<Verdict> test) {
        return findings.stream().map(Finding::verdict).filter(test).count();
    }

    /** A benchmark counts once, by the worse of its time and its bytes. */
    Collection<Finding> worstOfEach() {
        return findings.stream()
                .collect(Collectors.toMap(
                        Finding::subject,
                        finding -> finding,
                        (a, b) -> b.verdict().compareTo(a.verdict()) > 0 ? b : a,
                        LinkedHashMap::new))
                .values();
    }

    private String counts(boolean ofWork) {
        Map<Verdict, Long> counts = worstOfEach().stream()
                .filter(finding -> finding.benchmark().startsWith(Finding.WORK) == ofWork)
                .collect(Collectors.groupingBy(Finding::verdict, TreeMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .map(each -> each.getValue() + " " + each.getKey().label())
                .collect(Collectors.joining(", "));
    }

    String summary() {
        String counts = counts(false).isEmpty() || counts(true).isEmpty()
                ? counts(false) + counts(true)
                : counts(false) + "; checks of work: " + counts(true);
        return (exitStatus() == 0 ? "No regression" : exitStatus() == 1 ? "Regression found" : "Could not decide")
                + ": " + (counts.isEmpty() ? "nothing in this shard" : counts);
    }

    /** The many work checks that pass are only counted. */
    private Table table() {
        Table table = new Table(summary(), "Benchmark", "Verdict", "New/old", "95% interval", "Samples", "Note");
        for (Finding f : findings) {
            if (f.verdict() != Verdict.PASS || !f.benchmark().startsWith(Finding.WORK)) {
                table.add(
                        f.benchmark(),
                        f.verdict().label(),
                        Table.number("%.3f", f.ratio()),
                        Double.isNaN(f.lower())
                                ? "-"
                                : Table.number("%.3f", f.lower()) + " to " + Table.number("%.3f", f.upper()),
                        f.samples(),
                        f.note());
            }
        }
        return table;
    }

    public String text() {
        return (table().rows().isEmpty() ? summary() + "\n" : table().text())
                + (bisection.isEmpty() ? "" : "\n" + Table.oneLine(bisection) + "\n")
                + explanations.stream()
                        .map(reason -> "\n"
                                + (reason.methods().isEmpty()
                                        ? Table.oneLine(reason.benchmark()) + ": "
                                        : reason.table().text())
                                + Table.oneLine(reason.note()) + "\n")
                        .collect(Collectors.joining())
                + warnings.stream()
                        .map(warning -> "Warning: " + Table.oneLine(warning) + "\n")
                        .collect(Collectors.joining());
    }

    /** Holds a folder for the files that {@link #write} puts there. */
    public static OutputFolder claim(Path folder) {
        return OutputFolder.claim(folder, "gate.json", "gate.md", "gate.xml");
    }

    public void write(OutputFolder folder) {
        folder.write("gate.json", Json.pretty(this));
        folder.write("gate.md", Markdown.of(this));
        folder.write("gate.xml", junit());
    }

    private String junit() {
        StringBuilder xml = new StringBuilder(
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuite name=\"resolvent-gate\" tests=\""
                        + findings.size() + "\" failures=\"" + count(Verdict::blocks) + "\" errors=\""
                        + count(Verdict::isOpen) + "\" time=\""
                        + Table.number(
                                "%.3f",
                                findings.stream().mapToDouble(Finding::seconds).sum()) + "\">\n");
        for (Finding f : findings) {
            String element = f.verdict().blocks() ? "failure" : f.verdict().isOpen() ? "error" : "";
            String message = StringEscapeUtils.escapeXml10(
                    f.verdict().label() + ", ratio " + Table.number("%.3f", f.ratio()) + " " + f.note());
            xml.append("  <testcase classname=\"gate\" name=\"")
                    .append(StringEscapeUtils.escapeXml10(f.benchmark()))
                    .append("\" time=\"")
                    .append(Table.number("%.3f", f.seconds()))
                    .append("\">")
                    .append(element.isEmpty() ? "" : "<" + element + " message=\"" + message + "\"/>")
                    .append("</testcase>\n");
        }
        return xml.append("</testsuite>\n").toString();
    }
}
