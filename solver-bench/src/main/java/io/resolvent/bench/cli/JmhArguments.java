package io.resolvent.bench.cli;

import io.resolvent.bench.gate.build.Build;
import io.resolvent.bench.support.Names;
import io.resolvent.bench.support.Require;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Takes JMH's options and the JVM's flags out of a command line, before picocli would refuse their values as options. */
final class JmhArguments {
    private static final Set<String> NAMES = Set.of(
            "-p",
            "-t",
            "-tg",
            "-bm",
            "-e",
            "-bs",
            "-wbs",
            "-wi",
            "-w",
            "-i",
            "-r",
            "-to",
            "-gc",
            "-si",
            "-opi",
            "-jvm",
            "-jvmArgs",
            "-jvmArgsAppend",
            "-jvmArgsPrepend");

    final List<String> options = new ArrayList<>();
    final List<String> flags = new ArrayList<>();
    final List<String> rest = new ArrayList<>();

    JmhArguments(List<String> arguments) {
        for (Iterator<String> each = arguments.iterator(); each.hasNext(); ) {
            String word = each.next();
            if (NAMES.contains(word)) {
                Require.that(each.hasNext(), word + " needs a value");
                options.add(word + "=" + each.next());
            } else {
                (word.matches("(?s)-[DX].+") ? flags : NAMES.contains(word.split("=", 2)[0]) ? options : rest)
                        .add(word);
            }
        }
    }

    /** Takes those of others that these do not replace. A later flag wins over an earlier one. */
    void fallBackOn(JmhArguments stored) {
        flags.addAll(0, stored.flags);
        List<String> all = Build.merged(options, stored.options);
        options.clear();
        options.addAll(all);
    }

    /** Without this, the value of an option that nobody knows would be taken for the pattern, and blamed. */
    void refuseUnknown(Set<String> known) {
        for (int i = 0; i < rest.size() && !rest.get(i).equals("--"); i++) {
            String name = rest.get(i).split("=", 2)[0];
            boolean isValue =
                    i > 0 && List.of("--build", "--threshold", "--time-limit").contains(rest.get(i - 1));
            Require.that(
                    !name.startsWith("-") || isValue || known.contains(name),
                    List.of("-f", "-wf").contains(name)
                            ? "the gate chooses the forks itself, so leave out " + name
                            : Names.unknown(
                                    "option",
                                    name,
                                    Stream.concat(known.stream(), NAMES.stream())
                                            .sorted()
                                            .toList()));
        }
    }
}
