package io.resolvent.bench.catalog;

import io.resolvent.method.Contraction;
import io.resolvent.method.DavisYin;
import io.resolvent.method.DescentProjection;
import io.resolvent.method.DouglasRachford;
import io.resolvent.method.Extragradient;
import io.resolvent.method.ForwardBackward;
import io.resolvent.method.ForwardReflected;
import io.resolvent.method.GoldenRatio;
import io.resolvent.method.InertialLike;
import io.resolvent.method.Mann;
import io.resolvent.method.Method;
import io.resolvent.method.ProximalPoint;
import io.resolvent.method.Tseng;
import io.resolvent.solve.Auto;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/** The built-in methods. Adding one here puts it in every benchmark, report and check. */
final class Methods {
    private record Entry(
            String name,
            String description,
            Function<Keys, Method> builder,
            String published,
            String withoutInertia,
            String ranges)
            implements NamedMethod {
        @Override
        public Method create(Keys keys) {
            return builder.apply(keys);
        }
    }

    private static final String TSENG = "alpha1=0.01,alpha2=0.02";
    private static final String TSENG_OFF = "alpha1=0,alpha2=0";
    private static final String TSENG_RANGES = "alpha1=0..0.95,alpha2=0..0.3,";
    private static final String CONTRACTION_RANGES = "alpha=0..0.95,gamma=0.5..1.99,";

    private static final String RELAXED = "rho=0.5..1.6,step=0.1..0.99/L";

    /** Wrappers, and methods whose step depends on earlier points or on its number. */
    private static final Set<String> NOT_STEPS = Set.of(
            "auto",
            "fista",
            "inertial-like",
            "inertial-like-min-norm",
            "viscosity",
            "forward-reflected-backward",
            "golden-ratio",
            "alternated",
            "double-inertial",
            "fast-km",
            "halpern",
            "anderson");

