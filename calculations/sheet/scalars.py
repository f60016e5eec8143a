"""numpy's numbers as Python's own, which print plainly, do not overflow and go into JSON."""

from collections.abc import Mapping
from typing import Any, TypeVar, cast

import numpy as np

Anything = TypeVar("Anything")
_NUMPY = (np.generic, np.ndarray)


def native(thing: Anything) -> Anything:
    """Python's number for one of numpy's. Anything else stays, such as a search's arrays."""
    if type(thing) is float or not isinstance(thing, _NUMPY) or thing.ndim:
        return thing
    scalar: Any = thing[()] if isinstance(thing, np.ndarray) else thing
    if isinstance(scalar, np.floating) and not isinstance(scalar, float):
        return cast("Anything", float(str(scalar)))  # a float32's 0.1 is 0.1, not 0.10000000149
    return cast("Anything", scalar.item())


def one_number(number: float) -> float:
    """For what is written down, where an array has no place. A truth counts as 0 or 1."""
    if type(number) is float or type(number) is int:
        return number
    anything: Any = number
    if isinstance(anything, np.ndarray):
        if anything.size != 1:
            raise TypeError(
                f"a traced sheet takes one number at a time, not an array of shape {anything.shape}:"
                " pick one value, such as the largest"
            )
        anything = anything.reshape(())
    number = native(anything)
    return int(number) if isinstance(number, bool) else number


def native_data(data: Any) -> Any:
    """The same through mappings, lists and arrays, ready for JSON."""
    if isinstance(data, Mapping):
        return {key: native_data(item) for key, item in data.items()}
    if isinstance(data, list | tuple) or (isinstance(data, np.ndarray) and data.ndim):
        return [native_data(item) for item in data]
    return native(data)
