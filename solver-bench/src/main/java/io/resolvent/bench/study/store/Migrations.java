package io.resolvent.bench.study.store;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.resolvent.bench.worker.Outcome;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Brings the study.json of each earlier release up to date. */
final class Migrations {
    private static final List<String> TRIPLE = List.of(Outcome.ITERATIONS, Outcome.EVALUATIONS, Outcome.CERTIFICATE);

    private Migrations() {}

    static JsonNode toLatest(JsonNode tree) {
        if (tree instanceof ObjectNode study && study.path("version").asInt() == 1) {
            // Version 1 had no cells, and marked no timing.
            study.put("version", 2).putArray("cells");
            objects(study, "trials").forEach(trial -> trial.put("unsettled", false));
        }
        if (tree instanceof ObjectNode study && study.path("version").asInt() == 2) {
            fromSecond(study);
        }
        return tree;
    }

    private static Stream<ObjectNode> objects(JsonNode parent, String list) {
        return parent.path(list).valueStream().filter(JsonNode::isObject).map(ObjectNode.class::cast);
    }

    /** Version 2 had no labels, kept a curve as triples, and said time-limit where it was the budget that had ended a solve. */
    private static void fromSecond(ObjectNode study) {
        study.put("version", 3).put("code", "").putArray("entrants");
        objects(study, "cells").forEach(cell -> List.of("options", "leftOut").forEach(cell::putObject));
        objects(study, "pictures").forEach(picture -> picture.putArray("observed"));
        Matcher limit = Pattern.compile("at most (\\d+\\.\\d+) s")
                .matcher(study.path("machine").path("Budget of a solve").asText());
        double seconds = limit.find() ? Double.parseDouble(limit.group(1)) : 0;
        objects(study, "trials").flatMap(trial -> objects(trial, "outcomes")).forEach(outcome -> {
            JsonNode triples = outcome.path("detail");
            ObjectNode curves = outcome.putObject("curves");
            for (int i = 0; i < triples.size() / 3 * 3; i++) {
                curves.withArray(TRIPLE.get(i % 3)).add(triples.get(i));
            }
            outcome.putArray("detail");
            if (outcome.path("status").asText().equals("time-limit")
                    && outcome.path("seconds").asDouble() < seconds) {
                outcome.put("status", Outcome.CUT_OFF);
            }
        });
    }
}
