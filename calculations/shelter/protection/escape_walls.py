"""The two walls under an escape slab, each with one central layer."""

from collections.abc import Sequence

from calculations.analysis.forces import AxialCase, Situation
from calculations.concrete.bars import Bars, Placed
from calculations.concrete.compression import (
    Column,
    write_effective_creep,
    write_minimum_eccentricity,
    write_slenderness,
)
from calculations.concrete.face_design import choose, design_cross, quarter_of
from calculations.concrete.layers import Face, Reinforced, layer_of, place_main, record
from calculations.concrete.wall import (
    check_compression,
    check_without_links,
    half_in_each_face,
    tabulate_outcomes,
)
from calculations.inputs.located import Located
from calculations.rules import editions
from calculations.rules.sources import d03, ec2
from calculations.sheet import Sheet, Text, Value, untraced
from calculations.sheet.units import KNM_PER_M, ONE
from calculations.shelter.detailing.checks import Thinnest, check_detailing
from calculations.shelter.section_rules import ShelterRules

_WALLS = Text("The walls", "Väggarna")
_MODEL = Text(
    "A wall is pinned at both ends, with an initial bow of a three-hundredth of its height and "
    "no load on its faces. The building holds the slab sideways.",
    "En vägg är ledad i båda ändar, med en initialkrokighet på en trehundradel av höjden och utan "
    "last mot sidorna. Byggnaden håller bjälklaget i sidled.",
)
_CASES = (
    ("peacetime", Text("walls, peacetime", "väggar, fredslast")),
    ("collapse", Text("walls, collapse load", "väggar, raslast")),
)
_LONG_TERM_SHARE = 0.7  # of the moment, as in a shelter's wall by default


def design_escape_walls(
    sheet: Sheet,
    rules: ShelterRules,
    member: str,
    given: Located,
    thickness: Value,
    height: Value,
    axial: Sequence[Value],
) -> Reinforced:
    """`axial` is by `Situation`."""
    own, layers = sheet.within("wall"), (layer_of(given, "vertical"), layer_of(given, "horizontal"))
    label = Text("walls, central", "väggar, centriskt")
    face = Face(member, label, thickness, *layers, given, None, is_central=True)
    sheet.heading(_WALLS)
    sheet.say(_MODEL, ec2("5.8.8"))
    slenderness = write_slenderness(own, height, thickness)
    share = sheet.constant(_LONG_TERM_SHARE, ONE, "r_qp")
    creep = write_effective_creep(own, rules.write_creep(own, thickness), share)
    eccentricity, cases = write_minimum_eccentricity(own, thickness), []
    for (name, label), situation, force in zip(_CASES, Situation, axial, strict=True):
        text = Text("First-order moment, {case}", "Första ordningens moment, {case}", case=label)
        moment = own.line(f"m0_{name}", "M_0", force * height / 300, KNM_PER_M, text, d03("2.2"))
        cases.append(AxialCase(name, label, situation, force, moment, (force * eccentricity,)))
    sizes = [height, slenderness, creep]
    plain = (rules.plain, *untraced((face, sizes, cases)))
    choice = choose(sheet, rules, face.main, lambda it, bars: _check_vertical(it, *plain, bars))
    record(sheet, face.main, choice, _WALLS)
    placed = _check_vertical(sheet, rules, face, sizes, cases, choice.bars)
    bars = design_cross(sheet, rules, _WALLS, face, placed, quarter_of(placed.area))
    check_detailing(own, rules, [bars], Thinnest(editions.THINNEST_ESCAPE_WALL))
    return bars


def _check_vertical(
    sheet: Sheet,
    rules: ShelterRules,
    face: Face,
    sizes: Sequence[Value],
    cases: Sequence[AxialCase],
    bars: Bars,
) -> Placed:
    own, placed = sheet.within("wall"), place_main(sheet, face, bars)
    rules.check_limits(sheet, face, face.main, placed)
    check_without_links(own, face, placed.area)
    column, outcomes = Column(face.thickness, half_in_each_face(own, placed), *sizes), []
    for case in cases:
        outcomes += check_compression(own, column, rules.situations[case.situation], [case])
    if sheet.is_traced:
        tabulate_outcomes(own, outcomes)
    return placed
