"""Settings, URLs, WSGI and the command line."""

import os

# Before numpy is imported. A plate's matrices are too small to gain from BLAS's threads, which spin
# on the cores that the other processes need.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
