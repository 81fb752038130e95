package io.resolvent.bench.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.resolvent.bench.data.container.Documents;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The options of gate-rules.json. The command line wins over them. */
final class StoredOptions {
    /** These say what one run is to do, and not how a project is checked. */
    private static final List<String> NOT_STORED =
            List.of("help", "version", "rules", "merge", "renew-work", "work-only", "plan");

    /** These need a baseline, so a run that times nothing leaves them out. */
    private static final List<String> OF_TIMING =
            List.of("baseline", "candidate", "changed-only", "bisect", "explain", "record");

    /** The pattern of benchmarks, and a list of JMH's options and the JVM's flags. */
    private static final String FILTER = "filter";

    private static final String JMH = "jmh";

    private final Path file;
    private final JsonNode options;

    StoredOptions(Path file) {
        this.file = file;
        options = Documents.json(file).path("options");
        if (!options.isMissingNode() && !options.isObject()) {
            throw new InputException(file, "\"options\" must be an object, such as {\"threshold\": 5}");
        }
    }

    /** Those that a command has and was not given, as its arguments. */
    List<String> beside(ParseResult given) {
        List<String> known = Stream.concat(
                        CommandSpec.forAnnotatedObject(new CheckCommand()).options().stream()
                                .map(option -> option.longestName().substring(2)),
                        Stream.of(FILTER, JMH))
                .filter(name -> !NOT_STORED.contains(name))
                .toList();
        boolean timesNothing =
                Stream.of("--work-only", "--merge", "--renew-work").anyMatch(given::hasMatchedOption);
        List<String> arguments = new ArrayList<>();
        options.forEachEntry((name, value) -> {
            if (!known.contains(name)) {
                throw new InputException(file, Names.unknown("option", name, known));
            }
            OptionSpec option = given.commandSpec().findOption("--" + name);
            if (option != null && !given.hasMatchedOption(option) && !(timesNothing && OF_TIMING.contains(name))) {
                words(name, value).forEach(word -> arguments.add("--" + name + "=" + word));
            } else if (option == null
                    && name.equals(FILTER)
                    && given.matchedPositionals().isEmpty()
                    && !timesNothing) {
                arguments.addAll(words(name, value));
            }
        });
        return arguments;
    }

    JmhArguments jmh() {
        JmhArguments stored = new JmhArguments(options.has(JMH) ? words(JMH, options.get(JMH)) : List.of());
        if (!stored.rest.isEmpty()) {
            throw new InputException(
                    file,
                    InputException.quote(stored.rest.get(0)) + " is not an option of JMH that the gate passes on");
        }
        return stored;
    }

    private List<String> words(String name, JsonNode value) {
        List<JsonNode> values = value.isArray() ? value.valueStream().toList() : List.of(value);
        if (values.stream().anyMatch(each -> !each.isValueNode() || each.isNull())) {
            throw new InputException(
                    file, "the option " + name + " needs a text, a number, true or false, or a list of those");
        }
        return values.stream().map(JsonNode::asText).toList();
    }
}
