"""Keeps BLAS to one thread while a plate is solved.

The matrices are too small to gain from more. On a busy machine the threads spin as they wait for
each other, and a plate then takes tens of times as long.
"""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

from threadpoolctl import ThreadpoolController

# The limit is the whole process's, so one thread must not lift it under another.
_TURN = threading.RLock()


@cache
def _pools() -> ThreadpoolController:
    import scipy.linalg  # noqa: F401  (it has a BLAS of its own, which must be loaded to be found)

    return ThreadpoolController()


@contextmanager
def one_thread() -> Iterator[None]:
    with _TURN, _pools().limit(limits=1, user_api="blas"):
        yield
