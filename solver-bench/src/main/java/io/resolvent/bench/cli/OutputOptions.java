package io.resolvent.bench.cli;

import io.resolvent.bench.data.Outputs;
import io.resolvent.bench.data.values.Picture;
import io.resolvent.bench.posing.Kind;
import io.resolvent.bench.posing.ProblemFiles;
import io.resolvent.bench.support.AtomicFile;
import io.resolvent.bench.support.Destinations;
import io.resolvent.bench.support.Require;
import io.resolvent.internal.WrongInput;
import io.resolvent.solve.Progress;
import io.resolvent.solve.Status;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The files that a solve writes. Each is checked before the solve, and takes its place only after it. */
final class OutputOptions {
    @Option(names = "--iterates", paramLabel = "FILE", description = "Write every iterate as a CSV row.")
    @Nullable
    Path iterates;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description =
                    "Write the solution, if it converged or --tol is 0: .csv, .tsv, .json or .npy, or an image as .png, .tif or .jpg.")
    @Nullable
    Path out;

    @Option(
            names = "--link-flows",
            paramLabel = "FILE",
            description = "traffic: write each link's flow and cost as CSV, if the solve converged.")
    @Nullable
    Path linkFlows;

    private static OutputFormat formatOf(@Nullable Path file) {
        return file == null ? OutputFormat.CSV : OutputFormat.of(file);
    }

    /** No output may replace an input or another output, but an image may replace itself. */
    void check(ProblemFiles files, List<Map.Entry<String, Path>> inputs, @Nullable Path plot) {
        Require.that(
                files.kind().has(Kind.Trait.IMAGE) || !formatOf(out).isImage(),
                "only denoise, deblur and inpaint write " + formatOf(out));
        Require.that(
                List.of(OutputFormat.CSV, OutputFormat.TSV).contains(formatOf(iterates)),
                "--iterates writes only .csv and .tsv");
        Require.that(linkFlows == null || files.kind() == Kind.TRAFFIC, "--link-flows applies only to traffic");
        Require.that(formatOf(linkFlows) == OutputFormat.CSV, "--link-flows writes only .csv");
        List<Map.Entry<String, Path>> taken = new ArrayList<>(inputs);
        take("--iterates", iterates, taken);
        take("--plot", plot, taken);
        take("--link-flows", linkFlows, taken);
        if (files.kind() == Kind.DENOISE && Files.exists(files.file())) {
            taken.removeIf(file -> file.getKey().equals("--data"));
        }
        take("--out", out, taken);
    }

    /** Refuses to write an image that would lose its levels, or to replace one with less than it held. */
    void requireOutToHold(ProblemFiles files, Picture.Form form) {
        if (out == null) {
            return;
        }
        OutputFormat format = OutputFormat.of(out);
        Require.that(
                form.depth() != Picture.Depth.ANY_NUMBERS || !format.isImage() || format == OutputFormat.TIFF,
                "the levels lie far outside [0, 1], which is all that " + format
                        + " can hold; .tif, .npy and .csv keep them");
        if (!form.isWhole()) {
            Destinations.requireApart(
                    "--out", out, "--data, whose colours or transparency the answer lacks,", files.file());
        }
    }

    private static void take(String option, @Nullable Path output, List<Map.Entry<String, Path>> taken) {
        if (output != null) {
            taken.forEach(other -> Destinations.requireApart(option, output, other.getKey(), other.getValue()));
            taken.add(Map.entry(option, output));
        }
    }

    Pending open(@Nullable Path plot) {
        return new Pending(plot);
    }

    /** The files while they are being written. */
    final class Pending implements AutoCloseable {
        private final List<AtomicFile> opened = new ArrayList<>();
        private final @Nullable AtomicFile answer = begin(out);
        private final @Nullable AtomicFile trail = begin(iterates);
        private final @Nullable AtomicFile links = begin(linkFlows);
        private final @Nullable AtomicFile page;
        private final String delimiter = formatOf(iterates).delimiter();

        private Pending(@Nullable Path plot) {
            page = begin(plot);
        }

        private @Nullable AtomicFile begin(@Nullable Path name) {
            try {
                AtomicFile file = name == null ? null : new AtomicFile(name);
                Optional.ofNullable(file).ifPresent(opened::add);
                return file;
            } catch (WrongInput unwritable) {
                close();
                throw unwritable;
            }
        }

        void note(Progress progress) {
            if (trail != null) {
                double[] x = progress.iterate();
                trail.append(Outputs.delimited(x, x.length, List.of(), delimiter));
            }
        }

        void commit(SolveOutput output) {
            boolean isWanted =
                    output.status() == Status.CONVERGED || output.files().tolerance() == 0;
            if (trail != null) {
                trail.commit();
            }
            if (page != null) {
                page.append(output.pathPage());
                page.commit();
            }
            if (links != null && isWanted) {
                links.append(Outputs.csv(Objects.requireNonNull(output.loaded().traffic())
                        .linkFlows(output.results().get(0).solution())));
                links.commit();
            } else if (links != null) {
                Main.log("Not converged, so nothing is written to " + linkFlows);
            }
            if (answer != null && isWanted) {
                answer.append(stream -> output.write(formatOf(out), stream));
                answer.commit();
            } else if (answer != null) {
                Main.log("Not converged, so nothing is written to " + out + "; --json prints the last point");
            }
        }

        @Override
        public void close() {
            opened.forEach(AtomicFile::close);
        }
    }
}
