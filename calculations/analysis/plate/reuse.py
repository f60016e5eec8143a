"""Keeps factorised plates while one document is calculated many times with small changes."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Protocol, TypeVar, cast

_MOST_ELEMENTS = 12_000  # in all, which bounds the memory


class _Meshed(Protocol):
    @property
    def element_count(self) -> int: ...


Kept = TypeVar("Kept", bound=_Meshed)
_kept: ContextVar[dict[str, _Meshed] | None] = ContextVar("plates", default=None)


@contextmanager
def reusing_plates() -> Iterator[None]:
    token = _kept.set({})
    try:
        yield
    finally:
        _kept.reset(token)


def reused(make: Callable[..., Kept], *arguments: object) -> Kept:
    """`make(*arguments)`. The arguments are plain records, which their `repr` tells apart."""
    if (kept := _kept.get()) is None:
        return make(*arguments)
    key = repr(arguments)
    found = kept[key] = kept.pop(key) if key in kept else make(*arguments)
    while sum(it.element_count for it in kept.values()) > _MOST_ELEMENTS:
        del kept[next(iter(kept))]  # the one that was used longest ago
    return cast("Kept", found)
