"""Progress through the layout, which WeasyPrint reveals only in its log."""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_listener: ContextVar[Callable[[int], None] | None] = ContextVar("listener", default=None)


@contextmanager
def watching_pages(listener: Callable[[int], None]) -> Iterator[None]:
    """Tells the listener the number of each page that this thread begins to lay out."""
    logger = logging.getLogger("weasyprint.progress")
    logger.setLevel(logging.INFO)
    logger.addFilter(_page_from_log)
    token = _listener.set(listener)
    try:
        yield
    finally:
        _listener.reset(token)


def _page_from_log(record: logging.LogRecord) -> bool:
    listener = _listener.get()
    if listener and str(record.msg).endswith("Page %d") and isinstance(record.args, tuple):
        listener(int(str(record.args[0])))
    return False  # the steps are of no use in the server's log
