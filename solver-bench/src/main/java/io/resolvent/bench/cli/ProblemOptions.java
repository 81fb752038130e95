package io.resolvent.bench.cli;

import io.resolvent.bench.data.container.Encoding;
import io.resolvent.bench.data.values.Dialect;
import io.resolvent.bench.posing.Kind;
import io.resolvent.bench.posing.ProblemFiles;
import io.resolvent.bench.support.Require;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The options that describe a problem in files. */
final class ProblemOptions {
    @picocli.CommandLine.Spec
    CommandSpec spec;

    enum Delimiter {
        COMMA(','),
        TAB('\t'),
        SEMICOLON(';'),
        SPACE(' '),
        PIPE('|');

        private final char character;

        Delimiter(char character) {
            this.character = character;
        }
    }

    enum Decimal {
        POINT,
        COMMA
    }

    enum Missing {
        DROP
    }

    enum Header {
        YES,
        NO
    }

    @Option(
            names = "--data",
            paramLabel = "FILE",
            description =
                    "lasso, logistic: the table. denoise, deblur, inpaint: the image. qp: MPS or QPS. traffic: the TNTP network. For run, also a folder of any kind. FILE#NAME names a sheet, an array or a member.")
    @Nullable
    String data;

    @Option(
            names = "--target",
            paramLabel = "COLUMN|FILE",
            description = "A name, a number from 1, or a file. Default: the last column, or the LIBSVM label.")
    @Nullable
    String target;

    @Option(names = "--drop", paramLabel = "COLUMN,...", description = "Columns to leave out.")
    List<String> drop = new ArrayList<>();

    @Option(names = "--lambda", paramLabel = "X", description = "The weight of the L1 norm, or of total variation.")
    @Nullable
    Double lambda;

    @Option(
            names = "--lambda-ratio",
            paramLabel = "R",
            description =
                    "Lambda as a fraction of the least whose answer is 0. Default: 0.01, or with --cv 0.0001 unless columns outnumber rows.")
    @Nullable
    Double ratio;

    @Option(names = "--l2", paramLabel = "X", description = "The weight of half the squared norm.")
    @Nullable
    Double l2;

    @Option(names = "--positive", description = "Require x >= 0.")
    boolean positive;

    @Option(names = "--intercept", description = "Add an intercept, which is not penalised.")
    boolean intercept;

    @Option(
            names = "--standardize",
            description = "Penalise columns scaled to standard deviation 1; report x in the original units.")
    boolean standardize;

    @Option(
            names = "--weights",
            paramLabel = "COLUMN|FILE",
            description = "Each row's weight in the loss, used as given.")
    @Nullable
    String weights;

    @Option(
            names = "--penalty-factors",
            paramLabel = "FILE",
            description = "Each column's weight in the penalty, used as given.")
    @Nullable
    String factors;

    @Option(names = "--unpenalized", paramLabel = "COLUMN,...", description = "Columns without a penalty.")
    List<String> unpenalized = new ArrayList<>();

    @Option(
            names = "--trips",
            paramLabel = "FILE",
            description = "traffic: the demand. Default: NAME_trips.tntp beside NAME_net.tntp.")
    @Nullable
    String trips;

    @Option(
            names = "--toll-weight",
            paramLabel = "W",
            description =
                    "traffic: W times its toll is added to each link's cost. Default: the file's TOLL FACTOR, or 0.")
    @Nullable
    Double tollWeight;

    @Option(
            names = "--distance-weight",
            paramLabel = "W",
            description = "traffic: the same for its length. Default: the file's DISTANCE FACTOR, or 0.")
    @Nullable
    Double distanceWeight;

    @Option(
            names = "--blur",
            paramLabel = "PIXELS",
            description = "deblur: the deviation of the blur that spoils the photograph. Default: 1.5.")
    @Nullable
    Double blur;

    @Option(
            names = "--lost",
            paramLabel = "SHARE",
            description = "inpaint: the share of its pixels that are taken away. Default: 0.5.")
    @Nullable
    Double lost;

