package io.resolvent.bench.catalog;

import static io.resolvent.bench.catalog.BuiltIn.Role.STEP;
import static io.resolvent.bench.catalog.BuiltIn.Role.WHOLE;
import static io.resolvent.bench.catalog.BuiltIn.Role.WRAPPER;
import static io.resolvent.bench.catalog.BuiltIn.of;

import io.resolvent.auto.Auto;
import io.resolvent.bench.support.Require;
import io.resolvent.method.Anchor;
import io.resolvent.method.Anderson;
import io.resolvent.method.Contraction;
import io.resolvent.method.DavisYin;
import io.resolvent.method.DescentProjection;
import io.resolvent.method.DouglasRachford;
import io.resolvent.method.Extragradient;
import io.resolvent.method.FastKm;
import io.resolvent.method.Fista;
import io.resolvent.method.ForwardBackward;
import io.resolvent.method.ForwardReflected;
import io.resolvent.method.GoldenRatio;
import io.resolvent.method.Halpern;
import io.resolvent.method.Inertial;
import io.resolvent.method.InertialLike;
import io.resolvent.method.Mann;
import io.resolvent.method.Method;
import io.resolvent.method.PrimalDual;
import io.resolvent.method.ProximalPoint;
import io.resolvent.method.Sequence;
import io.resolvent.method.StepRule;
import io.resolvent.method.Tseng;
import io.resolvent.method.Viscosity;
import io.resolvent.problem.Problem;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The built-in methods. Adding an entry here puts a method in every benchmark, report and check. */
final class Methods {
    private static final String TSENG = "alpha1=0.01,alpha2=0.02";
    private static final String TSENG_RANGES = "alpha1=0..0.95,alpha2=0..0.3";
    private static final String CONTRACTION_RANGES = "alpha=0..0.95,gamma=0.5..1.99,";
    private static final String THETA_RANGES = "theta=0..1,step=0.3..1.99/L";
    private static final String RELAXED = "rho=0.5..1.6,step=0.1..0.99/L";
    private static final String FAST_KM_BASE = "forward-backward";

