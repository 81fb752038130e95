package io.resolvent.bench.report;

import io.resolvent.bench.catalog.Case;
import io.resolvent.bench.catalog.Setting;
import io.resolvent.bench.catalog.Stop;
import io.resolvent.bench.results.Cell;
import io.resolvent.bench.study.Solve;
import io.resolvent.bench.study.Studies;
import io.resolvent.bench.worker.Outcome;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What is recorded along a solve, and how a reader should see it. */
final class Measures {
    /** These need not tend to 0, so their axis is linear. */
    private static final Map<String, String> LINEAR =
            Map.of("snr", "SNR in dB", "psnr", "PSNR in dB", "ssim", "SSIM", "objective", "objective");

    private Measures() {}

    static String nameOf(String measure) {
        return LINEAR.getOrDefault(measure, measure.equals("mse") ? "MSE" : measure);
    }

    static boolean tendsToZero(String measure) {
        return !LINEAR.containsKey(measure);
    }

    static boolean moreIsBetter(String measure) {
        return !tendsToZero(measure) && !measure.equals("objective");
    }

    static Cell cell(String measure, double value) {
        return Cell.number(
                measure.equals("ssim")
                        ? "%.4f"
                        : measure.endsWith("snr") ? "%.2f" : measure.equals("objective") ? "%.7g" : "%.1e",
                value);
    }

    /** Those that some solves recorded, with the certificate last. */
    static List<String> of(Stream<Solve> solves) {
        return solves.flatMap(solve -> solve.outcome().curves().keySet().stream())
                .distinct()
                .filter(name -> !Outcome.COSTS.contains(name))
                .sorted(Comparator.comparing(Outcome.CERTIFICATE::equals))
                .toList();
    }

    static List<String> on(Studies studies, Case on) {
        return of(studies.on(on).values().stream().flatMap(solves -> solves.all().stream()));
    }

    /** What a case is judged by: the measure of its stopping rule, or else its first. */
    static String main(Studies studies, Case on) {
        String rule = Optional.ofNullable(on.options().stop())
                .flatMap(Stop::bounded)
                .orElse(on.rule().name().toLowerCase(Locale.ROOT));
        List<String> recorded = on(studies, on);
        return recorded.contains(rule) || recorded.isEmpty() ? rule : recorded.get(0);
    }

    /** One step of auto may hold a factorisation, or a whole inner solve. So only its time can be compared. */
    static boolean isComparable(Setting setting, String cost) {
        return !setting.isAuto() || cost.equals(Outcome.SECONDS);
    }
}
