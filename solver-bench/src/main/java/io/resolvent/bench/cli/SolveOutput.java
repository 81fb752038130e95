package io.resolvent.bench.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.resolvent.bench.catalog.ProblemFiles;
import io.resolvent.bench.data.Inputs;
import io.resolvent.bench.data.Outputs;
import io.resolvent.bench.data.Picture;
import io.resolvent.bench.results.Table;
import io.resolvent.bench.study.CrossValidation;
import io.resolvent.kernel.KernelPath;
import io.resolvent.solve.Status;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Solves as text, JSON or a file. There are several results only for a path. */
record SolveOutput(
        ProblemFiles files,
        ProblemFiles.Loaded loaded,
        String method,
        boolean proved,
        double[] lambdas,
        List<Answer> results,
        boolean isPath,
        @Nullable CrossValidation validation) {
    private static final int MOST_SHOWN = 40;

    /** The place of the answer among the results. */
    private int chosen() {
        return validation == null ? results.size() - 1 : validation.best();
    }

    Status status() {
        return CrossValidation.firstFailure(Stream.concat(
                results.stream().map(Answer::status),
                Stream.of(validation == null ? Status.CONVERGED : validation.status())));
    }

    String name(int j) {
        return loaded.names().isEmpty() ? "x" + (j + 1) : loaded.names().get(j);
    }

    /** Written by the streaming generator, since loading the object mapper takes longer than most solves. */
    String json() {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.setHighestNonEscapedChar(127);
            json.writeStartObject();
            json.writeStringField("method", method);
            json.writeBooleanField("proved", proved);
            json.writeStringField("kernels", KernelPath.active().toString());
            fields(json, chosen(), status());
            strings(json, "names", loaded.names());
            strings(json, "rows", loaded.rowNames());
            if (validation != null) {
                new ValidationOutput(validation, results).write(json);
            }
            if (isPath) {
                json.writeArrayFieldStart("path");
                for (int i = 0; i < results.size(); i++) {
                    json.writeStartObject();
                    fields(json, i, results.get(i).status());
                    json.writeEndObject();
                }
                json.writeEndArray();
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    private void fields(JsonGenerator json, int index, Status status) throws IOException {
        Answer result = results.get(index);
        json.writeStringField("status", status.toString());
        json.writeNumberField("iterations", result.iterations());
        json.writeNumberField("evaluations", result.evaluations());
        json.writeNumberField("seconds", result.seconds());
        json.writeNumberField("certificate", result.certificate());
        if (result.objective().isPresent()) {
            json.writeNumberField("objective", result.objective().getAsDouble());
        }
        if (lambdas.length > 0) {
            json.writeNumberField("lambda", lambdas[index]);
            json.writeNumberField("intercept", result.intercept());
        } else if (files.has("--lambda")) {
            json.writeNumberField("lambda", Double.parseDouble(files.options().getOrDefault("--lambda", "")));
        }
        numbers(json, "x", result.solution());
        if (files.kind().equals("qp")) {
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
        Table facts = new Table(status().toString(), "method", method + (proved ? " (proved)" : " (unproved)"));
        facts.add("kernels", KernelPath.active());
        facts.add("iterations", result.iterations());
        facts.add("evaluations", result.evaluations());
        facts.add("time", Table.duration(result.seconds()));
        facts.add("certificate", Table.number("%.2e", result.certificate()));
        result.objective()
                .ifPresent(value -> facts.add(
                        files.kind().equals("split") ? "remaining distance" : "objective",
                        Table.number("%.10g", value)));
        if (lambdas.length > 0) {
            facts.add("lambda", Table.number("%.10g", lambdas[chosen()]));
        }
        if (files.has("--intercept")) {
            facts.add("intercept", Table.number("%.10g", result.intercept()));
        }
        if (validation != null) {
            return new ValidationOutput(validation, results).text() + "\n" + facts.text() + "\n"
                    + entries(result.solution(), this::name, "--out or --json").text();
        }
        if (result.ray().length > 0 && !isPath) {
            boolean ofRows =
                    result.status() == Status.INFEASIBLE && !files.kind().equals("vi");
            List<String> names = ofRows ? loaded.rowNames() : loaded.names();
            return facts.text() + "\nThe ray that proves it: "
                    + entries(
                                    result.ray(),
                                    j -> j < names.size() ? names.get(j) : (ofRows ? "row " : "x") + (j + 1),
                                    "--json")
                            .text();
        }
        return facts.text()
                + (files.kind().equals("denoise")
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

    private Table pathTable() {
        Table table = new Table("Path", "lambda", "status", "non-zeros", "objective");
        for (int i = 0; i < results.size(); i++) {
            Answer result = results.get(i);
            table.add(
                    Table.number("%.6g", lambdas[i]),
                    result.status(),
                    Arrays.stream(result.solution()).filter(value -> value != 0).count(),
                    Table.number("%.10g", result.objective().orElse(Double.NaN)));
        }
        return table;
    }

    byte[] encode(OutputFormat format) {
        if (validation != null && format != OutputFormat.JSON) {
            return new SolveOutput(
                            files,
                            loaded,
                            method,
                            proved,
                            new double[] {lambdas[chosen()]},
                            List.of(results.get(chosen())),
                            false,
                            null)
                    .encode(format);
        }
        int channels = loaded.problems().size();
        double[] x = results.get(chosen()).solution();
        if (format.isImage()) {
            return new Picture(
                            loaded.width(),
                            IntStream.range(0, channels)
                                    .mapToObj(c -> IntStream.range(0, loaded.length())
                                            .mapToDouble(k -> x[k * channels + c])
                                            .toArray())
                                    .toList(),
                            loaded.deep())
                    .encode(format.name().toLowerCase(Locale.ROOT));
        }
        if (format == OutputFormat.JSON) {
            return json().getBytes(UTF_8);
        }
        if (format == OutputFormat.NPY && channels > 1) {
            return Outputs.npy(x, loaded.length() / loaded.width() + ", " + loaded.width() + ", " + channels);
        }
        if (format == OutputFormat.NPY) {
            return Outputs.npy(
                    results.stream()
                            .flatMapToDouble(result -> Arrays.stream(result.solution()))
                            .toArray(),
                    isPath ? loaded.length() : loaded.width());
        }
        boolean intercept = files.has("--intercept");
        if (loaded.names().isEmpty() && !intercept && !isPath) {
            return Outputs.delimited(x, channels * loaded.width(), List.of(), format.delimiter())
                    .getBytes(UTF_8);
        }
        List<String> names = new ArrayList<>(
                IntStream.range(0, loaded.length()).mapToObj(this::name).toList());
        if (intercept) {
            names.add(Inputs.INTERCEPT);
        }
        if (isPath) {
            names.add("(lambda)");
        }
        DoubleStream.Builder values = DoubleStream.builder();
        for (int i = 0; i < results.size(); i++) {
            Arrays.stream(results.get(i).solution()).forEach(values);
            if (intercept) {
                values.add(results.get(i).intercept());
            }
            if (isPath) {
                values.add(lambdas[i]);
            }
        }
        return Outputs.delimited(values.build().toArray(), names.size(), names, format.delimiter())
                .getBytes(UTF_8);
    }
}
