"""Process settings that make tests faster without changing what they do."""

import gc
import os


def tune_process():
    # The workers already fill the cores, so a second BLAS thread only spins. NumPy reads this when it is
    # imported, and child processes inherit it.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("STABILITY_CORES", "1")  # Likewise.
    # At Python's default of 700, a sixth of the time goes to searching long-lived modules for garbage.
    gc.set_threshold(50_000, 20, 100)
