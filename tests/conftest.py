import os

# The tests run in several processes, which BLAS threads would only slow.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
