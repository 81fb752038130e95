package io.resolvent.bench.posing;

import io.resolvent.bench.data.Inputs;
import io.resolvent.bench.support.Names;
import io.resolvent.bench.support.Require;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Problem;
import io.resolvent.problem.Split;
import io.resolvent.program.Program;
import io.resolvent.regression.Lasso;
import io.resolvent.regression.Logistic;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** The kinds of problem that can be read from files. All that the commands know of a kind is in its entry. */
@SuppressWarnings("ImmutableEnumChecker")
public enum Kind {
    LASSO(Fit.SQUARED),
    LOGISTIC(Fit.LOGISTIC),
    VI("--matrix --vector --set", Loaders::variationalInequality, Trait.PAIRS_OF_FILES),
    GAME("--matrix", Loaders::game),
    SPLIT("--matrix --domain --range", Loaders::split, Trait.DISTANCE),
    DENOISE("--data --lambda --color", Loaders::denoising, Trait.IMAGE),
    QP("--data", Loaders::program, Trait.PROGRAM),
    DEBLUR("--data --blur --noise --lambda", Loaders::deblurring, Trait.IMAGE),
    INPAINT("--data --lost --noise --lambda", Loaders::inpainting, Trait.IMAGE),
    TRAFFIC("--data --trips --toll-weight --distance-weight", Loaders::traffic);

    /** What sets a kind apart in its files or its output. */
    public enum Trait {
        /** In a folder, a problem is NAME-M with NAME-q. A proof of infeasibility is a direction of the unknowns. */
        PAIRS_OF_FILES,
        /** Its objective is the distance that remains. */
        DISTANCE,
        /** Its solution is a picture. */
        IMAGE,
        /** It has shadow prices, and the named methods seldom solve it closely. */
        PROGRAM
    }

    /** The options that describe it, with that of its main file first. */
    final List<String> options;

    final BiFunction<ProblemFiles, Inputs, ProblemFiles.Loaded> loader;
    /** Null unless it is a regression. */
    final @Nullable Fit fit;

    private final List<Trait> traits;

    Kind(String options, BiFunction<ProblemFiles, Inputs, ProblemFiles.Loaded> loader, Trait... traits) {
        this(options, loader, null, List.of(traits));
    }

    Kind(Fit fit) {
        this(
                RegressionData.OPTIONS,
                (files, inputs) -> RegressionData.read(files, inputs).load(false, inputs.log()),
                fit,
                List.of());
    }

    Kind(
            String options,
            BiFunction<ProblemFiles, Inputs, ProblemFiles.Loaded> loader,
            @Nullable Fit fit,
            List<Trait> traits) {
        this.options = List.of(options.split(" ", -1));
        this.loader = loader;
        this.fit = fit;
        this.traits = traits;
    }

    public static Kind named(String name) {
        Require.that(
                names().contains(name), names().contains(name) ? "" : Names.unknown("kind of problem", name, names()));
        return values()[names().indexOf(name)];
    }

    public static List<String> names() {
        return Arrays.stream(values()).map(Kind::toString).toList();
    }

    /** The kind whose output suits a problem that was not read from files. */
    public static Kind like(Problem problem, boolean isImage) {
        if (isImage) {
            return DEBLUR;
        }
        return Map.<Class<?>, Kind>of(
                        Lasso.class,
                        LASSO,
                        Logistic.class,
                        LOGISTIC,
                        Program.class,
                        QP,
                        Split.class,
                        SPLIT,
                        Inclusion.class,
                        VI)
                .getOrDefault(problem.getClass(), GAME);
    }

    public static boolean isOptionOfAny(String option) {
        return Arrays.stream(values()).anyMatch(kind -> kind.options.contains(option));
    }

    public boolean has(Trait trait) {
        return traits.contains(trait);
    }

    public boolean isRegression() {
        return fit != null;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
