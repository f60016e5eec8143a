"""What keeps a formula within its range."""

import inspect
from typing import Any

import numpy as np

from calculations.sheet.functions import largest, magnitude
from calculations.sheet.quantity import Value


class OutOfRange(ValueError):
    """A fault in the caller, which must refuse such input or fail a check before it gets here."""


def require(*conditions: Any) -> None:
    """Each is a comparison, of numbers or of arrays. The error names the formula that asked."""
    for holds in conditions:
        if holds is not True and (holds is False or np.count_nonzero(holds) < holds.size):
            raise OutOfRange(_describe(inspect.stack(0)[1]))


def _describe(formula: inspect.FrameInfo) -> str:
    call = inspect.getargvalues(formula.frame)
    given = ", ".join(f"{name}={magnitude(call.locals[name])}" for name in call.args)
    return f"{formula.function}({given}) is outside the formula's range"


def or_zero(factor: Value) -> Value:
    """A factor on a resistance ends at nothing. The limit is printed only where it acts."""
    return factor if np.all(factor >= 0) else largest(0, factor)
