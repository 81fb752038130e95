package io.resolvent.bench.data.values;

import io.resolvent.linear.Matrix;
import io.resolvent.program.Program;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A program as a file states it: optimise constant + costs·x + ½xᵀQx with rowLow ≤ Ax ≤ rowHigh and low ≤ x ≤ high.
 *
 * @param rows null if there are no constraints
 */
public record ProgramFile(
        Program program,
        List<String> names,
        List<String> rowNames,
        boolean maximises,
        double constant,
        double[] costs,
        @Nullable Matrix quadratic,
        @Nullable Matrix rows,
        double[] rowLow,
        double[] rowHigh,
        double[] low,
        double[] high) {}
