import os

os.environ["OPTIGRADE_SECRET"] = "a secret for the tests"
for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
    os.environ.setdefault(variable, "1")
