package io.resolvent.bench.limits;

import static org.hipparchus.fraction.BigFraction.ZERO;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Setting;
import io.resolvent.bench.formula.Algorithm;
import io.resolvent.bench.limits.certificate.Assumptions;
import io.resolvent.bench.limits.certificate.Assumptions.Forward;
import io.resolvent.bench.limits.certificate.Certificate;
import io.resolvent.bench.support.Require;
import io.resolvent.internal.WrongInput;
import io.resolvent.method.Method;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How far a method is proved to converge, and from where it is seen to diverge, on one class of problems. */
public record Reach(Catalog catalog, Assumptions assumptions) {
    /** Values are tried in ten-thousandths. */
    private static final int UNITS = 10_000;
    /** Inertia starts at 0, a step or a relaxation above it, and none in use exceeds 8. */
    private static final int[] SCAN = {0, 500, 2500, 5000, 10_000, 20_000, 40_000, 80_000};

    /** A value of a key, with its certificate. */
    public record Proved(double value, Setting setting, Certificate certificate) {}

    /**
     * The class for a setting. F is as asked, or else as wide as the method accepts. A is any maximal monotone operator, unless
     * the method needs a subdifferential even without its inertia.
     */
    public static Reach of(Catalog catalog, Setting setting, @Nullable Forward asked, boolean subdifferential) {
        boolean callsF = Prover.scheme(catalog, setting).callsF();
        Require.that(
                callsF || asked == null,
                "--class cannot act: " + setting.name() + " never calls F, so it is for F = 0");
        Method method = catalog.method(setting);
        boolean takesMonotone = Stream.of(Plane.Shape.MONOTONE, Plane.Shape.MONOTONE_ON_A_SET)
                .anyMatch(shape -> new Challenge(shape).accepts(method));
        Forward f =
                !callsF ? Forward.ZERO : asked != null ? asked : takesMonotone ? Forward.LIPSCHITZ : Forward.COCOERCIVE;
        Reach wide = new Reach(catalog, new Assumptions(f, false));
        Reach narrow = new Reach(catalog, new Assumptions(f, true));
        Setting twin = catalog.variants().twin(setting).orElse(setting);
        return subdifferential
                        || (wide.certify(twin).isEmpty()
                                && wide.certify(setting).isEmpty()
                                && narrow.certify(twin).isPresent())
                ? narrow
                : wide;
    }

    /** Nothing also for a setting that the method refuses. */
    public Optional<Certificate> certify(Setting setting) {
        return Prover.isCovered(catalog, setting)
                ? Prover.certify(Subject.of(catalog, setting), assumptions)
                : Optional.empty();
    }

    /** The problems that a proof of a setting is for. */
    public String problems(Setting setting) {
        Subject subject = Subject.of(catalog, setting);
        return (subject.needsASet() ? assumptions.onASet() : assumptions)
                + (Prover.followsL(subject) ? "" : ", with L = 1");
    }

    /** A sentence's end that says for which problems. */
    public String where(Setting setting) {
        return "wherever " + problems(setting) + ", and a solution exists";
    }

    /** Bisects between the first value of a scan that has a certificate, and the next that has none. */
    public Optional<Proved> largest(DoubleFunction<Setting> withValue) {
        IntFunction<Optional<Proved>> at = units -> {
            Setting setting = withValue.apply((double) units / UNITS);
            return certify(setting).map(certificate -> new Proved((double) units / UNITS, setting, certificate));
        };
        int[] proved = Arrays.stream(SCAN)
                .dropWhile(units -> at.apply(units).isEmpty())
                .takeWhile(units -> at.apply(units).isPresent())
                .toArray();
        if (proved.length == 0) {
            return Optional.empty();
        }
        int low = proved[proved.length - 1];
        int high = Arrays.stream(SCAN)
                .filter(units -> units > proved[proved.length - 1])
                .findFirst()
                .orElse(low);
        while (high - low > 1) {
            int middle = (low + high) / 2;
            boolean holds = at.apply(middle).isPresent();
            low = holds ? middle : low;
            high = holds ? high : middle;
        }
        return at.apply(low);
    }