    @Option(
            names = "--noise",
            paramLabel = "X",
            description = "deblur, inpaint: the deviation of the noise, where white is 1. Default: 0.01.")
    @Nullable
    Double noise;

    @Option(names = "--matrix", paramLabel = "FILE", description = "vi: M. game: the payoffs. split: T.")
    @Nullable
    String matrix;

    @Option(names = "--vector", paramLabel = "FILE", description = "vi: q.")
    @Nullable
    String vector;

    @Option(
            names = "--set",
            paramLabel = "SET",
            description =
                    "vi: nonnegative, box:LOW,HIGH, ball:RADIUS[,FILE], l1-ball:RADIUS, simplex[:TOTAL], point:FILE or polyhedron:FILE,FILE.")
    @Nullable
    String set;

    @Option(names = "--domain", paramLabel = "SET", description = "split: the set for x.")
    @Nullable
    String domain;

    @Option(names = "--range", paramLabel = "SET", description = "split: the set for Tx.")
    @Nullable
    String range;

    @Option(
            names = "--delimiter",
            paramLabel = "NAME",
            description = "comma, tab, semicolon, space or pipe. Default: detected.")
    @Nullable
    Delimiter delimiter;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma. Default: detected.")
    @Nullable
    Decimal decimal;

    @Option(
            names = "--thousands",
            paramLabel = "MARK",
            description = "point or comma: the mark that groups thousands, as in 1.250. Default: detected.")
    @Nullable
    Decimal thousands;

    @Option(
            names = "--missing",
            paramLabel = "drop",
            description = "lasso, logistic: leave out rows with an empty cell, NA or ? in a column that is used.")
    @Nullable
    Missing missing;

    @Option(names = "--color", description = "solve denoise: keep the colours, denoising each channel.")
    boolean color;

    @Option(
            names = "--header",
            paramLabel = "yes|no",
            description = "Whether text files have a header. Default: detected.")
    @Nullable
    Header header;

    @Option(
            names = "--levels",
            paramLabel = "exact|merged",
            description =
                    "Whether categories such as Yes and yes are apart or the same. Default: such a file is refused.")
    Dialect.@Nullable Levels levels;

    @Option(
            names = "--tol",
            paramLabel = "T",
            description = "The bound on the relative duality gap or residual; 0 turns it off. Default: 1e-6.")
    @Nullable
    Double tolerance;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description =
                    "Threads for large dense products, or for the folds of --cv. Default: 1, and for folds every core.")
    @Nullable
    Integer threads;

    /** The options that were given and belong to some kind. A flag's value is empty. */
    Map<String, String> given() {
        Map<String, String> given = new TreeMap<>();
        for (OptionSpec option : spec.options()) {
            Object value = option.getValue();
            if (Kind.isOptionOfAny(option.longestName())
                    && value != null
                    && !value.equals(false)
                    && !value.equals(List.of())) {
                given.put(option.longestName(), value.equals(true) ? "" : text(value));
            }
        }

        return given;
    }

    private static String text(Object value) {
        return value instanceof List<?> list
                ? list.stream().map(String::valueOf).collect(Collectors.joining(","))
                : value.toString();
    }

    ProblemFiles files(String kind, Encoding encoding) {
        Require.that(thousands == null || thousands != decimal, "--decimal and --thousands name the same mark");
        Dialect dialect = new Dialect(
                delimiter == null ? null : delimiter.character,
                decimal == null && thousands == null
                        ? null
                        : decimal == Decimal.COMMA || thousands == Decimal.POINT ? (Character) ',' : (Character) '.',
                header == null ? null : header == Header.YES,
                encoding,
                levels);
        Require.that(levels == null || Kind.named(kind).isRegression(), "--levels does not apply to " + kind);
        return new ProblemFiles(
                Kind.named(kind),
                given(),
                dialect,
                threads == null ? 1 : Require.atLeast("--threads", threads, 1),
                tolerance == null ? 1e-6 : Require.nonNegative("--tol", tolerance));
    }
}