    static final List<NamedMethod> ALL = List.of(
            of("auto", WRAPPER, "picks by the problem's kind and shape", keys -> Auto.method()),
            of("forward-backward", STEP, "multi-step inertial forward-backward (ZDC 1.2-1.5)", Methods::forwardBackward)
                    .compared("alpha=0.2", "alpha=0..0.98,step=0.3..1.99/L"),
            of("fista", WHOLE, "FISTA, with or without gradient restart", Methods::fista)
                    .compared("restart=none", "step=0.5..1.3/L")
                    .twinnedWith(keys -> new Setting("forward-backward", keys)
                            .without("restart")
                            .with(Map.of("alpha", "0"))),
            of("inertial-like", STEP, "TZ 3.1", keys -> inertialLike(InertialLike.plain(), keys))
                    .compared("theta=0.5", THETA_RANGES),
            of(
                            "inertial-like-min-norm",
                            WHOLE,
                            "TZ 3.2; tends slowly to the solution of least norm",
                            keys -> inertialLike(InertialLike.minNorm(), keys))
                    .compared("theta=0.5", THETA_RANGES),
            of("viscosity", WHOLE, "forward-backward, anchored at a point", keys -> keys.on(
                            Viscosity.towards(keys.numbers("anchor", "0")))
                    .step(Viscosity::withStep)
                    .method()
                    .withDecay(keys.sequence("b", "1/(k+1)"))),
            of("proximal-point", STEP, "CHM Corollary 4.5, for F = 0", keys -> keys.on(ProximalPoint.plain())
                            .step(ProximalPoint::withStep)
                            .method()
                            .withInertia(keys.sequence("alpha1", "0"), keys.sequence("alpha2", "0")))
                    .compared(TSENG, TSENG_RANGES),
            of("tseng", STEP, "Tseng, fixed step; with inertia, IFBFS", keys -> tseng(Tseng.fixed(), keys))
                    .compared(TSENG, TSENG_RANGES + ",step=0.1..0.99/L"),
            of("tseng-search", STEP, "CHM 3.1", keys -> tseng(Tseng.search(), keys))
                    .compared(TSENG, TSENG_RANGES + ",mu=0.1..0.99,step=0.3..8/L"),
            of("tseng-adaptive", STEP, "CHM 4.1", Methods::tsengAdaptive)
                    .compared(TSENG, TSENG_RANGES + ",mu=0.1..0.99"),
            of("contraction", STEP, "ZDC 3.1 and 4.1, fixed step", keys -> contraction(Contraction.fixed(), keys))
                    .compared("gamma=1,alpha=0.28", CONTRACTION_RANGES + "step=0.3..0.99/L"),
            of("contraction-search", STEP, "ZDC 3.20", keys -> contraction(Contraction.search(), keys))
                    .compared("gamma=1,alpha=0.28", CONTRACTION_RANGES + "step=0.3..8/L"),
            of("contraction-descent", STEP, "DFW 3.1", keys -> contraction(Contraction.descent(), keys))
                    .compared("gamma=1.5,alpha=0.14", CONTRACTION_RANGES + "rho=0.05..0.9"),
            of("mann-split", STEP, "JMM Algorithm 3", keys -> keys.on(Mann.split())
                            .number("factor", Mann::withFactor)
                            .number("theta", Mann::withTheta)
                            .method())
                    .compared("theta=0.5", "theta=0..0.99,factor=0.3..3"),
            of("mann-proximal", STEP, "JMM Algorithm 2 (MKPA)", keys -> keys.on(Mann.proximal())
                    .number("factor", Mann::withFactor)
                    .method()),
            of("descent-projection", STEP, "JMM Algorithm 1 (DPA)", keys -> DescentProjection.plain()
                    .withRule(keys.rule(DescentProjection.plain().rule()))),
            of("tseng-relaxed", STEP, "Tseng, fixed step, in the relaxed inertial form", keys -> Tseng.fixed()
                            .withRule(keys.rule(StepRule.fixed())))
                    .compared("alpha=0.25", RELAXED),
            of("extragradient", STEP, "Korpelevich", keys -> extragradient(Extragradient.plain(), keys))
                    .compared("alpha=0.1", RELAXED),
            of(
                            "subgradient-extragradient",
                            STEP,
                            "Censor, Gibali and Reich",
                            keys -> extragradient(Extragradient.subgradient(), keys))
                    .compared("alpha=0.1", RELAXED),
            of("forward-reflected-backward", WHOLE, "Malitsky and Tam", keys -> keys.on(ForwardReflected.plain())
                            .step(ForwardReflected::withStep)
                            .number("alpha", ForwardReflected::withInertia)
                            .method())
                    .compared("step=0.35/L,alpha=0.09", "alpha=0..0.95,step=0.1..0.65/L"),
            of(
                            "popov",
                            WHOLE,
                            "Popov's past extragradient",
                            keys -> Shipped.rival(
                                    "popov",
                                    keys,
                                    0.5,
                                    (key, problem) -> key.applyAsDouble("alpha") == 0 && problem.hasSubdifferential()))
                    .compared("step=0.35/L,alpha=0.2", "alpha=0..0.95,step=0.1..0.65/L"),
            of(
                    "reflected-gradient",
                    WHOLE,
                    "Malitsky's reflected gradient",
                    keys -> Shipped.rival("reflected-gradient", keys, Math.sqrt(2) - 1, (key, problem) -> true)),
            of(
                    "fast-extragradient",
                    WHOLE,
                    "anchored extragradient, restarted",
                    keys -> Shipped.rival(
                            "fast-extragradient", keys, 1, (key, problem) -> key.applyAsDouble("restart") < 1)),
            of(
                    "fast-reflected",
                    WHOLE,
                    "reflected gradient with Nesterov's inertia and a correction",
                    keys -> Shipped.rival("fast-reflected", keys, 0.5, Methods::correctsEnough)),
            of("golden-ratio", WHOLE, "Malitsky's adaptive golden ratio", keys -> keys.on(GoldenRatio.adaptive())
                    .step(GoldenRatio::withStep)
                    .number("phi", GoldenRatio::withPhi)
                    .method()),
            of("douglas-rachford", STEP, "Lions and Mercier; factors F", keys -> keys.on(DouglasRachford.plain())
                            .step(DouglasRachford::withStep)
                            .number("gamma", DouglasRachford::withGamma)
                            .method())
                    .compared("alpha=0.3", "gamma=0.5..1.99"),
            of("davis-yin", STEP, "three-operator splitting", keys -> keys.on(DavisYin.plain())
                            .step(DavisYin::withStep)
                            .number("gamma", DavisYin::withGamma)
                            .method())
                    .compared("alpha=0.2", "gamma=0.5..1.6,step=0.3..1.99/L"),
            of("primal-dual", STEP, "Chambolle-Pock and Condat-Vu", keys -> keys.on(PrimalDual.plain())
                            .optional("step", "auto", PrimalDual::withPrimalStep)
                            .optional("dual-step", "auto", PrimalDual::withDualStep)
                            .method())
                    .compared("alpha=0.3", "rho=0.5..1.99"),
            of("alternated", WRAPPER, "inertia at every other step of a base method", Methods::alternated)
                    .compared("alpha=0.3", "alpha=0..0.99," + RELAXED),
            of("double-inertial", WRAPPER, "two weights of inertia around a base method", Methods::doubleInertial)
                    .compared("alpha=1,beta=0.1,rho=0.28", "alpha=0..1,beta=0..0.95,rho=0.1..1.5"),
            of("fast-km", WRAPPER, "fast Krasnoselskii-Mann around a base method", keys -> keys.on(
                                    FastKm.around(map(keys, FAST_KM_BASE, "fast-km")))
                            .number("a", FastKm::withDelay)
                            .number("s", FastKm::withRelaxation)
                            .method())
                    .compared("a=10", "a=2.1..100,s=0.5..1.5,step=0.3..1.99/L")
                    .twinnedWith(keys ->
                            new Setting(keys.getOrDefault("base", FAST_KM_BASE), keys).without("base", "a", "s")),
            of(
                    "halpern",
                    WRAPPER,
                    "restarted Halpern around a base method, which takes the other keys",
                    keys -> keys.on(Halpern.around(map(keys, "contraction", "halpern")))
                            .number("reflect", Halpern::withReflection)
                            .method()),
            of(
                    "anderson",
                    WRAPPER,
                    "safeguarded Anderson around a base method, which takes the other keys",
                    Methods::anderson),
            of(
                            "anchored",
                            WRAPPER,
                            "capped inertia and a viscosity or Mann anchor around a base method",
                            Methods::anchored)
                    .compared("alpha=0.5,epsilon=1/(k+1)^2", "alpha=0..0.95"));

