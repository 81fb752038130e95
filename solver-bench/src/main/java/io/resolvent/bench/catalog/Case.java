package io.resolvent.bench.catalog;

import io.resolvent.problem.internal.Model;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * A family, and how its instances are to be solved. Its id, such as {@code sun?start=1*ones&stop=step:1e-4}, says all of that. So the
 * id stands wherever a family's name can: in a job, in JMH's parameters and in a stored study.
 *
 * @param options start, shift, stop, max-iterations, measure and seeds, as far as they were given
 */
public record Case(String family, Map<String, String> options) {
    public static final int SEEDS = 5;

    public Case {
        options = Collections.unmodifiableMap(new TreeMap<>(options));
    }

    public static Case of(String id) {
        String[] halves = id.split("\\?(?=[a-z-]+=)", 2);
        Map<String, String> options = new HashMap<>();
        for (String pair : halves.length == 1 ? new String[0] : halves[1].split("&", -1)) {
            String[] sides = pair.split("=", 2);
            options.put(sides[0], sides[sides.length - 1].replace("%26", "&").replace("%25", "%"));
        }
        return new Case(halves[0], options);
    }

    public String id() {
        return isPlain()
                ? family
                : options.entrySet().stream()
                        .map(option -> option.getKey() + "="
                                + option.getValue().replace("%", "%25").replace("&", "%26"))
                        .collect(Collectors.joining("&", family + "?", ""));
    }

    /** Whether it is the family alone, solved to its own tolerance from its own start. */
    public boolean isPlain() {
        return options.isEmpty();
    }

    public Case with(String option, String value) {
        Map<String, String> changed = new HashMap<>(options);
        changed.put(option, value);
        return new Case(family, changed);
    }

    /** The family's name, without the digest that tells one set of files from another. */
    public String problem() {
        return family.replaceFirst("#\\p{XDigit}{12}$", "");
    }

    /** Empty for the problem's own start. */
    public String start() {
        return options.getOrDefault("start", "");
    }

    public double shift() {
        return Double.parseDouble(options.getOrDefault("shift", "0"));
    }

    public int seeds() {
        return Integer.parseInt(options.getOrDefault("seeds", Integer.toString(SEEDS)));
    }

    public Stop stop() {
        String given = options.get("stop");
        return given == null
                ? new Stop(
                        Stop.Rule.CERTIFICATE, Catalog.current().family(family).tolerance())
                : Stop.parse(given);
    }

    /** Whether every method takes the same number of steps, so that only the measures can tell them apart. */
    public boolean hasFixedLength() {
        return options.getOrDefault("stop", "").startsWith("iterations");
    }

    /** Whether the user has bounded the iterations, which takes the place of the usual bound on evaluations. */
    public boolean isBounded() {
        return options.containsKey("max-iterations") || hasFixedLength();
    }

    int maxIterations() {
        return Integer.parseInt(options.getOrDefault(
                "max-iterations", hasFixedLength() ? Integer.toString((int) stop().bound()) : "1000000"));
    }

    List<String> measures() {
        return options.containsKey("measure") ? List.of(options.get("measure").split(",", -1)) : List.of();
    }

    /** Whether a seed changes anything: the start, or what F and the resolvent do at a point. */
    public boolean dependsOnSeed() {
        Family named = Catalog.current().family(family);
        try {
            return Start.isRandom(start()) || !Arrays.deepEquals(probe(named, 1), probe(named, 2));
        } catch (RuntimeException broken) {
            // Its solves will say what is wrong.
            return true;
        }
    }

    private static double[][] probe(Family family, long seed) {
        Model model = family.create(family.sizes().get(0), seed).open(null);
        double[] x = Instances.gaussian(Instances.random(0), model.dimension());
        double[] value = new double[x.length];
        model.backward(1, x, x);
        model.forward(x, value);
        return new double[][] {model.defaultStart(), x, value};
    }
}
