package io.resolvent.bench.data.format;

import io.resolvent.bench.data.container.Archive;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Limits;
import io.resolvent.internal.WrongInput;
import io.resolvent.linear.Matrix;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reads what scipy.sparse.save_npz writes. */
record SciPySparse(Path file, Archive archive) {
    Matrix read() throws IOException {
        String format = NpyReader.word(archive.member("format.npy", ""));
        if (!List.of("csr", "csc", "coo").contains(format)) {
            throw new InputException(
                    file,
                    "the sparse format " + InputException.quote(format)
                            + " is not supported; save the matrix after .tocsr()");
        }
        int[] shape = whole("shape");
        double[] values = NpyReader.read(archive.member("data.npy", "")).entries();
        check(shape.length == 2, "it is not two-dimensional");
        Limits.requireSparse(file, shape[0], shape[1], values.length);
        int[] rows;
        int[] columns;
        if (archive.has("coords.npy")) {
            int[] both = whole("coords");
            rows = Arrays.copyOf(both, both.length / 2);
            columns = Arrays.copyOfRange(both, both.length / 2, both.length);
        } else {
            rows = format.equals("csr")
                    ? expanded(shape[0], values.length)
                    : whole(format.equals("coo") ? "row" : "indices");
            columns = format.equals("csc")
                    ? expanded(shape[1], values.length)
                    : whole(format.equals("coo") ? "col" : "indices");
        }
        try {
            return Matrix.sparse(shape[0], shape[1], rows, columns, values);
        } catch (WrongInput e) {
            throw new InputException(file, "the sparse matrix is wrong: " + e.getMessage());
        }
    }

    /** Each entry's row or column, from where each of those starts. */
    private int[] expanded(int lines, int count) throws IOException {
        int[] starts = whole("indptr");
        check(
                starts.length == lines + 1L
                        && starts[0] == 0
                        && starts[lines] == count
                        && IntStream.range(0, lines).allMatch(i -> starts[i] <= starts[i + 1]),
                "indptr does not fit its shape and data");
        int[] line = new int[count];
        for (int i = 0; i < lines; i++) {
            Arrays.fill(line, starts[i], starts[i + 1], i);
        }
        return line;
    }

    private int[] whole(String name) throws IOException {
        double[] values = NpyReader.read(archive.member(name + ".npy", "")).entries();
        check(
                Arrays.stream(values).allMatch(value -> value >= 0 && value == (int) value),
                name + " holds something other than indices");
        return Arrays.stream(values).mapToInt(value -> (int) value).toArray();
    }

    private void check(boolean holds, String otherwise) {
        if (!holds) {
            throw new InputException(file, "the sparse matrix is wrong: " + otherwise);
        }
    }
}
