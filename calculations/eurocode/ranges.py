"""What keeps a formula within its range."""

import inspect
import sys
from types import FrameType
from typing import Any

import numpy as np

from calculations.sheet.functions import magnitude


class OutOfRange(ValueError):
    """A fault in the caller, which must refuse such input or fail a check before it gets here."""


def require(*conditions: Any) -> None:
    """Each is a comparison, of numbers or of arrays. The error names the formula that asked."""
    for holds in conditions:
        if holds is not True and (holds is False or np.count_nonzero(holds) < holds.size):
            raise OutOfRange(_describe(sys._getframe(1)))


def _describe(formula: FrameType) -> str:
    call = inspect.getargvalues(formula)
    given = ", ".join(f"{name}={magnitude(call.locals[name])}" for name in call.args)
    return f"{formula.f_code.co_name}({given}) is outside the formula's range"
