package io.resolvent.bench.report;

import io.resolvent.bench.report.format.Figure;
import io.resolvent.bench.study.Label;
import io.resolvent.bench.study.Study;
import io.resolvent.bench.worker.Outcome;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Each measure against iterations, evaluations and measured seconds, on a case's first instance. */
final class Curves {
    /** These need not tend to 0, so their axis is linear. */
    private static final Map<String, String> LINEAR =
            Map.of("snr", "SNR in dB", "psnr", "PSNR in dB", "ssim", "SSIM", "objective", "objective");

    /** A curve that never arrives is drawn this many times as far as the slowest that does. */
    private static final double OVERRUN = 3;

    /** A diverging curve ends where it has grown so much, or it would flatten all others. */
    private static final double BLOWN_UP = 1e6;

    private Curves() {}

    static String nameOf(String measure) {
        return LINEAR.getOrDefault(measure, measure.equals("mse") ? "MSE" : measure);
    }

    static boolean tendsToZero(String measure) {
        return !LINEAR.containsKey(measure);
    }

    /** A method has the style of its place among all rivals, in every figure. */
    static List<Figure> of(Contest contest, String measure, List<Label> shown, List<Label> rivals) {
        List<Outcome> firsts = shown.stream()
                .map(entrant -> contest.trials().get(entrant.method()))
                .filter(Objects::nonNull)
                .map(trial -> trial.outcomes().get(0))
                .toList();
        boolean log = tendsToZero(measure)
                && firsts.stream()
                        .flatMapToDouble(first -> Arrays.stream(first.curve(measure)))
                        .noneMatch(value -> value < -1e-9);
        List<Figure> figures = new ArrayList<>();
        for (String cost : Outcome.COSTS) {
            double edge = OVERRUN
                    * firsts.stream()
                            .filter(Outcome::arrived)
                            .mapToDouble(first -> first.last(cost))
                            .max()
                            .orElse(Double.POSITIVE_INFINITY);
            List<Figure.Series> series = new ArrayList<>();
            for (Label entrant : shown) {
                Study.Trial trial = contest.trials().get(entrant.method());
                if (trial != null && (Contest.counts(entrant.method(), cost) || firsts.size() == 1)) {
                    series.add(new Figure.Series(
                            entrant.name(),
                            rivals.indexOf(entrant),
                            false,
                            points(trial.outcomes().get(0), cost, measure, log, edge)));
                }
            }
            series.removeIf(line -> line.points().isEmpty());
            double furthest = series.stream()
                    .flatMap(line -> line.points().stream())
                    .mapToDouble(point -> point[0])
                    .max()
                    .orElse(0);
            boolean brief = cost.equals(Outcome.SECONDS) && furthest < 1;
            series.forEach(line -> line.points()
                    .forEach(point -> point[0] = brief
                            ? BigDecimal.valueOf(point[0]).movePointRight(3).doubleValue()
                            : point[0]));
            if (!series.isEmpty()) {
                figures.add(new Figure(
                        Figure.Kind.CURVES,
                        contest.title(),
                        List.of(contest.title(), measure, cost),
                        Figure.Axis.linear(brief ? "milliseconds" : cost),
                        new Figure.Axis(nameOf(measure), log, List.of()),
                        series));
            }
        }
        return figures;
    }

    private static List<double[]> points(Outcome outcome, String cost, String measure, boolean log, double edge) {
        double[] x = outcome.curve(cost);
        double[] y = outcome.curve(measure);
        double[] certificate = outcome.curve(Outcome.CERTIFICATE);
        return IntStream.range(0, Math.min(x.length, y.length))
                .takeWhile(
                        i -> !(x[i] > edge) && (outcome.arrived() || !(hasBlownUp(certificate, i) || hasBlownUp(y, i))))
                .filter(i -> Double.isFinite(y[i]) && (!log || y[i] > 0))
                .mapToObj(i -> new double[] {x[i], y[i]})
                .toList();
    }

    private static boolean hasBlownUp(double[] curve, int mark) {
        return curve[mark] > BLOWN_UP * Math.max(Math.abs(curve[0]), 1);
    }
}
