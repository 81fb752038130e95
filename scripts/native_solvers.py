"""Clarabel and HiGHS with their default tolerances on one thread. What is timed is all that follows building the model."""

import multiprocessing
import time
from pathlib import Path

import clarabel
import highspy
import numpy as np
import scipy.sparse

VERSIONS = f"Clarabel {clarabel.__version__}, HiGHS {highspy.Highs().version()}"


def by_clarabel(program, limit):
    rows = scipy.sparse.vstack([program.a, scipy.sparse.identity(len(program.c))]).tocsr()
    low, high = np.concatenate([program.row_low, program.low]), np.concatenate([program.row_high, program.high])
    equal = low == high
    above, below = np.isfinite(high) & ~equal, np.isfinite(low) & ~equal
    settings = clarabel.DefaultSettings()
    settings.verbose, settings.max_threads, settings.time_limit = False, 1, limit
    model = (scipy.sparse.triu(program.sense * program.q).tocsc(), program.sense * program.c,
             scipy.sparse.vstack([rows[equal], rows[above], -rows[below]]).tocsc(), np.concatenate([low[equal], high[above], -low[below]]),
             [clarabel.ZeroConeT(int(equal.sum())), clarabel.NonnegativeConeT(int(above.sum() + below.sum()))])
    # Its own clock covers its set-up, and leaves out the copying from Python.
    solution = clarabel.DefaultSolver(*model, settings).solve()
    names = {"Solved": "optimal", "PrimalInfeasible": "infeasible", "DualInfeasible": "unbounded"}
    # The multipliers of the equations come first, and then those of the upper bounds.
    return {"seconds": solution.solve_time, "status": names.get(str(solution.status).replace("Almost", ""), "failed"), "x": solution.x,
            "multipliers": solution.z}


def by_highs(program, limit):
    lp, a = highspy.HighsLp(), program.a.tocsc()
    lp.num_row_, lp.num_col_ = a.shape
    lp.col_cost_, lp.col_lower_, lp.col_upper_ = program.sense * program.c, program.low, program.high
    lp.row_lower_, lp.row_upper_ = program.row_low, program.row_high
    lp.a_matrix_.start_, lp.a_matrix_.index_, lp.a_matrix_.value_ = a.indptr, a.indices, a.data
    highs = highspy.Highs()
    for option in ("output_flag", False), ("threads", 1), ("time_limit", float(limit)):
        highs.setOptionValue(*option)
    highs.passModel(lp)
    began = time.perf_counter()
    highs.run()
    seconds = time.perf_counter() - began
    return {"seconds": seconds, "status": highs.modelStatusToString(highs.getModelStatus()).lower(), "x": highs.getSolution().col_value,
            "multipliers": highs.getSolution().row_dual}


NATIVE = {"clarabel": by_clarabel, "highs": by_highs}


def resident(field):
    return 1024 * int(Path("/proc/self/status").read_text().split(field + ":")[1].split()[0])


def rise_of_peak(program):
    Path("/proc/self/clear_refs").write_text("5")
    before = resident("VmRSS")
    by_clarabel(program, 60)
    return resident("VmHWM") - before


def peak_of_clarabel(program):
    """In bytes, from a fresh process, which has no freed memory to use again. It needs Linux."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply(rise_of_peak, [program])
