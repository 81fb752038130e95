package io.resolvent.bench.study.plan;

import io.resolvent.bench.catalog.Case;
import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Family;
import io.resolvent.bench.catalog.FileFamily;
import io.resolvent.bench.catalog.Setting;
import io.resolvent.bench.catalog.Start;
import io.resolvent.bench.catalog.Stop;
import io.resolvent.bench.data.Documents;
import io.resolvent.bench.data.container.Packing;
import io.resolvent.bench.posing.Kind;
import io.resolvent.bench.posing.ProblemFiles;
import io.resolvent.bench.study.Label;
import io.resolvent.bench.study.ParameterSource;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Require;
import io.resolvent.bench.support.Toml;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A study in TOML. The files that it names are found beside it. */
public final class StudyFile {
    public static final int VERSION = 1;

    /** The keys of a problem in files whose values are words, even where a file has the same name. */
    private static final Set<String> WORDS = Set.of("drop", "unpenalized");

    /** Knows the options by which {@code solve} describes a problem in files, which a case takes as keys. */
    public interface FileProblems {
        Collection<String> keys();

        ProblemFiles describe(String kind, Map<String, List<String>> values);
    }

    private final Toml top;

    public StudyFile(Path file) {
        top = Toml.parse(file, Documents.text(file), VERSION);
        top.within("", () -> {
            top.refuseOthers(List.of("plugins", "parameters", "methods", "case"));
            Require.that(
                    !top.table("methods").keys().isEmpty(),
                    "it needs [methods], with lines such as \"Tseng\" = \"tseng-adaptive\"");
            Require.that(!top.tables("case").isEmpty(), "it needs a [[case]]");
            return top;
        });
    }

    public List<Path> plugins() {
        return top.within("", () -> top.texts("plugins")).stream()
                .map(top.file::resolveSibling)
                .toList();
    }

    public Request request(Catalog catalog, FileProblems files, Consumer<String> log) {
        List<ParameterSource> sources = top.within("", () -> top.texts("parameters").stream()
                .map(ParameterSource::named)
                .toList());
        Toml methods = top.table("methods");
        List<Label> labels = methods.keys().stream()
                .flatMap(label -> top
                        .within("the method " + InputException.quote(label) + ": ", () -> {
                            Require.that(
                                    methods.get(label).isTextual() && !label.isBlank(),
                                    "write it as \"label\" = \"name:key=value\", with both in quotes");
                            return Request.labels(
                                    label, Setting.parse(methods.get(label).asText()), catalog, log);
                        })
                        .stream())
                .toList();
        List<Toml> cases = top.tables("case");
        List<Request.Choice> choices = IntStream.range(0, cases.size())
                .boxed()
                .flatMap(
                        i -> top.within("case " + (i + 1) + ": ", () -> choices(cases.get(i), catalog, files)).stream())
                .toList();
        return new Request(false, choices, labels, sources, true);
    }

    /** Each start makes a case of its own. */
    private List<Request.Choice> choices(Toml keys, Catalog catalog, FileProblems files) {
        Optional<String> problem = keys.text("problem");
        List<String> sizes = keys.texts("sizes", "size");
        List<Start> starts = keys.texts("starts", "start").stream()
                .map(start -> Start.parse(located(start)))
                .toList();
        int seeds = keys.count("seeds");
        Case.Options options = new Case.Options(
                null,
                keys.number("shift"),
                keys.text("stop").map(Stop::parse).orElse(null),
                keys.count("max-iterations"),
                keys.count("max-evaluations"),
                seeds == 0 ? Case.SEEDS : seeds,
                keys.texts("measures", "measure").stream()
                        .flatMap(list -> Setting.items(list).stream())
                        .toList());
        keys.refuseOthers(files.keys());
        Require.that(problem.isPresent(), "it needs a problem");
        Family family = family(problem.orElseThrow(), keys, catalog, files);
        Require.that(!(family instanceof FileFamily) || sizes.isEmpty(), "a problem from files has no sizes");
        return (starts.isEmpty() ? Stream.of(options) : starts.stream().map(options::from))
                .map(each -> new Request.Choice(family, sizes, each))
                .toList();
    }

    private Family family(String problem, Toml keys, Catalog catalog, FileProblems files) {
        Map<String, List<String>> values = new LinkedHashMap<>();
        keys.keys().stream()
                .filter(files.keys()::contains)
                .forEach(key -> values.put(
                        key,
                        keys.texts(key).stream()
                                .map(value -> WORDS.contains(key) ? value : located(value))
                                .toList()));
        if (values.keySet().stream().anyMatch(key -> Kind.isOptionOfAny("--" + key))) {
            return catalog.add(files.describe(problem, values));
        }
        Require.that(!values.containsKey("tol"), "for a family, write stop = \"certificate:T\" in place of tol");
        Require.that(values.isEmpty(), String.join(" and ", values.keySet()) + " can act only on a problem from files");
        return catalog.family(problem);
    }

    /** A value with each file that it names, alone or in the description of a set, led to from the study's folder. */
    private String located(String value) {
        return Pattern.compile(exists(value) ? "(?s).+" : "[^:,]+")
                .matcher(value)
                .replaceAll(name -> Matcher.quoteReplacement(
                        exists(name.group())
                                ? top.file.resolveSibling(name.group()).toString()
                                : name.group()));
    }

    private boolean exists(String name) {
        return !name.matches("[-+\\d.eE]*")
                && !Start.isFormula(name)
                && Files.exists(Packing.fileOf(top.file.resolveSibling(name)));
    }
}
