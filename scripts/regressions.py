"""What the scripts that time regressions share. Import it before NumPy."""

import os

# BLAS reads these when it loads. The first two would pin it to slower kernels.
os.environ.pop("OPENBLAS_CORETYPE", None)
os.environ.pop("OPENBLAS_L2_SIZE", None)
os.environ.update(OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1")

import numpy as np
import scipy.sparse


def generate(random, m, n, spikes, correlation):
    if correlation is None:
        places = random.integers(0, m, 20 * n), np.repeat(np.arange(n), 20)
        a = scipy.sparse.csc_matrix((random.standard_normal(20 * n), places), (m, n))
    else:
        a = random.standard_normal((n, m)).T
        for j in range(1, n):
            a[:, j] = correlation * a[:, j - 1] + np.sqrt(1 - correlation**2) * a[:, j]
    signal = np.zeros(n)
    signal[random.choice(n, spikes, replace=False)] = random.uniform(-2, 2, spikes)
    clean, noise = a @ signal, random.standard_normal(m)
    return a, clean + 0.01 * np.linalg.norm(clean) / np.linalg.norm(noise) * noise
