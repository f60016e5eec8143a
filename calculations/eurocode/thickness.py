"""The search for a thickness that passes."""

from collections.abc import Callable, Iterable

_FINE, _COARSE = 10, 50


def least_thickness(above: float, most: int, passes_at: Callable[[float], bool]) -> int | None:
    """In long steps first. Thicker is not always better: given bars fall below the least steel."""

    def first(thicknesses: Iterable[int]) -> int | None:
        return next((each for each in thicknesses if passes_at(float(each))), None)

    start = int(above // _FINE + 1) * _FINE
    rough = first(range(start, most + 1, _COARSE))
    if rough is None:
        return None
    return first(range(max(start, rough - _COARSE + _FINE), rough, _FINE)) or rough
