package io.resolvent.bench.gate.build;

import io.resolvent.internal.WrongInput;
import java.util.List;

/** A build ended in an error. The message is one line, and the lines before it are what the build printed last. */
public final class BuildFailure extends WrongInput {
    private static final long serialVersionUID = 1L;

    private final String printed;

    BuildFailure(String message, List<String> lastLines) {
        super(message);
        printed = String.join("\n", lastLines);
    }

    public List<String> lastLines() {
        return printed.lines().toList();
    }
}
