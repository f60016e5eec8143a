"""Work that makes many small objects in no cycle, where looking for cycles only takes time."""

import gc
import traceback
from collections.abc import Iterator
from contextlib import contextmanager

from calculations.sheet.refusal import Refused


@contextmanager
def collector_paused() -> Iterator[None]:
    """What is no longer used is still freed at once. Only cycles wait until the work is done."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    except Refused as refused:
        traceback.clear_frames(refused.__traceback__)  # or the collector walks all that was made
        raise
    finally:
        if was_running:
            gc.enable()
