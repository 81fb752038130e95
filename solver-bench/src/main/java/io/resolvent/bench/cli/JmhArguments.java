package io.resolvent.bench.cli;

import io.resolvent.bench.support.Require;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/** Takes JMH's options and system properties out of a command line, before picocli would refuse their values as options. */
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
                (word.matches("(?s)-D.+") ? flags : NAMES.contains(word.split("=", 2)[0]) ? options : rest).add(word);
            }
        }
    }
}
