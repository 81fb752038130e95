package io.resolvent.bench.process;

import java.util.List;

/** What child processes inherit. */
public final class Environment {
    /** As {@code git rev-parse --local-env-vars} lists them, with the format of a new one. A hook is given them, and they bind any git to its repository. GIT_CONFIG_COUNT stays, since CI gives safe.directory through it. */
    private static final List<String> REPOSITORY = List.of(
            "GIT_ALTERNATE_OBJECT_DIRECTORIES",
            "GIT_COMMON_DIR",
            "GIT_CONFIG",
            "GIT_CONFIG_PARAMETERS",
            "GIT_DEFAULT_REF_FORMAT",
            "GIT_DIR",
            "GIT_GRAFT_FILE",
            "GIT_IMPLICIT_WORK_TREE",
            "GIT_INDEX_FILE",
            "GIT_INTERNAL_SUPER_PREFIX",
            "GIT_NO_REPLACE_OBJECTS",
            "GIT_OBJECT_DIRECTORY",
            "GIT_PREFIX",
            "GIT_QUARANTINE_PATH",
            "GIT_REPLACE_REF_BASE",
            "GIT_SHALLOW_FILE",
            "GIT_WORK_TREE");

    private Environment() {}

    /** Every process is started from here. */
    public static ProcessBuilder process(List<String> command) {
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().keySet().removeAll(REPOSITORY);
        return builder;
    }
}
