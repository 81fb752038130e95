package io.resolvent.bench.catalog;

import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Require;
import io.resolvent.bench.support.Vectors;
import io.resolvent.solve.Progress;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** When a solve is to end. Only the certificate proves anything; papers use the other three. */
public record Stop(Rule rule, double bound, String text) {
    public enum Rule {
        CERTIFICATE,
        /** ‖x_{k+1} − x_k‖ is within the bound. */
        STEP,
        /** ‖x_k − x*‖ is within the bound. */
        ERROR,
        ITERATIONS
    }

    public static Stop parse(String text) {
        Matcher parts = Pattern.compile(
                        "(certificate|step|error|iterations):(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?")
                .matcher(text);
        Require.that(
                parts.matches(),
                "a stopping rule is certificate:T, step:T, error:T or iterations:N, not " + InputException.quote(text));
        Rule rule = Rule.valueOf(parts.group(1).toUpperCase(Locale.ROOT));
        double bound = Require.positive("the bound of " + text, Double.parseDouble(text.substring(parts.start(2))));
        Require.that(rule != Rule.ITERATIONS || bound == (int) bound, "iterations must be a whole number, below 2^31");
        return new Stop(rule, bound, text);
    }

    public static Stop certificate(double tolerance) {
        return new Stop(Rule.CERTIFICATE, tolerance, "certificate:" + tolerance);
    }

    public String words() {
        String[] sides = text.split(":", 2);
        return rule == Rule.ITERATIONS
                ? "after " + (long) bound + " iterations"
                : "when the " + sides[0] + " is at most " + sides[1];
    }

    public boolean isCertified() {
        return rule == Rule.CERTIFICATE;
    }

    /** The solver's own tolerance, which is off under a user's rule. */
    public double tolerance() {
        return isCertified() ? bound : 0;
    }

    /** Applies a user's rule to the iterates of one solve, from a start in the same terms. */
    public Predicate<Progress> test(double[] start, ToDoubleFunction<double[]> error) {
        double[] before = start.clone();
        return switch (rule) {
            case CERTIFICATE -> progress -> false;
            case ITERATIONS -> progress -> progress.iteration() >= bound;
            case ERROR -> progress -> error.applyAsDouble(progress.iterate()) <= bound;
            case STEP ->
                progress -> {
                    double[] x = Arrays.copyOf(progress.iterate(), before.length);
                    double step = Vectors.distance(x, before);
                    System.arraycopy(x, 0, before, 0, x.length);
                    return step <= bound;
                };
        };
    }
}
