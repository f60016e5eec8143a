"""The roof: one way or on four sides, with links or without."""

from collections.abc import Mapping
from dataclasses import dataclass

from calculations.concrete import links as eurocode
from calculations.concrete.bars import Bars
from calculations.concrete.compression import Column
from calculations.concrete.links import PlacedLinks, place_links
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, untraced
from calculations.sheet.units import MM
from calculations.shelter.conditions import Conditions
from calculations.shelter.inputs import ROOF
from calculations.shelter.layers import Layer, record
from calculations.shelter.link_choice import check_links, choose_links
from calculations.shelter.parts import Links
from calculations.shelter.roof.one_way import design_one_way
from calculations.shelter.roof.two_way import design_two_way
from calculations.shelter.slab import SlabDesign

LINKS = Text("Links", "Byglar")
_WIDEST_LINK, _WIDTH_STEP = 400, 50
_ABOVE_THE_BARS = 90  # of the thickness, with the heaviest bars that are chosen


@dataclass(slots=True)
class RoofDesign(Traced):
    slab: SlabDesign
    links: PlacedLinks | None


def design_roof(sheet: Sheet, c: Conditions, walls: Mapping[str, Column]) -> RoofDesign:
    """`walls` are the outer walls' sections by member, for a roof on four sides."""
    given = c.shelter.roof.links
    if given is None:
        return _design(sheet, c, walls, None)
    plain = {member: untraced(column) for member, column in walls.items()}

    def check(trial: Sheet, bars: Bars) -> None:
        _design(trial, c.plain, plain, _place(trial, c.plain, given, bars))

    choice = choose_links(sheet, given, check)
    record(sheet, Layer("links", LINKS, given, is_first=False), choice, ROOF)
    return _design(sheet, c, walls, _place(sheet, c, given, choice.bars))


def _design(
    sheet: Sheet, c: Conditions, walls: Mapping[str, Column], links: PlacedLinks | None
) -> RoofDesign:
    if c.shelter.is_two_way:
        return RoofDesign(design_two_way(sheet, c, walls, links), links)
    return RoofDesign(design_one_way(sheet, c, links), links)


def _place(sheet: Sheet, c: Conditions, given: Links, bars: Bars) -> PlacedLinks:
    sheet.say(
        Text(
            "Closed links enclose the main bars over the whole roof. They stand side by side with "
            "their legs evenly spaced, so each serves twice its width.",
            "Slutna byglar omsluter huvudarmeringen i hela taket. De står sida vid sida med jämnt "
            "avstånd mellan skären, så varje bygel betjänar sin dubbla bredd.",
        ),
        ec2("9.3.2"),
    )
    label = Text("Width of a link", "Bygelns bredd")
    if given.width_mm is None:
        width = sheet.solved("link_width", "b_v", _usual_width(c), MM, label, ec2("9.3.2"))
    else:
        width = sheet.given("link_width", "b_v", given.width_mm, MM, label, "roof.links.width_mm")
    links = place_links(sheet, bars, width, 2 * width, c.materials.situations)
    check_links(sheet, c.edition, links, width)
    return links


def _usual_width(c: Conditions) -> float:
    """On four sides the shear runs both ways, and the legs must be as close both ways."""
    in_depths = eurocode.ALONG_THE_SPAN if c.shelter.is_two_way else eurocode.ACROSS_THE_SPAN
    widest = in_depths * (c.shelter.roof.thickness_mm - _ABOVE_THE_BARS)
    return float(min(max(widest // _WIDTH_STEP, 2) * _WIDTH_STEP, _WIDEST_LINK))
