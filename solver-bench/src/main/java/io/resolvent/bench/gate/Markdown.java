package io.resolvent.bench.gate;

import io.resolvent.bench.results.Table;
import java.util.Comparator;
import java.util.List;

/** The findings for a pull request: what needs attention first, and the rest folded away. */
final class Markdown {
    private Markdown() {}

    static String of(Findings all) {
        List<Finding> pressing = all.findings().stream()
                .filter(finding -> finding.verdict().blocks() || finding.verdict() == Verdict.UNDECIDED)
                .sorted(Comparator.comparing(Finding::verdict)
                        .reversed()
                        .thenComparingDouble(finding -> -finding.ratio()))
                .toList();
        StringBuilder text = new StringBuilder("### " + all.summary() + "\n");
        text.append(pressing.isEmpty() ? "" : "\n" + table(pressing));
        text.append(all.bisection().isEmpty() ? "" : "\n" + Table.escapeMarkdown(all.bisection()) + "\n");
        for (Explanation reason : all.explanations()) {
            text.append("\n**")
                    .append(Table.escapeMarkdown(reason.table().title()))
                    .append("**\n\n");
            text.append(reason.methods().isEmpty() ? "" : reason.table().markdown() + "\n");
            text.append(Table.escapeMarkdown(reason.note())).append('\n');
        }
        all.warnings().forEach(warning -> text.append("\n> ")
                .append(Table.escapeMarkdown(warning))
                .append('\n'));
        for (Verdict verdict : List.of(Verdict.NOT_RUN, Verdict.FASTER, Verdict.NEW, Verdict.PASS)) {
            List<Finding> alike = all.worstOfEach().stream()
                    .filter(finding -> finding.verdict() == verdict
                            && !(verdict == Verdict.PASS && finding.benchmark().startsWith(Finding.WORK)))
                    .toList();
            text.append(
                    alike.isEmpty()
                            ? ""
                            : "\n<details><summary>" + alike.size() + " " + verdict.label() + "</summary>\n\n"
                                    + table(alike) + "\n</details>\n");
        }
        return text.toString();
    }

    private static String table(List<Finding> findings) {
        Table table = new Table("", "Benchmark", "Verdict", "Change", "95% interval", "Before", "After", "Note");
        findings.forEach(f -> table.add(
                f.benchmark(),
                f.verdict().label(),
                f.change(),
                Double.isNaN(f.lower())
                        ? ""
                        : Table.number("%+.1f%%", 100 * (f.lower() - 1)) + " to "
                                + Table.number("%+.1f%%", 100 * (f.upper() - 1)),
                Table.duration(f.before()),
                Table.duration(f.before() * f.ratio()),
                f.note()));
        return table.markdown();
    }
}