    /** These came later than plug-ins, which may have taken their names, and may keep them. */
    static final Set<String> RIVALS = Set.of("popov", "reflected-gradient", "fast-extragradient", "fast-reflected");

    private Methods() {}

    /** α > 2 and α/2 < c < α − 1. */
    private static boolean correctsEnough(ToDoubleFunction<String> key, Problem problem) {
        double alpha = key.applyAsDouble("alpha");
        return alpha / 2 < key.applyAsDouble("c") && key.applyAsDouble("c") < alpha - 1;
    }

    private static Method forwardBackward(Keys keys) {
        ForwardBackward method = keys.on(ForwardBackward.plain())
                .step(ForwardBackward::withStep)
                .numbers("alpha", ForwardBackward::withInertia)
                .method();
        return keys.has("beta", "alpha") ? method.withForwardInertia(keys.sequences("beta", "alpha")) : method;
    }

    private static Method fista(Keys keys) {
        String restart = keys.choice("restart", "gradient", "none");
        return keys.on(restart.equals("none") ? Fista.plain() : Fista.restarted())
                .step(Fista::withStep)
                .method();
    }

    private static Method inertialLike(InertialLike method, Keys keys) {
        return keys.on(method)
                .step(InertialLike::withStep)
                .number("theta", InertialLike::withTheta)
                .method();
    }

