package io.resolvent.bench.cli;

import io.resolvent.bench.results.Table;
import io.resolvent.bench.study.run.StudyRunner;
import java.util.Locale;

/** One line that redraws itself on a terminal. Anywhere else it is a plain line now and then. */
final class ProgressBar implements StudyRunner.Listener, AutoCloseable {
    private static final int BAR = 24;
    private static final int LINE = 79;

    /** Often enough to show life in a log, and seldom enough not to bury the result. */
    private static final long LINE_NANOS = 20_000_000_000L;

    private final boolean redraws = isTerminal();
    private final long began = System.nanoTime();
    private String latest = "";
    private long nextLine = began;

    /** From Java 22 on, there is a console even where output is piped. */
    private static boolean isTerminal() {
        java.io.Console console = System.console();
        try {
            return console != null
                    && (boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException older) {
            return true;
        }
    }

    @Override
    public void progress(double done, String cell) {
        double left = (System.nanoTime() - began) / 1e9 * (1 - done) / done;
        String estimate = done < 0.05 || done == 1
                ? ""
                : left < 90 ? Math.round(left) + " s left  " : Math.round(left / 60) + " min left  ";
        String text = String.format(Locale.ROOT, "%3.0f%%  %s%s", 100 * done, estimate, Table.oneLine(cell));
        if (redraws) {
            int filled = (int) (BAR * done);
            draw("[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + text);
        } else if (!cell.equals(latest) && System.nanoTime() >= nextLine) {
            Main.log(text);
            latest = cell;
            nextLine = System.nanoTime() + LINE_NANOS;
        }
    }

    private static void draw(String line) {
        System.err.print((line + " ".repeat(LINE)).substring(0, LINE) + "\r");
        System.err.flush();
    }

    @Override
    public void close() {
        if (redraws) {
            draw("");
        }
    }
}
