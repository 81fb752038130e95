package io.resolvent.bench.data.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.resolvent.bench.data.container.Member;
import io.resolvent.bench.data.container.Packing;
import io.resolvent.bench.data.container.Source;
import io.resolvent.bench.data.values.Dataset;
import io.resolvent.bench.data.values.Selection;
import io.resolvent.bench.data.values.Triplets;
import io.resolvent.bench.support.InputException;
import io.resolvent.bench.support.Limits;
import io.resolvent.linear.Matrix;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** One numeric variable of a MAT-file of versions 5 to 7. A field of a struct is named as in Problem.A. */
record Matlab(Path file, us.hebi.matlab.mat.types.Matrix variable) {
    static final String FORMAT = "MATLAB";

    /** The header ends in a version with a zero byte, and in MI in the file's byte order. */
    static boolean recognises(Source source) {
        return source.startsWith('M', 'A', 'T')
                && new String(source.head, ISO_8859_1).matches("(?s)MATLAB .{117}(\0.|.\0)(IM|MI).*");
    }

    static Matlab read(Source source) throws IOException {
        if (source.headText().startsWith("MATLAB 7.3")) {
            throw new InputException(
                    source.path, "MAT-files of version 7.3 are HDF5, which is not supported; save it with -v7");
        }
        Map<String, us.hebi.matlab.mat.types.Matrix> variables = new LinkedHashMap<>();
        byte[] bytes = source.all();
        List<String> unread = new ArrayList<>();
        if (!parse(source, bytes, header -> true, variables)) {
            // MATLAB gives a sparse logical matrix a wrong tag, which the library cannot pass.
            Mat5Reader.EntryFilter others = header ->
                    !(header.isLogical() && header.getType() == MatlabType.Sparse && unread.add(header.getName()));
            if (!parse(source, bytes, others, variables)) {
                throw new InputException(
                        source.path,
                        "the MAT-file is truncated or corrupt, or holds an object that is not supported; save the matrix alone, with -v7");
            }
        }
        List<String> names =
                Stream.concat(variables.keySet().stream(), unread.stream()).toList();
        int index = Member.choose(source, "array", names).index();
        if (index >= variables.size()) {
            throw new InputException(
                    source.path,
                    "a sparse logical matrix is not supported; save double(" + names.get(index) + ") instead");
        }
        Matlab chosen = new Matlab(source.path, List.copyOf(variables.values()).get(index));
        if (chosen.variable.isComplex()) {
            throw new InputException(source.path, "complex numbers are not supported, only floats and integers");
        }
        return chosen;
    }

    /** Adds the variables that pass the filter, and tells whether they could be read. */
    private static boolean parse(
            Source source,
            byte[] bytes,
            Mat5Reader.EntryFilter filter,
            Map<String, us.hebi.matlab.mat.types.Matrix> variables) {
        try {
            Mat5.newReader(Sources.wrap(bytes))
                    .disableSubsystemProcessing()
                    .setEntryFilter(filter)
                    .setBufferAllocator(allocator(source))
                    .readMat()
                    .getEntries()
                    .forEach(entry -> gather(entry.getName(), entry.getValue(), variables));
            return true;
        } catch (InputException e) {
            throw e;
        } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
            return false;
        }
    }

    /** Sizes come from the file, so each is checked before it is believed. */
    private static BufferAllocator allocator(Source source) {
        return new BufferAllocator() {
            private long total;

            @Override
            public ByteBuffer allocate(int bytes) {
                total += bytes;
                Packing.requireRoom(source, total);
                Limits.require(source.path, 0, 2.0 * total);
                return ByteBuffer.allocate(bytes);
            }

            @Override
            public void release(ByteBuffer buffer) {}
        };
    }

    private static void gather(String name, Array value, Map<String, us.hebi.matlab.mat.types.Matrix> variables) {
        if (value instanceof us.hebi.matlab.mat.types.Matrix matrix && matrix.getNumElements() != 0) {
            variables.put(name, matrix);
        } else if (value instanceof Struct struct && struct.getNumElements() == 1) {
            struct.getFieldNames().forEach(field -> gather(name + "." + field, struct.get(field), variables));
        }
    }

    Dataset select(Selection selection) {
        if (!(variable instanceof Sparse sparse)) {
            return dense().select(file, selection, FORMAT);
        }
        Limits.requireSparse(file, sparse.getNumRows(), sparse.getNumCols(), sparse.getNzMax());
        Triplets entries = new Triplets();
        Matrix matrix;
        try {
            sparse.forEach((row, column, real, imaginary) -> entries.add(row, column, real));
            matrix = entries.toMatrix(sparse.getNumRows(), sparse.getNumCols(), 0);
        } catch (RuntimeException e) {
            throw new InputException(file, "the sparse matrix is wrong: " + e.getMessage());
        }
        return Dataset.select(file, matrix, selection, FORMAT);
    }

    NumericArray dense() {
        double count = Arrays.stream(variable.getDimensions()).asDoubleStream().reduce(1, (a, b) -> a * b);
        Limits.require(file, count, 9 * count);
        MatlabType type = variable.getType();
        try {
            return new NumericArray(
                    variable.getDimensions(),
                    IntStream.range(0, (int) count)
                            .mapToDouble(variable::getDouble)
                            .toArray(),
                    true,
                    variable.isLogical() ? 1 : type == MatlabType.UInt8 ? 255 : type == MatlabType.UInt16 ? 65535 : 1);
        } catch (RuntimeException e) {
            throw new InputException(file, "the MAT-file is truncated or corrupt");
        }
    }
}
