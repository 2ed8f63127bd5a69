"""The `optigrade` command, and the other front ends. Only this layer ties the engine to the reports."""

import os


def main() -> None:
    # Set before NumPy loads: the matrices are tiny, and each worker has one core.
    for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(variable, "1")
    from grader.cli.app import run

    run()
