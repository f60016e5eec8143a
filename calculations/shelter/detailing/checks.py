"""The rules on a member's thickness, bars and covers that do not steer the choice of bars."""

from collections.abc import Sequence
from typing import NamedTuple

from calculations.concrete.layers import Face, Reinforced, check_cover
from calculations.eurocode.detailing import closest_spacing
from calculations.rules import editions
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, magnitude
from calculations.sheet.units import MM
from calculations.shelter.section_rules import ShelterRules


class Thinnest(NamedTuple):
    thickness: float
    fields: tuple[str, ...] = ()  # that decide it


def check_detailing(
    sheet: Sheet,
    rules: ShelterRules,
    faces: Sequence[Reinforced],
    thinnest: Thinnest | None,
    elsewhere: Sequence[Reinforced] = (),
) -> None:
    """`elsewhere` are faces of other sections."""
    clause, thickness = rules.clause("6:25"), faces[0].face.thickness
    sheet.heading(Text("Detailing", "Detaljutformning"))
    if thinnest is not None:
        label = Text("Minimum thickness", "Minsta tjocklek")
        least = (
            sheet.unlisted()
            .by(*thinnest.fields)
            .tabled("thickness_min", "h_min", thinnest.thickness, MM, label, clause)
        )
        sheet.at_least("least_thickness", thickness, least, label, clause)
    layers = [it for each in (*faces, *elsewhere) for it in (each.main, each.cross) if it.diameter]
    if not layers:
        return
    sheet.at_least(
        "least_diameter",
        min(layer.diameter for layer in layers),
        sheet.constant(editions.THINNEST_BAR, MM),
        Text("Thinnest bar", "Minsta stångdiameter"),
        clause,
    )
    sheet.at_most(
        "widest_spacing",
        max(layer.spacing for layer in layers),
        sheet.constant(editions.WIDEST_SPACING, MM),
        Text("Widest spacing", "Största centrumavstånd"),
        clause,
    )
    tightest = min(
        layers, key=lambda each: magnitude(each.spacing) / closest_spacing(magnitude(each.diameter))
    )
    sheet.at_least(
        "clear_distance",
        tightest.spacing,
        sheet.constant(closest_spacing(magnitude(tightest.diameter)), MM, "s_min"),
        Text("Clear distance between bars", "Fritt avstånd mellan stänger"),
        ec2("8.2"),
    )
    taken = sum(
        magnitude(each.main.cover + each.face.link + each.main.diameter + each.cross.diameter)
        for each in faces
    )
    if taken > magnitude(thickness):
        label = Text("Room for the covers and all layers", "Plats för täckskikt och alla lager")
        sheet.at_least("room", thickness, sheet.constant(taken, MM), label, ec2("8.2"))
    for each in {each.face.main.name: each for each in (*faces, *elsewhere)}.values():
        if not (each.main.diameter or each.cross.diameter):
            continue
        if each.face.is_central:
            _check_central_cover(sheet, each)
        else:
            _check_covers(sheet, rules, each, thinnest)


def check_face_cover(sheet: Sheet, face: Face, cover: Value, diameter: Value, label: Text) -> None:
    check_cover(sheet, cover, face.minimum_cover(sheet, diameter), label)


def _check_central_cover(sheet: Sheet, bars: Reinforced) -> None:
    cross, label = (
        bars.cross,
        Text("Cover to the horizontal bars", "Täckskikt till de horisontella stängerna"),
    )
    cover = sheet.line(
        "horizontal_cover", "c_2", cross.cover - cross.diameter, MM, label, ec2("4.4.1")
    )
    check_face_cover(
        sheet, bars.face, cover, cross.diameter, Text("Minimum cover", "Minsta täckskikt")
    )
    if bars.main.diameter > cross.diameter:
        label = Text("Cover to the vertical bars", "Täckskikt till de vertikala stängerna")
        check_face_cover(
            sheet.within("vertical"), bars.face, cross.cover, bars.main.diameter, label
        )


def _check_covers(
    sheet: Sheet, rules: ShelterRules, bars: Reinforced, thinnest: Thinnest | None
) -> None:
    """A cover that is not given is enough for the main bars, and above 50 mm only on the ground."""
    face, main, cross = bars.face, bars.main, bars.cross
    own = face.main.keys(sheet)
    if face.cover_mm is not None:
        label = Text("Minimum cover, {face}", "Minsta täckskikt, {face}", face=face.label)
        check_face_cover(own, face, main.cover, main.diameter, label)
    if cross.diameter > 2 * main.diameter:  # else the main bars' cover is enough for them too
        label = Text(
            "Cover to the cross bars, {face}",
            "Täckskikt till den andra riktningen, {face}",
            face=face.label,
        )
        under = own.within("under")
        cover = under.line("cover", "c_2", main.cover + main.diameter, MM, label, ec2("4.4.1"))
        check_face_cover(under, face, cover, cross.diameter, label)
    most = sheet.constant(editions.LARGEST_COVER, MM)
    if not face.is_inside:
        if thinnest is None or not rules.edition.cover_limited_outside:
            return
        # It is counted on the least thickness, so concrete beyond that may be cover.
        most = sheet.constant(
            editions.LARGEST_COVER + max(magnitude(face.thickness) - thinnest.thickness, 0), MM
        )
    if face.cover_mm is not None or magnitude(main.cover) > editions.LARGEST_COVER:
        own.at_most(
            "most_cover",
            main.cover,
            most,
            Text("Maximum cover, {face}", "Största täckskikt, {face}", face=face.label),
            rules.clause("6:25"),
        )
