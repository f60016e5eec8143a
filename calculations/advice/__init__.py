"""Advice on a failing calculation: changes to its document that have been run, and pass."""

from calculations.advice.proposals import (
    first_passing,
    least_thickness,
    stronger_concrete,
    to_limit,
)
from calculations.advice.search import OutOfTrials, advised, mended
from calculations.advice.trials import Trials

__all__ = [
    "OutOfTrials",
    "Trials",
    "advised",
    "first_passing",
    "least_thickness",
    "mended",
    "stronger_concrete",
    "to_limit",
]
