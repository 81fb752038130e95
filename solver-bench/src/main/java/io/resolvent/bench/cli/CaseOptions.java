package io.resolvent.bench.cli;

import io.resolvent.bench.catalog.Case;
import io.resolvent.bench.catalog.Start;
import io.resolvent.bench.catalog.Stop;
import io.resolvent.bench.data.container.Packing;
import io.resolvent.bench.support.Digest;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Require;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a run's problems are started, stopped and measured. */
final class CaseOptions {
    static final String STOP =
            "certificate:T, step:T, error:T or iterations:N. Only the first makes a solve converged; the others end stopped.";
    static final String SHIFT = "Move the problem, its solution and the start by C in each coordinate.";

    @Option(names = "--stop", paramLabel = "RULE", description = STOP + " Default: the family's certificate.")
    @Nullable
    String stop;

    @Option(names = "--max-iterations", paramLabel = "N", description = "In place of the usual bound on evaluations.")
    @Nullable
    Integer maxIterations;

    @Option(
            names = "--start",
            paramLabel = "START",
            description = "C*ones, C*random, zeros or a file. Each is a case of its own; may be repeated.")
    List<String> starts = new ArrayList<>();

    @Option(
            names = "--seeds",
            paramLabel = "N",
            description = "The instances of a random problem or start. Default: 5.")
    @Nullable
    Integer seeds;

    @Option(names = "--shift", paramLabel = "C", description = SHIFT)
    double shift;

    @Option(
            names = "--measure",
            paramLabel = "NAME",
            split = ",",
            description = "error, step, objective, mse, snr, psnr, ssim or a family's own, recorded along the way.")
    List<String> measures = new ArrayList<>();

    /** The options of a {@link Case}, for each start. */
    List<Map<String, String>> variants() {
        Map<String, String> options = new TreeMap<>();
        if (stop != null) {
            var unused = Stop.parse(stop);
            options.put("stop", stop);
        }
        if (maxIterations != null) {
            options.put("max-iterations", Integer.toString(Require.atLeast("--max-iterations", maxIterations, 1)));
        }
        if (seeds != null) {
            options.put("seeds", Integer.toString(Require.atLeast("--seeds", seeds, 1)));
        }
        Require.that(Double.isFinite(shift), "--shift must be a finite number");
        if (shift != 0) {
            options.put("shift", BigDecimal.valueOf(shift).stripTrailingZeros().toPlainString());
        }
        if (!measures.isEmpty()) {
            options.put("measure", String.join(",", measures));
        }
        return starts.isEmpty()
                ? List.of(options)
                : starts.stream().map(start -> from(start, options)).toList();
    }

    private static Map<String, String> from(String start, Map<String, String> others) {
        Map<String, String> options = new TreeMap<>(others);
        options.put("start", start);
        if (!Start.isFormula(start)) {
            Path file = Packing.fileOf(Path.of(start));
            Require.that(
                    Files.exists(file),
                    "a start is C*ones, C*random, zeros or a file, and there is no file "
                            + InputException.quote(start));
            // A changed file is another case.
            options.put("digest", Digest.shortOf("", Stream.of(file)));
        }
        return options;
    }
}