    static final List<NamedMethod> ALL = List.of(
            plain("auto", "picks by the problem's kind and shape", keys -> Auto.method()),
            new Entry(
                    "forward-backward",
                    "multi-step inertial forward-backward (ZDC 1.2-1.5)",
                    keys -> Keyed.of(ForwardBackward.plain(), keys),
                    "alpha=0.2",
                    "alpha=0,beta=0",
                    "alpha=0..0.98,step=0.3..1.99/L"),
            new Entry(
                    "fista",
                    "FISTA, with or without gradient restart",
                    Keyed::fista,
                    "restart=none",
                    "",
                    "step=0.5..1.3/L"),
            new Entry(
                    "inertial-like",
                    "TZ 3.1",
                    keys -> Keyed.of(InertialLike.plain(), keys),
                    "theta=0.5",
                    "theta=1",
                    "theta=0..1,step=0.3..1.99/L"),
            new Entry(
                    "inertial-like-min-norm",
                    "TZ 3.2; tends slowly to the solution of least norm",
                    keys -> Keyed.of(InertialLike.minNorm(), keys),
                    "theta=0.5",
                    "theta=1",
                    "theta=0..1,step=0.3..1.99/L"),
            plain(
                    "viscosity",
                    "stands for TZ's three anchored comparators, which have no formulas there",
                    Keyed::viscosity),
            new Entry(
                    "proximal-point",
                    "CHM Corollary 4.5, for F = 0",
                    keys -> Keyed.of(ProximalPoint.plain(), keys),
                    TSENG,
                    TSENG_OFF,
                    "alpha1=0..0.95,alpha2=0..0.3"),
            new Entry(
                    "tseng",
                    "Tseng, fixed step; with inertia, IFBFS",
                    keys -> Keyed.of(Tseng.fixed(), keys),
                    TSENG,
                    TSENG_OFF,
                    TSENG_RANGES + "step=0.1..0.99/L"),
            new Entry(
                    "tseng-search",
                    "CHM 3.1",
                    keys -> Keyed.of(Tseng.search(), keys),
                    TSENG,
                    TSENG_OFF,
                    TSENG_RANGES + "mu=0.1..0.99,step=0.3..8/L"),
            new Entry(
                    "tseng-adaptive",
                    "CHM 4.1",
                    keys -> Keyed.of(Tseng.adaptive(), keys).withKappa(keys.number("kappa", 0)),
                    TSENG,
                    TSENG_OFF,
                    TSENG_RANGES + "mu=0.1..0.99"),
            new Entry(
                    "contraction",
                    "ZDC 3.1 and 4.1, fixed step",
                    keys -> Keyed.of(Contraction.fixed(), keys),
                    "gamma=1,alpha=0.28",
                    "alpha=0",
                    CONTRACTION_RANGES + "step=0.3..0.99/L"),
            new Entry(
                    "contraction-search",
                    "ZDC 3.20",
                    keys -> Keyed.of(Contraction.search(), keys),
                    "gamma=1,alpha=0.28",
                    "alpha=0",
                    CONTRACTION_RANGES + "step=0.3..8/L"),
            new Entry(
                    "contraction-descent",
                    "DFW 3.1",
                    keys -> Keyed.of(Contraction.descent(), keys),
                    "gamma=1.5,alpha=0.14",
                    "alpha=0",
                    CONTRACTION_RANGES + "rho=0.05..0.9"),
            new Entry(
                    "mann-split",
                    "JMM Algorithm 3",
                    keys -> Keyed.of(Mann.split(), keys).withTheta(keys.number("theta", Mann.split())),
                    "theta=0.5",
                    "theta=0",
                    "theta=0..0.99,factor=0.3..3"),
            plain("mann-proximal", "JMM Algorithm 2 (MKPA)", keys -> Keyed.of(Mann.proximal(), keys)),
            plain("descent-projection", "JMM Algorithm 1 (DPA)", keys -> Keyed.of(DescentProjection.plain(), keys)),
            step(
                    "tseng-relaxed",
                    "Tseng, fixed step, in the relaxed inertial form",
                    keys -> Tseng.fixed().withStep(keys.step(Tseng.fixed())),
                    "alpha=0.25",
                    RELAXED),
            step("extragradient", "Korpelevich", keys -> Keyed.of(Extragradient.plain(), keys), "alpha=0.1", RELAXED),
            step(
                    "subgradient-extragradient",
                    "Censor, Gibali and Reich",
                    keys -> Keyed.of(Extragradient.subgradient(), keys),
                    "alpha=0.1",
                    RELAXED),
            new Entry(
                    "forward-reflected-backward",
                    "Malitsky and Tam",
                    keys -> Keyed.of(ForwardReflected.plain(), keys),
                    "step=0.35/L,alpha=0.09",
                    "alpha=0",
                    "alpha=0..0.95,step=0.1..0.65/L"),
            plain("golden-ratio", "Malitsky's adaptive golden ratio", keys -> Keyed.of(GoldenRatio.adaptive(), keys)),
            step(
                    "douglas-rachford",
                    "Lions and Mercier; factors F",
                    keys -> Keyed.of(DouglasRachford.plain(), keys),
                    "alpha=0.3",
                    "gamma=0.5..1.99"),
            step(
                    "davis-yin",
                    "three-operator splitting",
                    keys -> Keyed.of(DavisYin.plain(), keys),
                    "alpha=0.2",
                    "gamma=0.5..1.6,step=0.3..1.99/L"),
            step("primal-dual", "Chambolle-Pock and Condat-Vu", Keyed::primalDual, "alpha=0.3", "rho=0.5..1.99"),
            new Entry(
                    "alternated",
                    "inertia at every other step of a base method",
                    Keyed::alternated,
                    "alpha=0.3",
                    "alpha=0",
                    "alpha=0..0.99," + RELAXED),
            new Entry(
                    "double-inertial",
                    "two weights of inertia around a base method",
                    Keyed::doubleInertial,
                    "alpha=1,beta=0.1,rho=0.28",
                    "alpha=0,beta=0",
                    "alpha=0..1,beta=0..0.95,rho=0.1..1.5"),
            step(
                    "fast-km",
                    "fast Krasnoselskii-Mann around a base method",
                    Keyed::fastKm,
                    "a=10",
                    "a=2.1..100,s=0.5..1.5,step=0.3..1.99/L"),
            plain("halpern", "restarted Halpern around a base method, which takes the other keys", Keyed::halpern),
            plain(
                    "anderson",
                    "safeguarded Anderson around a base method, which takes the other keys",
                    Keyed::anderson));

    private Methods() {}

    static boolean isStep(NamedMethod method) {
        return !NOT_STEPS.contains(method.name());
    }

    /** A method whose inertia is not its own. */
    private static NamedMethod step(
            String name, String description, Function<Keys, Method> builder, String published, String ranges) {
        return new Entry(name, description, builder, published, "", ranges);
    }

    private static NamedMethod plain(String name, String description, Function<Keys, Method> builder) {
        return new Entry(name, description, builder, "", "", "");
    }
}
