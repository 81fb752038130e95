"""Answers each line of JSON, a complementarity problem, with Siconos's solution and its median time. It needs Debian's own Python."""

import json
import statistics
import sys
import time

import numpy as np
import siconos.numerics as siconos

for line in sys.stdin:
    request = json.loads(line)
    q = np.array(request["q"])
    problem = siconos.LCP(np.array(request["entries"]).reshape(len(q), -1), q)
    times, end = [], time.perf_counter() + request["seconds"]
    while not times or time.perf_counter() < end:
        options = siconos.SolverOptions(getattr(siconos, "SICONOS_LCP_" + request["method"]))
        options.dparam[siconos.SICONOS_DPARAM_TOL] = request["tolerance"]
        x, slack = np.zeros(len(q)), np.zeros(len(q))
        began = time.perf_counter()
        siconos.linearComplementarity_driver(problem, x, slack, options)
        times.append(time.perf_counter() - began)
    print(json.dumps({"seconds": statistics.median(times), "x": x.tolist()}), flush=True)
