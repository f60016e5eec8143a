"""What an analysis hands to a section: forces by case and situation."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from enum import IntEnum

from calculations.analysis.statics import varying_shear
from calculations.sheet import Text, Traced, Value
from calculations.sheet.functions import not_negative


class Situation(IntEnum):
    """It sets the strengths that meet a force. Lists by situation are in this order."""

    PEACETIME = 0
    ACCIDENTAL = 1

    @property
    def key(self) -> str:
        return ("peacetime", "accidental")[self]

    @property
    def label(self) -> Text:
        return _LABELS[self]


_LABELS = Text("peacetime", "fredslast"), Text("weapon or collapse load", "vapen- eller raslast")


class Shear(Traced, ABC):
    """A shear diagram near a support. The section reads it at its own depth."""

    __slots__ = ()

    @abstractmethod
    def at(self, distance: Value) -> Value:
        """From the face of the support."""

    @property
    def at_face(self) -> Value:
        return self.at(0.0)


@dataclass(slots=True)
class EvenShear(Shear):
    load: Value
    to_zero: Value  # from the face of the support

    def at(self, distance: Value) -> Value:
        return self.load * not_negative(self.to_zero - distance)


@dataclass(slots=True)
class VaryingShear(Shear):
    """Under a load that varies linearly, at the more heavily loaded support."""

    first: Value
    last: Value
    span: Value

    def at(self, distance: Value) -> Value:
        return varying_shear(self.first, self.last, self.span, distance)


@dataclass(slots=True)
class Case(Traced):
    """Bending and shear. A shear that is no diagram is checked as it is."""

    name: str
    label: Text
    situation: Situation
    moment: Value = 0.0
    shear: Shear | Value | None = None
    shear_label: Text | None = None  # where the shear acts elsewhere than the moment

    def shear_at(self, distance: Value) -> Value:
        return self.shear.at(distance) if isinstance(self.shear, Shear) else self.shear or 0.0

    @property
    def shear_at_face(self) -> Value:
        return self.shear.at_face if isinstance(self.shear, Shear) else self.shear or 0.0


@dataclass(slots=True)
class AxialCase(Traced):
    """Axial force with bending. A section's only case has no name."""

    name: str
    label: Text
    situation: Situation
    axial: Value
    moment: Value  # of first order, where the second-order moment adds to it
    other_moments: tuple[Value, ...] = ()  # that get no such addition
    moment_shape: Value = 0.7  # C of (5.13N)
