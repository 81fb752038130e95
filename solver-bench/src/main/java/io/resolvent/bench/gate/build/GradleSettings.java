package io.resolvent.bench.gate.build;

import io.resolvent.bench.data.container.Documents;
import io.resolvent.bench.support.AtomicFile;
import io.resolvent.bench.support.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** What a Gradle project's {@code jmh { }} block says. Its jar knows nothing of that, so a script asks Gradle as it builds. */
final class GradleSettings {
    private static final String SCRIPT = "jmh-settings.gradle";

    /** Beside the jar's folder, with one of JMH's options on each line. */
    private static final String FILE = "resolvent-jmh-options";

    private GradleSettings() {}

    static Stream<String> arguments() {
        Path script = Cache.folder().resolve(SCRIPT);
        AtomicFile.write(script, Json.resource("gate/" + SCRIPT));
        return Stream.of("--init-script", script.toString(), "jmhJar");
    }

    static List<String> of(Project project, Path jar, Consumer<String> log) {
        Path file = jar.resolveSibling("").resolveSibling(FILE);
        if (project.command() == null && Files.exists(file)) {
            return Documents.text(file).lines().filter(line -> !line.isEmpty()).toList();
        }
        warnIfUnread(project, log);
        return List.of();
    }

    static void warnIfUnread(Project project, Consumer<String> log) {
        if (project.mentions(".*\\.gradle(\\.kts)?", "(?m)^\\s*jmh\\s*\\{")) {
            log.accept(
                    "warning: the jmh { } block is not read under --build or --candidate; give its settings as JMH's options");
        }
    }
}
