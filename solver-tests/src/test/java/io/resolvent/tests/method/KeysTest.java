package io.resolvent.tests.method;

import static io.resolvent.tests.Fixtures.assertContains;
import static io.resolvent.tests.Fixtures.using;
import static io.resolvent.tests.Fixtures.vector;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.Listed;
import io.resolvent.bench.catalog.Setting;
import io.resolvent.linear.Matrix;
import io.resolvent.method.Method;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Problem;
import io.resolvent.solve.Solver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A key either changes the iterates, or is refused. */
class KeysTest {
    private static final List<Problem> PROBLEMS = Stream.of("lasso", "split", "monotone-matrix")
            .map(family -> Catalog.builtIn().family(family).create("6", 1))
            .toList();

    /** A value other than the default, at which the key must show. */
    private static final Map<String, String> CHANGED = Setting.parseKeys(
            "step=0.003,dual-step=0.01,alpha=0.15,alpha1=0.15,alpha2=0.15,beta=0.15,theta=0.3,gamma=0.7,rho=0.7,mu=0.2,shrink=0.3,"
                    + "cap=1e-9,epsilon=1e-9,restart=none,factor=0.5,phi=1.2,a=0.3,s=0.7,b=0.1/k,h=0.1,anchor=2,reflect=0.5,memory=2,form=mann,growth=9/k,kappa=9");

    private static List<double[]> iterates(Setting setting) {
        Method method = Catalog.builtIn().method(setting);
        return PROBLEMS.stream()
                .filter(problem -> Catalog.refusal(method, problem).isEmpty())
                .map(problem -> Solver.using(method)
                        .tolerance(0)
                        .maxIterations(setting.keys().containsKey("restart") ? 60 : 12)
                        .solve(problem)
                        .solution())
                .toList();
    }

    static Stream<Setting> hosts() {
        Catalog catalog = Catalog.builtIn();
        Stream<String> wrappers = Stream.of(
                "%s",
                "%s:rho=0.9",
                "%s:alpha=0.1",
                "%s:alpha=auto",
                "%s:alpha=0.1,epsilon=9/k^2",
                "anchored:base=%s",
                "anchored:base=%s,alpha=0.1",
                "alternated:base=%s,alpha=0.1",
                "double-inertial:base=%s,alpha=0.2,beta=0.1,rho=0.8",
                "double-inertial:base=%s,rho=0.8",
                "fast-km:base=%s",
                "halpern:base=%s",
                "anderson:base=%s");
        return wrappers.flatMap(wrapper ->
                        catalog.methods().stream().map(named -> Setting.parse(wrapper.formatted(named.name()))))
                .filter(host -> {
                    try {
                        return !iterates(host).isEmpty();
                    } catch (IllegalArgumentException noSuchForm) {
                        return false;
                    }
                });
    }

    @ParameterizedTest
    @MethodSource("hosts")
    void aKeyOfInertiaActsOrIsRefused(Setting host) {
        for (String key : List.of("alpha", "alpha1", "alpha2", "beta", "theta", "cap", "epsilon", "rho", "gamma")) {
            boolean capsNothing = List.of("cap", "epsilon").contains(key)
                    && (!host.keys().containsKey("alpha")
                            || (host.keys().get("alpha").equals("auto") && key.equals("epsilon")));
            try {
                assertTrue(
                        host.keys().containsKey(key) || capsNothing || acts(host, key, CHANGED.get(key)),
                        key + " is lost in " + host);
            } catch (IllegalArgumentException refused) {
                assertContains(refused.getMessage(), key);
            }
        }
    }

    private static boolean acts(Setting host, String key, String value) {
        return !Arrays.deepEquals(
                iterates(host).toArray(), iterates(host.with(key, value)).toArray());
    }

    @Test
    void everyListedKeyActs() {
        for (Listed named : Catalog.builtIn().methods()) {
            Set<String> keys = Catalog.builtIn().defaults(named).keySet();
            for (String key : keys) {
                // A formula restarts at a share of its residual, where the others name a rule.
                boolean isShare = key.equals("restart") && named.name().equals("fast-extragradient");
                // A cap needs inertia to show, and so does the second weight of a step that is not relaxed.
                Setting host = new Setting(
                        named.name(),
                        List.of("cap", "epsilon").contains(key)
                                ? Map.of("alpha", "0.5")
                                : key.equals("beta") && keys.contains("rho")
                                        ? Map.of("rho", "0.5")
                                        : key.equals("restart") ? Map.of(key, isShare ? "0.2" : "gradient") : Map.of());
                assertTrue(
                        !CHANGED.containsKey(key) || acts(host, key, isShare ? "0" : CHANGED.get(key)),
                        named.name() + " lists " + key);
            }
        }
    }

    /** On F(x) = x at the step ½, T(x; Δ) = ¾x + α₁Δ/2. */
    @Test
    void ownInertiaUnderARelaxationFollowsTheRelaxedIterates() {
        List<Double> iterates = new ArrayList<>();
        using("tseng:step=0.5,alpha1=0.2,rho=0.5")
                .startingAt(1)
                .maxIterations(2)
                .observe(progress -> iterates.add(progress.iterate()[0]))
                .solve(Inclusion.affine(Sets.everything(), Matrix.of(vector(1)), vector(0)));
        assertEquals(0.875, iterates.get(0), 1e-15);
        assertEquals(0.875 * 0.875 + 0.5 * 0.1 * -0.125, iterates.get(1), 1e-15);
    }

    @Test
    void harmlessKeysStayAndAWrappersTwinHasNoInertiaAtAll() {
        Stream.of("halpern:cap=1", "anderson:alpha=0", "tseng:alpha1=0,alpha=auto", "tseng:epsilon=1/k^2")
                .forEach(Catalog.builtIn()::method);
        assertEquals(
                "0",
                Catalog.builtIn()
                        .variants()
                        .twin(Setting.parse("anchored:alpha1=0.02"))
                        .orElseThrow()
                        .keys()
                        .get("alpha1"));
    }
}
