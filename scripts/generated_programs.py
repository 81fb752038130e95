"""Four common kinds of program, at any number of unknowns. Each gives c, the diagonal of Q, A, b and the bounds, for Ax = b."""

import numpy as np
import scipy.sparse as sparse


def transport(n, random):
    side = round(n ** 0.5)
    sources, sinks = random.random((2, side, 2))
    distances = np.linalg.norm(sources[:, None] - sinks, axis=2).ravel()
    amounts, ones, each = random.integers(10, 100, side), np.ones((1, side)), sparse.identity(side)
    rows = sparse.vstack([sparse.kron(each, ones), sparse.kron(ones, each)])
    return distances, 0, rows, np.concatenate([amounts, random.permutation(amounts)]), 0, np.inf


def flow(n, random):
    """Of least cost on a square grid, with an arc each way between neighbours."""
    side = round((n / 4) ** 0.5)
    line, each = sparse.diags([1.0, -1.0], [0, -1], (side, side - 1)), sparse.identity(side)
    arcs = sparse.hstack([sparse.kron(each, line), sparse.kron(line, each)])
    arcs = sparse.hstack([arcs, -arcs])
    capacity = random.uniform(1, 10, arcs.shape[1])
    return random.uniform(1, 10, arcs.shape[1]), 0, arcs, arcs @ (capacity * random.random(len(capacity))), 0, capacity


def portfolio(n, random, factors=50):
    """Markowitz's, with risk from the assets themselves and from common factors, of which each asset bears a fifth."""
    loadings = sparse.random(factors, n, 0.2, random_state=random, data_rvs=random.standard_normal)
    rows = sparse.bmat([[loadings, -sparse.identity(factors)], [np.ones((1, n)), None]])
    return (np.r_[-random.standard_normal(n), np.zeros(factors)], 2 * np.r_[7 * random.random(n), np.ones(factors)], rows,
            np.r_[np.zeros(factors), 1], np.r_[np.zeros(n), np.full(factors, -np.inf)], np.inf)


def control(n, random, states=12, inputs=4):
    """Model-predictive: a stable linear system with bounded inputs follows a moving target."""
    horizon = n // (states + inputs)
    motion = 0.98 * np.linalg.qr(random.standard_normal((states, states)))[0]
    now, before = np.c_[-np.eye(states), random.standard_normal((states, inputs))], np.c_[motion, np.zeros((states, inputs))]
    rows = sparse.kron(sparse.identity(horizon), now) + sparse.kron(sparse.eye(horizon, k=-1), before)
    target = np.c_[3 * np.sin(np.outer(np.arange(horizon), random.random(states))), np.zeros((horizon, inputs))]
    limits = np.tile(np.r_[np.full(states, 5.0), np.full(inputs, 0.5)], horizon)
    return -target.ravel(), 1, rows, np.zeros(horizon * states), -limits, limits


def write(path, c, diagonal, a, b, low, high):
    """As free MPS."""
    a = sparse.csc_matrix(a)
    a.eliminate_zeros()
    diagonal, low, high = (np.broadcast_to(each, len(c)) for each in (diagonal, low, high))
    lines = ["NAME generated", "ROWS", " N cost", *(f" E r{i}" for i in range(len(b))), "COLUMNS"]
    for j, cost in enumerate(c):
        lines += [f" x{j} cost {cost}", *(f" x{j} r{a.indices[k]} {a.data[k]}" for k in range(a.indptr[j], a.indptr[j + 1]))]
    lines += ["RHS", *(f" b r{i} {value}" for i, value in enumerate(b)), "BOUNDS"]
    lines += [f" LO b x{j} {value}" if value > -np.inf else f" MI b x{j}" for j, value in enumerate(low) if value]
    lines += [f" UP b x{j} {value}" for j, value in enumerate(high) if value < np.inf]
    lines += ["QUADOBJ", *(f" x{j} x{j} {value}" for j, value in enumerate(diagonal))] if diagonal.any() else []
    path.write_text("\n".join([*lines, "ENDATA", ""]))
    return path


def growing(folder):
    for kind in transport, flow, portfolio, control:
        for n in 10**4, 10**5:
            yield write(folder / f"{kind.__name__}-{n}.mps", *kind(n, np.random.default_rng(1)))
