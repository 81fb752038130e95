package io.resolvent.bench.study.plan;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.toml.TomlMapper;
import io.resolvent.bench.catalog.Case;
import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Family;
import io.resolvent.bench.catalog.Start;
import io.resolvent.bench.cli.CaseOptions;
import io.resolvent.bench.cli.ProblemOptions;
import io.resolvent.bench.cli.RunCommand;
import io.resolvent.bench.data.Documents;
import io.resolvent.bench.data.container.Packing;
import io.resolvent.bench.study.Label;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Names;
import io.resolvent.bench.support.Require;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A study in TOML. The keys of a case are the options of {@code run}, and are parsed as those are. Files are found beside it. */
final class StudyFile {
    private static final int VERSION = 1;
    private static final List<String> KEYS = List.of("version", "plugins", "methods", "case");
    private static final Map<String, String> PLURALS =
            Map.of("sizes", "size", "starts", "start", "measures", "measure");

    /** The keys whose values are words, even where a file has the same name. */
    private static final Set<String> WORDS = Set.of("problem", "size", "stop", "measure", "drop", "unpenalized");

    private static final class Entry {
        @Option(names = "--problem")
        String problem = "";

        @Option(names = "--size")
        List<String> sizes = new ArrayList<>();

        @Mixin
        CaseOptions options = new CaseOptions();

        @Mixin
        ProblemOptions files = new ProblemOptions();
    }

    private final Path file;
    private final JsonNode tree;

    StudyFile(Path file) {
        this.file = file;
        try {
            tree = new TomlMapper().readTree(Documents.text(file));
        } catch (JsonProcessingException e) {
            JsonLocation at = Objects.requireNonNullElse(e.getLocation(), JsonLocation.NA);
            throw new InputException(
                    file, at.getLineNr(), at.getColumnNr(), "not valid TOML: " + e.getOriginalMessage());
        }
        within("", () -> {
            Require.that(tree.has("version"), "a study file begins with version = " + VERSION);
            Require.that(
                    tree.get("version").asText().equals(Integer.toString(VERSION)),
                    "its format version is " + tree.get("version") + ", and this release reads " + VERSION);
            tree.properties()
                    .forEach(
                            key -> Require.that(KEYS.contains(key.getKey()), Names.unknown("key", key.getKey(), KEYS)));
            Require.that(
                    tree.path("methods").isObject() && !tree.path("methods").isEmpty(),
                    "it needs [methods], with lines such as \"Tseng\" = \"tseng-adaptive\"");
            Require.that(tree.path("case").isArray() && !tree.path("case").isEmpty(), "it needs a [[case]]");
            return tree;
        });
    }

    /** Says where in the file a fault lies. */
    private <T> T within(String place, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (IllegalArgumentException | CommandLine.ParameterException e) {
            throw new InputException(
                    file, place + String.valueOf(e.getMessage()).replaceAll("(?<![\\w-])--(?=[a-z])", ""));
        }
    }

    private static Stream<JsonNode> items(JsonNode value) {
        return value.isArray() ? value.valueStream() : Stream.of(value).filter(item -> !item.isMissingNode());
    }

    List<Path> plugins() {
        return items(tree.path("plugins"))
                .map(name -> file.resolveSibling(name.asText()))
                .toList();
    }

    /** A bare name means the published setting, as it does for --method. */
    List<Label> entrants() {
        return tree.path("methods").properties().stream()
                .flatMap(entry -> within("the method " + InputException.quote(entry.getKey()) + ": ", () -> {
                            Require.that(
                                    entry.getValue().isTextual()
                                            && !entry.getKey().isBlank(),
                                    "write it as \"label\" = \"name:key=value\", with both in quotes");
                            return RunCommand.entrants(
                                    entry.getKey(), entry.getValue().asText());
                        })
                        .stream())
                .toList();
    }

    List<Plan.Choice> cases() {
        JsonNode cases = tree.path("case");
        return IntStream.range(0, cases.size())
                .boxed()
                .flatMap(i -> within("case " + (i + 1) + ": ", () -> choices(cases.get(i))).stream())
                .toList();
    }

    private List<Plan.Choice> choices(JsonNode keys) {
        Entry entry = new Entry();
        CommandLine parser =
                new CommandLine(entry).setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
        List<String> known = parser.getCommandSpec().options().stream()
                .map(option -> option.longestName().substring(2))
                .toList();
        List<String> arguments = new ArrayList<>();
        keys.properties().forEach(property -> {
            String key = PLURALS.getOrDefault(property.getKey(), property.getKey());
            Require.that(known.contains(key), Names.unknown("key", property.getKey(), known));
            items(property.getValue()).forEach(value -> {
                Require.that(value.isValueNode(), key + " takes a text, a number or a list of them");
                arguments.add("--" + key + "=" + (WORDS.contains(key) ? value.asText() : located(value.asText())));
            });
        });
        parser.parseArgs(arguments.toArray(String[]::new));
        Require.that(!entry.problem.isEmpty(), "it needs a problem");
        boolean onFiles = !entry.files.given().isEmpty();
        Require.that(!onFiles || entry.sizes.isEmpty(), "a problem from files has no sizes");
        Require.that(
                onFiles || entry.files.tolerance == null,
                "for a family, write stop = \"certificate:T\" in place of tol");
        Require.that(!entry.files.color, "color applies only to solve");
        Family family = onFiles
                ? Catalog.current().add(entry.files.files(entry.problem))
                : Catalog.current().family(entry.problem);
        entry.options.seeds = Objects.requireNonNullElse(entry.options.seeds, Case.SEEDS);
        return entry.options.variants().stream()
                .map(options -> new Plan.Choice(new Case(family.name(), options), entry.sizes))
                .toList();
    }

    /** A value with each file that it names, alone or in the description of a set, led to from the study's folder. */
    private String located(String value) {
        return Pattern.compile(exists(value) ? "(?s).+" : "[^:,]+")
                .matcher(value)
                .replaceAll(name -> Matcher.quoteReplacement(
                        exists(name.group()) ? file.resolveSibling(name.group()).toString() : name.group()));
    }

    private boolean exists(String name) {
        return !name.matches("[-+\\d.eE]*")
                && !Start.isFormula(name)
                && Files.exists(Packing.fileOf(file.resolveSibling(name)));
    }
}
