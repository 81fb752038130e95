package io.resolvent.bench.posing;

import io.resolvent.bench.data.Inputs;
import io.resolvent.bench.data.format.Tntp;
import io.resolvent.bench.data.values.Dataset;
import io.resolvent.bench.data.values.Network;
import io.resolvent.bench.data.values.Picture;
import io.resolvent.bench.data.values.ProgramFile;
import io.resolvent.bench.data.values.Selection;
import io.resolvent.bench.posing.ProblemFiles.Loaded;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Require;
import io.resolvent.image.Denoising;
import io.resolvent.linear.Matrix;
import io.resolvent.operator.ConvexSet;
import io.resolvent.problem.Game;
import io.resolvent.problem.Inclusion;
import io.resolvent.problem.Problem;
import io.resolvent.problem.Split;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/** From files to a problem, for each {@link Kind} but the regressions. */
final class Loaders {
    private Loaders() {}

    static Loaded program(ProblemFiles files, Inputs inputs) {
        ProgramFile read = inputs.program(files.file());
        return new Loaded(
                List.of(read.program()), read.names().size(), read.names(), read.rowNames(), 1, Picture.Form.PLAIN);
    }

    static Loaded variationalInequality(ProblemFiles files, Inputs inputs) {
        Dataset data = inputs.joined(
                files.file(),
                new Selection(false, null, List.of(), Selection.Cells.NUMBERS, null),
                Path.of(files.need("--vector")),
                null);
        Matrix m = data.matrix().withThreads(files.threads());
        if (m.rows() != m.columns()) {
            throw new InputException(
                    files.file(),
                    "shapes do not agree: the matrix must be square, not " + m.rows() + " x " + m.columns());
        }
        ConvexSet set = SetParser.parse(files.need("--set"), m.rows(), inputs);
        return new Loaded(Inclusion.affine(set, m, data.target()), m.rows(), List.of());
    }

    static Loaded game(ProblemFiles files, Inputs inputs) {
        Matrix payoffs = inputs.matrix(files.file()).withThreads(files.threads());
        return new Loaded(Game.of(payoffs), payoffs.rows() + payoffs.columns(), List.of());
    }

    static Loaded split(ProblemFiles files, Inputs inputs) {
        Matrix map = inputs.matrix(files.file()).withThreads(files.threads());
        ConvexSet domain = SetParser.parse(files.need("--domain"), map.columns(), inputs);
        ConvexSet range = SetParser.parse(files.need("--range"), map.rows(), inputs);
        return new Loaded(Split.of(domain, map, range), map.columns(), List.of());
    }

    static Loaded denoising(ProblemFiles files, Inputs inputs) {
        Picture read = inputs.picture(files.file());
        Picture picture = files.has("--color") ? read : read.grey();
        List<Problem> channels = IntStream.range(0, picture.channels().size())
                .<Problem>mapToObj(c -> Denoising.of(picture.channel(c), files.number("--lambda")))
                .toList();
        return new Loaded(
                channels, picture.height() * picture.width(), List.of(), List.of(), picture.width(), picture.form());
    }

    static Loaded deblurring(ProblemFiles files, Inputs inputs) {
        return restoration(files, inputs, true);
    }

    static Loaded inpainting(ProblemFiles files, Inputs inputs) {
        return restoration(files, inputs, false);
    }

    /** The photograph is the truth, as in the papers' experiments. It is spoilt here, always with the same random numbers. */
    private static Loaded restoration(ProblemFiles files, Inputs inputs, boolean blurs) {
        Picture picture = inputs.picture(files.file()).grey();
        if (picture.form().depth() == Picture.Depth.ANY_NUMBERS) {
            throw new InputException(
                    files.file(),
                    "its levels lie far outside [0, 1], within which it would be restored; scale it first");
        }
        double[] truth = picture.channels().get(0);
        ToDoubleBiFunction<String, Double> option = (name, usual) -> files.has(name) ? files.number(name) : usual;
        Restoration.Settings usual = Restoration.USUAL;
        Restoration.Settings settings = new Restoration.Settings(
                option.applyAsDouble("--blur", usual.blur()),
                option.applyAsDouble("--lost", usual.lost()),
                option.applyAsDouble("--noise", usual.noise()),
                option.applyAsDouble("--lambda", usual.smoothing()));
        inputs.log()
                .accept("The photograph is first spoilt, with "
                        + (blurs ? "--blur " + settings.blur() : "--lost " + settings.lost()) + " and --noise "
                        + settings.noise());
        Restoration.Spoilt spoilt = blurs
                ? Restoration.deblurring(truth, picture.width(), settings, new Random(1))
                : Restoration.inpainting(truth, picture.width(), settings, new Random(1));
        return new Loaded(
                List.of(spoilt.problem()),
                truth.length,
                List.of(),
                List.of(),
                picture.width(),
                picture.form(),
                truth,
                spoilt.seen(),
                x -> Quality.of(x, truth, picture.width()),
                null);
    }

    static Loaded traffic(ProblemFiles files, Inputs inputs) {
        Path trips = files.has("--trips") ? Path.of(files.need("--trips")) : tripsBeside(files.file());
        Require.that(
                files.has("--trips") || !trips.equals(files.file()),
                "traffic needs --trips, unless --data is NAME_net.tntp beside NAME_trips.tntp");
        Network network = Tntp.read(
                files.file(),
                trips,
                files.dialect().encoding(),
                weight(files, "--toll-weight"),
                weight(files, "--distance-weight"));
        inputs.log()
                .accept("Read " + files.file() + " and " + trips + ": "
                        + network.links().size() + " links, " + network.trips().size()
                        + " pairs of origin and destination");
        Traffic traffic = new Traffic(network);
        List<String> names = traffic.names();
        return new Loaded(
                List.of(traffic.problem()),
                names.size(),
                names,
                List.of(),
                1,
                Picture.Form.PLAIN,
                new double[0],
                new double[0],
                traffic::measures,
                traffic);
    }

    private static OptionalDouble weight(ProblemFiles files, String option) {
        return files.has(option)
                ? OptionalDouble.of(Require.nonNegative(option, files.number(option)))
                : OptionalDouble.empty();
    }

    static Path tripsBeside(Path links) {
        return links.resolveSibling(String.valueOf(links.getFileName()).replaceFirst("_net(?!.*_net)", "_trips"));
    }
}
