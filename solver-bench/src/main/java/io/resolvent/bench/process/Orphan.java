package io.resolvent.bench.process;

/** Ends a helper JVM whose parent was killed too abruptly to end it. */
public final class Orphan {
    private Orphan() {}

    @SuppressWarnings("FutureReturnValueIgnored")
    public static void guard() {
        ProcessHandle.current().parent().ifPresent(parent -> parent.onExit().thenRun(() -> System.exit(1)));
    }
}
