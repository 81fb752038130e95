package io.resolvent.bench.jmh;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.resolvent.bench.catalog.Instances;
import io.resolvent.bench.data.Inputs;
import io.resolvent.bench.data.Outputs;
import io.resolvent.bench.data.values.Dialect;
import io.resolvent.linear.Matrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Setup;

/** How long does it take to read a small table of Gaussian numbers from a file? */
public class ReadBench extends OnKernels {
    private static final int COLUMNS = 10;

    private final Inputs inputs = new Inputs(Dialect.DETECT, note -> {});
    private Path csv;
    private Path program;
    private List<Path> others;

    @Setup(Level.Trial)
    public void write() throws IOException {
        chooseKernels();
        double[] table = Instances.gaussian(Instances.random(1), 1000 * COLUMNS);
        double[] few = Arrays.copyOf(table, 50 * COLUMNS);
        csv = file(Outputs.csv(table, COLUMNS, List.of()).getBytes(UTF_8));
        program =
                file(text("NAME\nROWS\n N cost\nCOLUMNS\n", few, k -> " x" + k + " cost " + few[k] + "\n", "ENDATA\n"));
        others = List.of(
                file(Outputs.npy(table, COLUMNS)),
                file(Outputs.png(table, 100)),
                file(text("", few, k -> (k % COLUMNS == 0 ? "\n1 " : " ") + (k % COLUMNS + 1) + ":" + few[k], "\n")),
                file(text("%%MatrixMarket matrix array real general\n50 10\n", few, k -> few[k] + "\n", "")));
    }

    private static byte[] text(String head, double[] values, IntFunction<String> entry, String tail) {
        return IntStream.range(0, values.length)
                .mapToObj(entry)
                .collect(Collectors.joining("", head, tail))
                .getBytes(UTF_8);
    }

    /** The gate ends a benchmark without its tear-down. */
    private static Path file(byte[] content) throws IOException {
        Path file = Files.write(Files.createTempFile("resolvent", ".data"), content);
        file.toFile().deleteOnExit();
        return file;
    }

    @Benchmark
    public Matrix csv() {
        return inputs.matrix(csv);
    }

    /** Sized so that each format takes a like share of the time. */
    @Benchmark
    public void otherFormats(org.openjdk.jmh.infra.Blackhole sink) {
        sink.consume(inputs.program(program));
        others.forEach(file -> sink.consume(inputs.matrix(file)));
    }
}
