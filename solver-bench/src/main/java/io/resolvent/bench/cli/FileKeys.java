package io.resolvent.bench.cli;

import io.resolvent.bench.posing.ProblemFiles;
import io.resolvent.bench.study.plan.StudyFile;
import io.resolvent.bench.support.Require;
import io.resolvent.internal.WrongInput;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;

/** Lets a case of a study file describe a problem in files by the options of {@code solve}, without their dashes. */
final class FileKeys implements StudyFile.FileProblems {
    private final String usualEncoding;

    /** The encoding is that of a case that names none. */
    FileKeys(String usualEncoding) {
        this.usualEncoding = usualEncoding;
    }

    @Override
    public Collection<String> keys() {
        return new CommandLine(new ProblemOptions())
                .addMixin("encoding", new EncodingOption()).getCommandSpec().options().stream()
                        .map(option -> option.longestName().substring(2))
                        .toList();
    }

    @Override
    public ProblemFiles describe(String kind, Map<String, List<String>> values) {
        ProblemOptions options = new ProblemOptions();
        EncodingOption encoding = new EncodingOption();
        encoding.name = usualEncoding;
        try {
            new CommandLine(options)
                    .addMixin("encoding", encoding)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setExpandAtFiles(false)
                    .parseArgs(values.entrySet().stream()
                            .flatMap(key -> key.getValue().stream().map(value -> "--" + key.getKey() + "=" + value))
                            .toArray(String[]::new));
            Require.that(!options.color, "color applies only to solve");
            return options.files(kind, encoding.value());
        } catch (WrongInput | CommandLine.ParameterException e) {
            throw new WrongInput(String.valueOf(e.getMessage()).replaceAll("(?<![\\w-])--(?=[a-z])", ""), e);
        }
    }
}
