package io.resolvent.bench.report;

import io.resolvent.bench.report.format.Figure;
import io.resolvent.bench.study.Studies;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A case's original signal or image, beside what each method made of it on the first instance. */
record Gallery(String title, int width, double[] truth, List<Exhibit> exhibits) {
    record Exhibit(String caption, double[] levels) {}

    static List<Gallery> all(Studies evidence) {
        List<Contest> contests = Contest.all(evidence);
        return evidence.studies().stream()
                .flatMap(study -> study.pictures().stream())
                .map(picture -> {
                    String title = evidence.title(picture.problem(), picture.size());
                    Map<String, double[]> shown = new LinkedHashMap<>();
                    shown.put("spoilt", picture.observed());
                    shown.put("certified solution", picture.solution());
                    contests.stream()
                            .filter(contest -> contest.title().equals(title))
                            .forEach(contest -> Contest.rivals(evidence).forEach(entrant -> Optional.ofNullable(
                                            contest.trials().get(entrant.method()))
                                    .ifPresent(trial -> shown.put(
                                            entrant.name(),
                                            trial.outcomes().get(0).detail()))));
                    return new Gallery(
                            title,
                            picture.width(),
                            picture.truth(),
                            shown.entrySet().stream()
                                    .filter(one -> one.getValue().length > 0
                                            && Arrays.stream(one.getValue()).allMatch(Double::isFinite))
                                    .map(one -> new Exhibit(one.getKey(), one.getValue()))
                                    .toList());
                })
                .toList();
    }

    /** Nothing, unless it is an image. */
    List<Exhibit> images() {
        return width <= 0
                ? List.of()
                : Stream.concat(Stream.of(new Exhibit("original", truth)), exhibits.stream())
                        .filter(image -> image.levels.length > 0)
                        .toList();
    }

    /** Nothing, unless it is a signal. */
    List<Figure> signals() {
        return width > 0
                ? List.of()
                : exhibits.stream()
                        .map(one -> Figure.signals(
                                title + ": " + one.caption, List.of(title, one.caption), truth, one.levels))
                        .toList();
    }
}
