package io.resolvent.peers;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.resolvent.bench.data.Inputs;
import io.resolvent.bench.data.values.Dialect;
import io.resolvent.bench.data.values.ProgramFile;
import io.resolvent.linear.Matrix;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Answers each line {@code SOLVER<tab>FILE} with one of JSON: the time and the answer, or for {@code read} the program. */
public final class ProgramServer {
    private ProgramServer() {}

    public static void main(String[] arguments) throws IOException {
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String line = requests.readLine(); line != null; line = requests.readLine()) {
            String[] request = line.split("\t", 2);
            ProgramFile file = new Inputs(Dialect.DETECT, note -> {}).program(Path.of(request[1]));
            System.out.println(new com.fasterxml.jackson.databind.ObjectMapper()
                    .writeValueAsString(request[0].equals("read") ? describe(file) : solve(request[0], file)));
        }
    }

    private static Map<String, Object> solve(String solver, ProgramFile file) {
        Supplier<ProgramSolvers.Answer> job =
                switch (solver) {
                    case "resolvent" -> ProgramSolvers.resolvent(file);
                    case "ojalgo" -> ProgramSolvers.ojAlgo(file);
                    default -> ProgramSolvers.pdlp(file, solver.replace("pdlp:", ""));
                };
        var threads = (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
        long allocated = threads.getCurrentThreadAllocatedBytes();
        long began = System.nanoTime();
        ProgramSolvers.Answer answer = job.get();
        return Map.of(
                "seconds",
                (System.nanoTime() - began) / 1e9,
                "bytes",
                threads.getCurrentThreadAllocatedBytes() - allocated,
                "status",
                answer.status(),
                "x",
                answer.x());
    }

    private static Map<String, Object> describe(ProgramFile file) {
        return Map.of(
                "constant",
                file.constant(),
                "sense",
                file.maximises() ? -1 : 1,
                "c",
                file.costs(),
                "q",
                triplets(file.quadratic()),
                "a",
                triplets(file.rows()),
                "low",
                file.low(),
                "high",
                file.high(),
                "rowLow",
                file.rowLow(),
                "rowHigh",
                file.rowHigh());
    }

    private static List<double[]> triplets(@Nullable Matrix matrix) {
        List<double[]> entries = new ArrayList<>();
        ProgramSolvers.visit(matrix, (i, j, value) -> entries.add(new double[] {i, j, value}));
        return entries;
    }
}
