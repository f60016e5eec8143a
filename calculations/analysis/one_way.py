"""Strips that carry one way: simply supported, or as a cantilever."""

from dataclasses import dataclass

from calculations.analysis.bands import Band, BandedStrip
from calculations.analysis.forces import Case, EvenShear, Shear, Situation, VaryingShear
from calculations.analysis.statics import place_of_largest_moment, span_moment, varying_moment
from calculations.rules.sources import d03
from calculations.sheet import Quantity, Sheet, Text, Traced, Value, magnitude, total, untraced
from calculations.sheet.units import KN_PER_M, KN_PER_M2, KNM_PER_M, M

_TOP, _BOTTOM = Text(", top", ", upptill"), Text(", bottom", ", nedtill")
_PLACE = Text("Largest moment, distance from the top", "Största moment, avstånd från överkant")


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
    """On an upright strip: linear over its whole height, and any bands on top of that."""

    top: Value
    bottom: Value
    bands: tuple[Band, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.top or self.bottom or self.bands)

    @property
    def is_even(self) -> bool:
        return magnitude(self.top) == magnitude(self.bottom)

    def times(self, factor: Value) -> "Pressure":
        def scaled(end: Value) -> Value:
            return factor * end if end or isinstance(end, Quantity) else end

        bands = (Band(scaled(it.top), scaled(it.bottom), it.height) for it in self.bands)
        return Pressure(scaled(self.top), scaled(self.bottom), tuple(bands))

    def write(self, sheet: Sheet, name: str, mark: str, label: Text, source: str) -> "Pressure":
        """The same pressure, with a line for each of its values."""

        def line(key: str, ending: str, value: Value, place: Text | str) -> Value:
            text = label.with_ending(place)
            return sheet.line(f"p_{name}{key}", f"p_{mark}{ending}", value, KN_PER_M2, text, source)

        top: Value = 0.0
        bottom: Value = 0.0
        if not self.is_even:
            top, bottom = line("", "1", self.top, _TOP), line("_bottom", "2", self.bottom, _BOTTOM)
        elif self.top:
            top = bottom = line("", "", self.top, "")
        bands = []
        for n, band in enumerate(self.bands, 1):
            z = round(magnitude(band.height), 3)
            part = Text(", part up to {z} mm", ", del upp till {z} mm", z=z)
            upper: Value = 0.0
            if band.top:
                upper = line(f"_part{n}", str(2 * n + 1), band.top, part.with_ending(_TOP))
            lower = line(f"_part{n}_bottom", str(2 * n + 2), band.bottom, part.with_ending(_BOTTOM))
            bands.append(Band(upper, lower, band.height))
        return Pressure(top, bottom, tuple(bands))

    def strip(self, height: Value) -> BandedStrip:
        whole = (Band(self.top, self.bottom, height),) if self.top or self.bottom else ()
        bands = whole + self.bands
        return BandedStrip(bands, height, total(it.top_reaction(height) for it in bands))

    def shear(self, height: Value) -> Shear:
        if self.bands:
            return self.strip(height)
        if self.is_even:
            return EvenShear(self.top, height / 2)
        return VaryingShear(self.top, self.bottom, height)

    def write_forces(self, sheet: Sheet, name: str, height: Value) -> tuple[Value, Shear]:
        """The largest moment, and the shear. The moment's place is written, if not the middle."""
        if self.bands:
            strip = self.strip(height)
            label = Text("Reaction at the top", "Stödreaktion upptill")
            strip.reaction = sheet.line(
                f"r_{name}", "R_1", strip.reaction, KN_PER_M, label, d03("2.2")
            )
            label = _PLACE.with_ending(
                Text(": where the shear is zero", ": där tvärkraften är noll")
            )
            place = strip.place_of_largest_moment()
            x = sheet.solved(f"x_{name}", "x_M", place, M, label, d03("2.2"), [strip.reaction])
            return strip.moment_at(x), strip
        if self.is_even:
            return span_moment(self.top, height) if self else 0.0, self.shear(height)
        x = place_of_largest_moment(self.top, self.bottom, height)
        x = sheet.line(f"x_{name}", "x_M", x, M, _PLACE, d03("2.2"))
        return varying_moment(self.top, self.bottom, height, x), self.shear(height)

    def moment_measure(self, height: float) -> float:
        """It ranks pressures by their moment, as `shear_measure` does by their shear."""
        return magnitude(untraced(self).write_forces(Sheet(), "", height)[0])

    def shear_measure(self, height: float) -> float:
        return magnitude(untraced(self).shear(height).at_face)
