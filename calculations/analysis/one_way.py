"""Strips that carry one way: simply supported, or as a cantilever."""

from dataclasses import dataclass

from calculations.analysis.forces import Case, EvenShear, Shear, Situation, VaryingShear
from calculations.analysis.statics import place_of_largest_moment, span_moment, varying_moment
from calculations.rules.sources import d03
from calculations.sheet import Sheet, Text, Traced, Value, magnitude
from calculations.sheet.units import KNM_PER_M, M


@dataclass(slots=True)
class OneWay(Traced):
    span: Value
    clear: Value

    def write_case(
        self, sheet: Sheet, name: str, label: Text, situation: Situation, load: Value
    ) -> Case:
        text = Text("Span moment, {case}", "Fältmoment, {case}", case=label)
        moment = span_moment(load, self.span)
        moment = sheet.line(f"m_{name}", f"M_Ed,{name[0]}", moment, KNM_PER_M, text, d03("2.1"))
        return Case(name, label, situation, moment, EvenShear(load, self.clear / 2))


def write_cantilever(sheet: Sheet, situation: Situation, load: Value, length: Value) -> Case:
    """From a wall's face."""
    name, case = situation.key, situation.label
    label = Text("Moment at the wall, {case}", "Moment vid väggen, {case}", case=case)
    moment = load * length**2 / 2
    moment = sheet.line(f"m_{name}", f"M_Ed,{name[0]}", moment, KNM_PER_M, label, d03("2.4"))
    return Case(name, case, situation, moment, EvenShear(load, length))


def write_long_term_moment(sheet: Sheet, key: str, load: Value, span: Value) -> Value:
    label = Text("Quasi-permanent span moment", "Kvasipermanent fältmoment")
    return sheet.line(key, "M_qp", span_moment(load, span), KNM_PER_M, label, d03("2.1"))


@dataclass(slots=True)
class Pressure(Traced):
    """On an upright strip."""

    top: Value
    bottom: Value

    def __bool__(self) -> bool:
        return bool(self.top or self.bottom)

    @property
    def is_even(self) -> bool:
        return magnitude(self.top) == magnitude(self.bottom)

    def shear(self, height: Value) -> Shear:
        if self.is_even:
            return EvenShear(self.top, height / 2)
        return VaryingShear(self.top, self.bottom, height)

    def write_moment(self, sheet: Sheet, name: str, height: Value) -> Value:
        """The largest. Its place is written, where that is not the middle."""
        if not self:
            return 0.0
        if self.is_even:
            return span_moment(self.top, height)
        place = place_of_largest_moment(self.top, self.bottom, height)
        label = Text(
            "Largest moment, distance from the top", "Största moment, avstånd från överkant"
        )
        x = sheet.line(f"x_{name}", "x_M", place, M, label, d03("2.2"))
        return varying_moment(self.top, self.bottom, height, x)

    def moment_measure(self) -> float:
        """It ranks pressures by their moment, as `shear_measure` does by their shear."""
        top, bottom = magnitude(self.top), magnitude(self.bottom)
        if not self:
            return 0.0
        return magnitude(varying_moment(top, bottom, 1, place_of_largest_moment(top, bottom, 1)))

    def shear_measure(self) -> float:
        top, bottom = magnitude(self.top), magnitude(self.bottom)
        return top + bottom + max(top, bottom)
