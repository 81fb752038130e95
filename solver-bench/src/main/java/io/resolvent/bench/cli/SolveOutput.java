package io.resolvent.bench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.resolvent.bench.catalog.Proof;
import io.resolvent.bench.data.Inputs;
import io.resolvent.bench.data.Outputs;
import io.resolvent.bench.data.values.Picture;
import io.resolvent.bench.posing.CrossValidation;
import io.resolvent.bench.posing.Kind;
import io.resolvent.bench.posing.ProblemFiles;
import io.resolvent.bench.report.PathPage;
import io.resolvent.bench.results.Table;
import io.resolvent.kernel.KernelPath;
import io.resolvent.solve.Status;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Solves as text, JSON or a file. There are several results only for a path.
 *
 * @param status of the first solve that did not converge, the folds' included
 * @param seconds taken by all solves, and by posing the problem */
record SolveOutput(
        ProblemFiles files,
        ProblemFiles.Loaded loaded,
        String method,
        Proof proof,
        double lipschitz,
        double[] lambdas,
        List<Answer> results,
        boolean isPath,
        @Nullable CrossValidation validation,
        Status status,
        double seconds) {
    private static final int MOST_SHOWN = 40;

    /** The place of the answer among the results. */
    private int chosen() {
        return validation == null ? started() - 1 : validation.best();
    }

    /** How many of the results come from a solve. */
    int started() {
        return (int) Math.max(1, results.stream().filter(Answer::wasStarted).count());
    }

    String name(int j) {
        return loaded.names().isEmpty() ? "x" + (j + 1) : loaded.names().get(j);
    }

    /** Written by the streaming generator, since loading the object mapper takes longer than most solves. */
    void writeJson(OutputStream out) throws IOException {
        try (JsonGenerator json =
                new JsonFactory().createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
            json.setHighestNonEscapedChar(127);
            json.writeStartObject();
            json.writeStringField("method", method);
            json.writeBooleanField("proved", proof.exists());
            if (proof.exists()) {
                json.writeStringField("proof", proof.name().toLowerCase(Locale.ROOT));
            }
            if (Double.isFinite(lipschitz)) {
                json.writeNumberField("lipschitz", lipschitz);
            }
            json.writeStringField("kernels", KernelPath.active().toString());
            fields(json, chosen(), status, seconds);
            strings(json, "names", loaded.names());
            strings(json, "rows", loaded.rowNames());
            if (validation != null) {
                new ValidationOutput(validation, results).write(json);
            }
            if (isPath) {
                json.writeArrayFieldStart("path");
                for (int i = 0; i < results.size(); i++) {
                    json.writeStartObject();
                    if (i < started()) {
                        fields(json, i, results.get(i).status(), results.get(i).seconds());
                    } else {
                        json.writeStringField("status", results.get(i).status().toString());
                        json.writeNumberField("lambda", lambdas[i]);
                    }
                    json.writeEndObject();
                }
                json.writeEndArray();
            }
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private void fields(JsonGenerator json, int index, Status ended, double taken) throws IOException {
        Answer result = results.get(index);
        json.writeStringField("status", ended.toString());
        json.writeNumberField("iterations", result.iterations());
        json.writeNumberField("evaluations", result.evaluations());
        json.writeNumberField("seconds", taken);
        json.writeNumberField("certificate", result.certificate());
        if (result.objective().isPresent()) {
            json.writeNumberField("objective", result.objective().getAsDouble());
        }
        for (Map.Entry<String, Double> measure :
                loaded.measures().apply(result.solution()).entrySet()) {
            json.writeNumberField(measure.getKey(), measure.getValue());
        }
        if (lambdas.length > 0) {
            json.writeNumberField("lambda", lambdas[index]);
            json.writeNumberField("intercept", result.intercept());
        } else if (files.has("--lambda")) {
            json.writeNumberField("lambda", Double.parseDouble(files.options().getOrDefault("--lambda", "")));
        }
        numbers(json, "x", result.solution());
        if (files.kind().has(Kind.Trait.PROGRAM)) {
            numbers(json, "dual", result.dual());
        }
        if (result.ray().length > 0) {
            numbers(json, "ray", result.ray());
        }
    }

    static void numbers(JsonGenerator json, String name, double[] values) throws IOException {
        json.writeFieldName(name);
        json.writeArray(values, 0, values.length);
    }

    private static void strings(JsonGenerator json, String name, List<String> values) throws IOException {
        if (!values.isEmpty()) {
            json.writeFieldName(name);
            json.writeArray(values.toArray(String[]::new), 0, values.size());
        }
    }

    String text() {
        Answer result = results.get(chosen());
        Table facts = new Table(status.toString(), "method", method + (proof.exists() ? " (proved)" : " (unproved)"));
        if (proof.exists()) {
            facts.add("proved", proof.words);
        }
        if (Double.isFinite(lipschitz)) {
            facts.add("L", Table.number("%.6g", lipschitz));
        }
        facts.add("kernels", KernelPath.active());
        String scope = results.size() > 1 ? " along the path" : "";
        facts.add("iterations", results.stream().mapToLong(Answer::iterations).sum() + scope);
        facts.add("evaluations", results.stream().mapToLong(Answer::evaluations).sum() + scope);
        facts.add("time", Table.duration(seconds));
        facts.add("certificate", Table.number("%.2e", result.certificate()));
        result.objective()
                .ifPresent(value -> facts.add(
                        files.kind().has(Kind.Trait.DISTANCE) ? "remaining distance" : "objective",
                        Table.number("%.10g", value)));
        loaded.measures()
                .apply(result.solution())
                .forEach((name, value) -> facts.add(
                        name.replace('_', ' '), Table.number(name.equals("objective") ? "%.10g" : "%.4g", value)));
        if (lambdas.length > 0) {
            facts.add("lambda", Table.number("%.10g", lambdas[chosen()]));
        }
        if (files.has("--intercept")) {
            facts.add("intercept", Table.number("%.10g", result.intercept()));
        }
        if (validation != null) {
            return new ValidationOutput(validation, results).text(status) + "\n" + facts.text() + "\n"
                    + entries(result.solution(), this::name, "--out or --json").text();
        }
        if (result.ray().length > 0 && !isPath) {
            boolean ofRows =
                    result.status() == Status.INFEASIBLE && !files.kind().has(Kind.Trait.PAIRS_OF_FILES);
            List<String> names = ofRows ? loaded.rowNames() : loaded.names();
            return facts.text() + "\nThe ray that proves it: "
                    + entries(
                                    result.ray(),
                                    j -> j < names.size() ? names.get(j) : (ofRows ? "row " : "x") + (j + 1),
                                    "--json")
                            .text();
        }
        return facts.text()
                + (files.kind().has(Kind.Trait.IMAGE)
                        ? ""
                        : "\n"
                                + (isPath ? pathTable() : entries(result.solution(), this::name, "--out or --json"))
                                        .text());
    }

    private static Table entries(double[] x, IntFunction<String> name, String whole) {
        int[] support = IntStream.range(0, x.length).filter(j -> x[j] != 0).toArray();
        Table table = new Table(
                support.length + " of " + x.length + " entries are not zero"
                        + (support.length > MOST_SHOWN ? "; " + whole + " gives them all" : ""),
                "name",
                "value");
        Arrays.stream(support).limit(MOST_SHOWN).forEach(j -> table.add(name.apply(j), Table.number("% .7g", x[j])));
        return table;
    }

    /** It shows only the solutions that converged. */
    String pathPage() {
        int[] sound = IntStream.range(0, results.size())
                .filter(i -> results.get(i).status() == Status.CONVERGED)
                .toArray();
        return new PathPage(
                        Arrays.stream(sound).mapToDouble(i -> lambdas[i]).toArray(),
                        i -> results.get(sound[i]).solution(),
                        this::name,
                        lambdas.length,
                        status)
                .html(validation);
    }

    private Table pathTable() {
        String title = started() < results.size()
                ? "Path, cut off after " + started() + " of " + results.size() + " lambdas"
                : "Path";
        Table table = new Table(title, "lambda", "status", "non-zeros", "objective");
        for (int i = 0; i < started(); i++) {
            Answer result = results.get(i);
            table.add(
                    Table.number("%.6g", lambdas[i]),
                    result.status(),
                    Arrays.stream(result.solution()).filter(value -> value != 0).count(),
                    Table.number("%.10g", result.objective().orElse(Double.NaN)));
        }
        return table;
    }

    void write(OutputFormat format, OutputStream out) throws IOException {
        int channels = loaded.problems().size();
        double[] x = results.get(chosen()).solution();
        // The answer of a cross-validation is one solution, and that of a path is all of them.
        boolean wholePath = isPath && validation == null;
        if (format.isImage()) {
            List<double[]> planes = IntStream.range(0, channels)
                    .mapToObj(c -> IntStream.range(0, loaded.length())
                            .mapToDouble(k -> x[k * channels + c])
                            .toArray())
                    .toList();
            out.write(new Picture(loaded.width(), planes, loaded.form())
                    .encode(format.name().toLowerCase(Locale.ROOT)));
        } else if (format == OutputFormat.JSON) {
            writeJson(out);
        } else if (format == OutputFormat.NPY && wholePath) {
            out.write(Outputs.npyHeader(started() + (x.length == 1 ? "," : ", " + x.length)));
            for (Answer result : results.subList(0, started())) {
                out.write(Outputs.npyEntries(result.solution()));
            }
        } else if (format == OutputFormat.NPY) {
            out.write(
                    channels > 1
                            ? Outputs.npy(x, loaded.length() / loaded.width() + ", " + loaded.width() + ", " + channels)
                            : Outputs.npy(x, loaded.width()));
        } else if (loaded.names().isEmpty() && !files.has("--intercept") && !wholePath) {
            out.write(Outputs.delimited(x, channels * loaded.width(), List.of(), format.delimiter())
                    .getBytes(UTF_8));
        } else {
            writeRows(wholePath, format.delimiter(), out);
        }
    }

    /** A row for each solution, under the columns' names. */
    private void writeRows(boolean wholePath, String delimiter, OutputStream out) throws IOException {
        List<String> names = new ArrayList<>(
                IntStream.range(0, loaded.length()).mapToObj(this::name).toList());
        if (files.has("--intercept")) {
            names.add(Inputs.INTERCEPT);
        }
        if (wholePath) {
            names.add("(lambda)");
        }
        out.write(
                Outputs.delimited(new double[0], names.size(), names, delimiter).getBytes(UTF_8));
        for (int i = wholePath ? 0 : chosen(); i <= chosen(); i++) {
            double[] row = Arrays.copyOf(results.get(i).solution(), names.size());
            if (files.has("--intercept")) {
                row[loaded.length()] = results.get(i).intercept();
            }
            if (wholePath) {
                row[row.length - 1] = lambdas[i];
            }
            out.write(Outputs.delimited(row, row.length, List.of(), delimiter).getBytes(UTF_8));
        }
    }
}
