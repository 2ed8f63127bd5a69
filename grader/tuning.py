"""Settings for every process that grades: the command's own, and its workers."""

import gc
import os

# The matrices are tiny, and each worker has one core.
ONE_THREAD = dict.fromkeys(
    ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)


def tune_process() -> None:
    """Must come before NumPy loads."""
    os.environ.update(ONE_THREAD)
    gc.set_threshold(50_000)  # at the default, collections take a twentieth of the time and free little
