package io.resolvent.tests.method;

import static io.resolvent.tests.Fixtures.assertRefused;
import static io.resolvent.tests.Fixtures.using;
import static io.resolvent.tests.Fixtures.vector;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.resolvent.bench.catalog.Catalog;
import io.resolvent.bench.catalog.NamedMethod;
import io.resolvent.linear.Matrix;
import io.resolvent.operator.Sets;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Lasso;
import io.resolvent.problem.Problem;
import io.resolvent.solve.Result;
import java.util.HashSet;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProvedTest {
    private static final Map<String, String> SIZES = Map.of(
            "lasso",
            "12x8",
            "logistic",
            "30x4",
            "nearly-skew",
            "4",
            "game",
            "3",
            "split",
            "4x7",
            "equilibrium",
            "3x4",
            "composite",
            "6",
            "monotone-matrix",
            "4",
            "denoise",
            "4");

    private static boolean proved(String method, Problem problem) {
        return Catalog.current().method(method).isProved(problem);
    }

    /** Parameters are drawn from the ranges that tuning searches, with the low ends, where the proofs are, favoured. */
    @Property(seed = "1", tries = 8)
    void provedParametersConverge(@ForAll long seed) {
        Random random = new Random(seed);
        Set<String> tried = new HashSet<>();
        new TreeMap<>(SIZES).forEach((family, size) -> {
            Problem problem = Catalog.current().family(family).create(size, seed);
            for (NamedMethod named : Catalog.current().methods()) {
                Stream.generate(() -> EveryMethod.draw(named, random))
                        .limit(100)
                        .filter(method -> proved(method, problem) && EveryMethod.applies(method, problem))
                        .findFirst()
                        .ifPresent(method -> {
                            Result result = using(method)
                                    .tolerance(EveryMethod.isSublinear(method) ? 5e-2 : 1e-4)
                                    .solve(problem);
                            assertTrue(result.converged(), () -> method + " on " + family + ": " + result);
                            tried.add(named.name());
                        });
            }
        });
        assertEquals(Catalog.current().methods().size(), tried.size());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ' ', textBlock = """
        forward-backward:step=1.99/L forward-backward:step=2.01/L
        forward-backward:step=1/L,alpha=0.23 forward-backward:step=1/L,alpha=0.24
        fista:step=1/L fista:step=1.1/L
        tseng:step=0.99/L tseng:step=1.01/L
        tseng-search:mu=0.5,alpha1=0.049 tseng-search:mu=0.5,alpha1=0.051
        contraction:gamma=1,alpha=0.33 contraction:gamma=1,alpha=0.34
        contraction:gamma=1.5,alpha=0.14 contraction:gamma=1.5,alpha=0.15
        contraction:alpha=0.6/0.2,cap=1 contraction:alpha=0.6/0.2
        contraction:alpha=0.6/0.39,cap=1 contraction:alpha=0.6/-0.41,cap=1
        forward-reflected-backward:step=0.49/L forward-reflected-backward:step=0.51/L
        forward-reflected-backward:step=0.35/L,alpha=0.09 forward-reflected-backward:step=0.35/L,alpha=0.11
        tseng-relaxed:step=0.5/L,alpha=0.25 tseng-relaxed:step=0.5/L,alpha=0.27
        douglas-rachford:alpha=0.33 douglas-rachford:alpha=0.34
        alternated:step=0.5/L,alpha=0.59 alternated:step=0.5/L,alpha=0.61
        fast-km:step=1/L,s=1.5 fast-km:step=1/L,s=1.51
        double-inertial:alpha=1,beta=0.1,rho=0.28 double-inertial:alpha=0,beta=0.72,rho=1.45
        fast-km:a=2.1 fast-km:a=2
        """)
    void theLabelChangesAtTheTheoremsBound(String inside, String outside) {
        Problem problem = Lasso.of(Matrix.of(vector(1, 2)), vector(1), 0.1);
        assertTrue(proved(inside, problem));
        assertFalse(proved(outside, problem));
    }

    @Test
    void theLabelDependsOnTheProblem() {
        Inclusion unknown = Inclusion.of(Sets.everything(), (x, out) -> out[0] = x[0]);
        assertFalse(proved("tseng:step=0.1", unknown));
        assertTrue(proved("tseng:step=0.1", unknown.withLipschitz(1)));
        assertFalse(proved("forward-backward", unknown.withLipschitz(1)));
        assertTrue(proved(
                "mann-split:factor=1.9", Catalog.current().family("split").create("2x3", 1)));
        assertFalse(
                proved("mann-split:factor=2", Catalog.current().family("split").create("2x3", 1)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        tseng:step=-1 | step
        contraction:gamma=2 | gamma
        tseng-search:shrink=1 | shrink
        inertial-like:theta=1.5 | theta
        tseng:step=NaN | number
        tsneg | did you mean 'tseng'
        tseng:alpah1=0 | did you mean 'alpha1'
        """)
    void meaninglessParametersAreRefused(String method, String cause) {
        assertRefused(cause, () -> using(method));
    }
}