    /** The three limits of a key. Each is absent where there is none. */
    public record Limits(OptionalDouble published, Optional<Proved> certified, Optional<Challenge.Limit> diverging) {}

    public Limits limits(DoubleFunction<Setting> withValue) {
        Optional<Proved> certified = largest(withValue);
        DoubleFunction<Method> methods = value -> catalog.method(withValue.apply(value));
        Method typical = methods.apply(certified.map(Proved::value).orElse(Challenge.scannedUpTo(methods)));
        Optional<Challenge> challenge = shapes().stream()
                .map(Challenge::new)
                .filter(one -> one.accepts(typical))
                .findFirst();
        return new Limits(
                challenge.map(one -> one.provedBelow(methods)).orElse(OptionalDouble.empty()),
                certified,
                challenge.flatMap(one -> one.limit(methods)));
    }

    /** The problems in the plane that lie within the class, from the widest. */
    public List<Plane.Shape> shapes() {
        boolean any = !assumptions.subdifferential();
        return switch (assumptions.f()) {
            case LIPSCHITZ ->
                List.of(
                        any ? Plane.Shape.MONOTONE : Plane.Shape.MONOTONE_WITH_A_GRADIENT,
                        Plane.Shape.MONOTONE_ON_A_SET);
            case COCOERCIVE -> List.of(any ? Plane.Shape.COCOERCIVE : Plane.Shape.COCOERCIVE_WITH_A_GRADIENT);
            case ZERO -> List.of(any ? Plane.Shape.ZERO : Plane.Shape.ZERO_WITH_A_GRADIENT);
        };
    }

    public static String text(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    private static String inSymbols(Map<String, String> keys) {
        return keys.entrySet().stream()
                .map(key -> "{" + key.getKey() + "=" + key.getValue() + "}")
                .collect(Collectors.joining(", "));
    }

    /** For a manuscript, with each {key=value} in braces to be set in symbols: the largest certified value of each inertia of a setting.  */
    public static String sentence(Catalog catalog, Setting setting, Algorithm.Text formula) {
        try {
            return sentenceOfCovered(catalog, setting, formula);
        } catch (WrongInput notCovered) {
            return "No certificate is sought for it: its step does not have constant coefficients, or does not rest at a solution.";
        }
    }

    private static String sentenceOfCovered(Catalog catalog, Setting setting, Algorithm.Text formula) {
        Reach widest = of(catalog, setting, null, false);
        Setting twin = catalog.variants().twin(setting).orElse(setting);
        Reach reach = widest.certify(twin).isEmpty() && widest.assumptions.f() == Forward.LIPSCHITZ
                ? of(catalog, setting, Forward.COCOERCIVE, false)
                : widest;
        List<String> ends = formula.inertia().stream()
                .flatMap(key -> reach
                        .largest(value -> twin.with(key, text(value)))
                        .map(end -> inSymbols(Map.of(key, text(end.value))))
                        .stream())
                .toList();
        Map<String, String> rest = new LinkedHashMap<>(formula.parameters());
        rest.putAll(twin.keys());
        rest.keySet().removeAll(formula.inertia());
        return reach.certify(twin).isEmpty()
                ? "No certificate of convergence was found for it"
                        + (formula.inertia().isEmpty() ? "." : ", even without inertia.")
                : (rest.isEmpty() ? "Certificates" : "With " + inSymbols(rest) + ", certificates")
                        + " checked in exact arithmetic prove that it converges weakly"
                        + (ends.isEmpty()
                                ? ""
                                : " without inertia, and at " + String.join(" or at ", ends)
                                        + ", the largest value for which one was found")
                        + ". This holds " + reach.where(twin) + ".";
    }
}
