package io.resolvent.bench.gate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.resolvent.bench.data.Documents;
import io.resolvent.bench.results.Shard;
import io.resolvent.bench.results.Table;
import io.resolvent.bench.support.Json;
import io.resolvent.bench.support.OutputFolder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.text.StringEscapeUtils;

/** The outcome of a check or a diff, in each of its output formats. The JSON form is this record. */
public record Findings(int version, Shard shard, List<String> warnings, List<Finding> findings) {
    public static final int VERSION = 1;

    public Findings(Shard shard, List<String> warnings, List<Finding> findings) {
        this(VERSION, shard, warnings, findings);
    }

    /** A file may lack the seconds. */
    public static Findings read(Path file) {
        JsonNode tree = Documents.json(file);
        tree.path("findings")
                .valueStream()
                .filter(finding -> finding.isObject() && !finding.has("seconds"))
                .forEach(finding -> ((ObjectNode) finding).put("seconds", 0));
        return Json.convert(file, tree, Findings.class, VERSION);
    }

    /** Joins shards. One that is missing is undecided, never a pass. */
    public static Findings merge(List<Findings> shards) {
        Stream<Finding> missing = Shard.missing(
                        shards.stream().map(Findings::shard).toList())
                .stream()
                .map(shard -> Finding.of("shard " + shard, Verdict.UNDECIDED, "its results are missing"));
        return new Findings(
                Shard.WHOLE,
                shards.stream()
                        .flatMap(shard -> shard.warnings().stream())
                        .distinct()
                        .toList(),
                Stream.concat(shards.stream().flatMap(shard -> shard.findings().stream()), missing)
                        .toList());
    }

    public int exitStatus() {
        return count(Verdict::blocks) > 0 ? 1 : count(verdict -> verdict == Verdict.UNDECIDED) > 0 ? 3 : 0;
    }

    private long count(Predicate<Verdict> test) {
        return findings.stream().map(Finding::verdict).filter(test).count();
    }

    private String summary() {
        String counts = Arrays.stream(Verdict.values())
                .filter(verdict -> count(verdict::equals) > 0)
                .map(verdict -> count(verdict::equals) + " " + verdict.label())
                .collect(Collectors.joining(", "));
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
        folder.write(
                "gate.md",
                "### " + summary() + "\n\n" + table().markdown()
                        + warnings.stream()
                                .map(warning -> "\n> " + Table.escapeMarkdown(warning) + "\n")
                                .collect(Collectors.joining()));
        folder.write("gate.xml", junit());
    }

    private String junit() {
        StringBuilder xml = new StringBuilder(
                "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuite name=\"resolvent-gate\" tests=\""
                        + findings.size() + "\" failures=\"" + count(Verdict::blocks) + "\" errors=\""
                        + count(Verdict.UNDECIDED::equals) + "\" time=\""
                        + Table.number(
                                "%.3f",
                                findings.stream().mapToDouble(Finding::seconds).sum()) + "\">\n");
        for (Finding f : findings) {
            String element = f.verdict().blocks() ? "failure" : f.verdict() == Verdict.UNDECIDED ? "error" : "";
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
