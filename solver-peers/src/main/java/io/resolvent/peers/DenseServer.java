package io.resolvent.peers;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.resolvent.auto.Auto;
import io.resolvent.linear.Matrix;
import io.resolvent.problem.Game;
import io.resolvent.problem.Inclusion;
import io.resolvent.solve.Result;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Answers each line of JSON, a dense complementarity problem or game, with auto's solution and its median time. */
public final class DenseServer {
    /** The entries are by rows. A game has no q. The solve is repeated for so many seconds. */
    public record Request(int rows, List<Double> entries, List<Double> q, double tolerance, double seconds) {}

    private DenseServer() {}

    public static void main(String[] arguments) throws IOException {
        ObjectMapper json = new ObjectMapper();
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        for (String line = requests.readLine(); line != null; line = requests.readLine()) {
            System.out.println(json.writeValueAsString(answer(json.readValue(line, Request.class))));
        }
    }

    /** Each solve builds its problem anew, so that no norm or copy carries over. */
    private static Map<String, Object> answer(Request request) {
        double[] entries = request.entries.stream().mapToDouble(entry -> entry).toArray();
        double[] q = request.q.stream().mapToDouble(entry -> entry).toArray();
        List<Double> times = new ArrayList<>();
        long end = System.nanoTime() + (long) (request.seconds * 1e9);
        Result result;
        do {
            long began = System.nanoTime();
            Matrix matrix = Matrix.rowMajor(request.rows, entries.length / request.rows, entries);
            result = Auto.solver()
                    .tolerance(request.tolerance)
                    .solve(q.length == 0 ? Game.of(matrix) : Inclusion.complementarity(matrix, q));
            times.add((System.nanoTime() - began) / 1e9);
        } while (System.nanoTime() < end);
        times.sort(null);
        return Map.of("seconds", times.get(times.size() / 2), "x", result.solution());
    }
}
