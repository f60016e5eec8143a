"""What keeps a formula within its range."""

import inspect
from typing import Any

import numpy as np

from calculations.sheet.functions import magnitude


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
