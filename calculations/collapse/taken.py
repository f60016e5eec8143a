"""A site plan that a shelter has taken from a collapse calculation, and where it lies on it."""

import cmath
import math
from typing import Annotated

from calculations.collapse.inputs import FARTHEST_M
from calculations.collapse.site import Site
from calculations.inputs.fields import Ask, Inputs, Point
from calculations.inputs.rules import EditionName
from calculations.rules.editions import EDITIONS, Edition
from calculations.sheet import Sheet, Text, magnitude
from calculations.sheet.units import KN_PER_M2

_SAME_WITHIN_M = 0.005
_SAME_LOAD_WITHIN = 1e-3


def _kept(english: str, swedish: str, least: float, most: float) -> Ask:
    return Ask(Text(english, swedish), least, most, hidden=True)


class Placing(Inputs):
    """Of the shelter's outer south-west corner and its length, in the site plan's coordinates."""

    x_m: Annotated[
        float, _kept("Shelter's corner, x", "Skyddsrummets hörn, x", -FARTHEST_M, FARTHEST_M)
    ] = 0
    y_m: Annotated[
        float, _kept("Shelter's corner, y", "Skyddsrummets hörn, y", -FARTHEST_M, FARTHEST_M)
    ] = 0
    turned_degrees: Annotated[
        float, _kept("Turned anticlockwise, degrees", "Vridet moturs, grader", -360, 360)
    ] = 0
    with_building_above: Annotated[
        bool, Ask(Text("Building above is taken", "Ovanliggande byggnad hämtas"), hidden=True)
    ] = True

    @property
    def is_moved(self) -> bool:
        return bool(self.x_m or self.y_m or self.turned_degrees % 360)

    def from_shelter(self, corners: list[Point]) -> list[Point]:
        """The site plan's corners, measured from the shelter, to the millimetre."""
        if not self.is_moved:
            return corners
        corner, back = (
            complex(self.x_m, self.y_m),
            cmath.rect(1, -math.radians(self.turned_degrees)),
        )
        moved = ((complex(x, y) - corner) * back for x, y in corners)
        return [[round(at.real, 3) + 0.0, round(at.imag, 3) + 0.0] for at in moved]


class TakenSite(Placing):
    """The buildings themselves are the shelter's ordinary inputs. This changes no number."""

    origin: Annotated[str, Ask(Text("Taken from", "Hämtad från"), longest=200, hidden=True)]
    edition: EditionName = "SR15-2025"
    roof_length_m: Annotated[float, _kept("Its roof's length", "Dess taks längd", 0, 500)]
    roof_width_m: Annotated[float, _kept("Its roof's width", "Dess taks bredd", 0, 500)]
    load_kpa: Annotated[float, _kept("Its collapse load", "Dess raslast", 0, 1e9)]


def differences(taken: TakenSite, site: Site, edition: Edition) -> list[Text]:
    """Why the shelter's collapse load need not be that of the calculation it was taken from."""
    found, (length, width) = [], site.roof
    if math.dist(site.roof, (taken.roof_length_m, taken.roof_width_m)) > _SAME_WITHIN_M:
        found.append(
            Text(
                "The site plan is drawn for a roof of {a} × {b} m, and the shelter's is {c} × {d} m. "
                "Check where the shelter lies: its outer south-west corner is at x = {x} m, "
                "y = {y} m on that plan.",
                "Situationsplanen är ritad för ett tak på {a} × {b} m, och skyddsrummets är {c} × "
                "{d} m. Kontrollera skyddsrummets läge: dess yttre sydvästra hörn ligger i "
                "x = {x} m, y = {y} m på den planen.",
                a=taken.roof_length_m,
                b=taken.roof_width_m,
                c=length,
                d=width,
                x=taken.x_m,
                y=taken.y_m,
            )
        )
    if (theirs := EDITIONS[taken.edition]) is not edition:
        found.append(
            Text(
                "The site plan's calculation follows {theirs}. Here the load is calculated by {ours}.",
                "Situationsplanens beräkning följer {theirs}. Här beräknas lasten enligt {ours}.",
                theirs=theirs.name,
                ours=edition.name,
            )
        )
    load = KN_PER_M2.from_base(magnitude(site.load))
    if load < taken.load_kpa * (1 - _SAME_LOAD_WITHIN):
        found.append(
            Text(
                "The shelter's collapse load, {ours} kN/m², is lower than the {theirs} kN/m² of the "
                "calculation that its site plan is taken from.",
                "Skyddsrummets raslast, {ours} kN/m², är lägre än de {theirs} kN/m² som gäller i "
                "beräkningen som situationsplanen är hämtad från.",
                ours=load,
                theirs=taken.load_kpa,
            )
        )
    return found


def write_taken_site(sheet: Sheet, taken: TakenSite, site: Site, edition: Edition) -> None:
    sheet.say(
        Text(
            "The site plan is taken from {origin}. On it, the shelter's outer south-west corner lies "
            "at x = {x} m, y = {y} m, and the shelter is turned {angle}° anticlockwise. Planned "
            "buildings count as built.",
            "Situationsplanen är hämtad från {origin}. På den ligger skyddsrummets yttre sydvästra "
            "hörn i x = {x} m, y = {y} m, och skyddsrummet är vridet {angle}° moturs. Planerade "
            "byggnader räknas som byggda.",
            origin=taken.origin,
            x=taken.x_m,
            y=taken.y_m,
            angle=taken.turned_degrees,
        )
    )
    for difference in differences(taken, site, edition):
        sheet.warn(difference)