    private static Method extragradient(Extragradient method, Keys keys) {
        return method.withRule(keys.rule(method.rule()));
    }

    private static Tseng tseng(Tseng method, Keys keys) {
        Tseng set = method.withRule(keys.rule(method.rule()))
                .withInertia(keys.sequence("alpha1", "0"), keys.sequence("alpha2", "0"));
        return keys.choice("project", "none", "domain").equals("none") ? set : set.projectedOntoDomain();
    }

    private static Method tsengAdaptive(Keys keys) {
        Tseng method = tseng(Tseng.adaptive(), keys);
        if (!keys.has("kappa", "0")) {
            return method;
        }
        Require.that(!keys.isGiven("growth"), "give kappa or growth, not both");
        Sequence growth = Sequence.parse("(" + keys.text("kappa", "0") + ")/(k*k)");
        return method.withRule(method.rule().withGrowth(growth));
    }

    private static Method contraction(Contraction method, Keys keys) {
        return keys.on(method.withRule(keys.rule(method.rule())))
                .number("gamma", Contraction::withGamma)
                .numbers("alpha", Contraction::withInertia)
                .optional("cap", "none", Contraction::withCap)
                .method();
    }

    private static Method alternated(Keys keys) {
        Sequence alpha = keys.sequence("alpha", "0");
        Sequence rho = keys.sequence("rho", "1");
        return around(keys.without("alpha", "rho"), "tseng-relaxed", step -> Inertial.alternated(step, alpha)
                .withRelaxation(rho));
    }

    private static Method doubleInertial(Keys keys) {
        Sequence alpha = keys.sequence("alpha", "0");
        Sequence beta = keys.sequence("beta", "0");
        Sequence rho = keys.sequence("rho", "1");
        Require.that(
                keys.isGiven("rho") || keys.text("beta", "0").matches("0(\\.0*)?"),
                "beta cannot act without rho: it weighs the point that a relaxation keeps");
        return around(
                keys.without("alpha", "beta", "rho"), "tseng-adaptive", step -> Inertial.doubled(step, alpha, beta)
                        .withRelaxation(rho));
    }

    private static Method anderson(Keys keys) {
        Anderson method = Anderson.around(map(keys, "contraction", "anderson"));
        double memory =
                keys.number("memory", Objects.requireNonNull(method.parameters().get("memory")));
        Require.that(memory == Math.rint(memory), "memory must be a whole number");
        return method.withMemory((int) memory);
    }

    /** The defaults are the usual ones of the literature. */
    private static Method anchored(Keys keys) {
        Inertial method = Inertia.around(baseNamed(keys, "tseng-adaptive"), keys.without("form", "b", "h", "a"));
        Sequence b = keys.sequence("b", "1/(k+1)");
        return method.anchoredBy(
                keys.choice("form", "viscosity", "mann").equals("mann")
                        ? Anchor.mann(b, keys.sequence("a", "(1-(" + keys.text("b", "1/(k+1)") + "))/2"))
                        : Anchor.viscosity(b, keys.sequence("h", "0.5")));
    }

    private static Method around(Keys keys, String fallback, Function<Method, Inertial> wrap) {
        NamedMethod base = baseNamed(keys, fallback);
        Method step = Inertia.underItsRule(base, keys);
        Inertial wrapper = wrap.apply(step);
        Inertia.requireOwnInertiaToAct(base, step, keys, wrapper);
        return wrapper;
    }

    /** The base as a map of one point, which can have no inertia of its own. */
    private static Method map(Keys keys, String fallback, String wrapper) {
        NamedMethod base = baseNamed(keys, fallback);
        Method step = Inertia.underItsRule(base, keys);
        Inertia.refuseOwnInertia(base, step, keys, wrapper + ", which takes its base as a map of one point", false);
        keys.hide(Inertia.OWN_INERTIA);
        return step;
    }

    private static NamedMethod baseNamed(Keys keys, String fallback) {
        NamedMethod base = keys.catalog.named(keys.text("base", fallback));
        Require.that(BuiltIn.roleOf(base) != WRAPPER, base.name() + " cannot be a base");
        return base;
    }
}
