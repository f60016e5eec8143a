"""The design loads on a wall: what the roof hands it, and what stands on it."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from calculations.analysis.combinations import class_factor, combine, ultimate
from calculations.analysis.forces import Situation
from calculations.analysis.loads import Loads, concrete_weight, name_variables
from calculations.analysis.reactions import EdgeReaction, Reactions
from calculations.plan.walls import X
from calculations.rules.codes import ACCIDENTAL, Code
from calculations.rules.sources import d03, d04
from calculations.sheet import Sheet, Text, Traced, Value, largest, magnitude, total, untraced
from calculations.sheet.units import KN_PER_M, M
from calculations.shelter.inputs import Opening
from calculations.shelter.layout.wall_types import WallType
from calculations.shelter.loads.cases import OnWall
from calculations.shelter.loads.slabs import RoofLoads
from calculations.shelter.section_rules import ShelterRules

_SOURCE, _SHIFT_SOURCE = d03("1.2.3"), d04("4.4.6")


@dataclass(slots=True)
class LoadedWall(Traced):
    """A type of wall, with all that stands on it and presses on it."""

    type: WallType
    rules: ShelterRules
    code: Code
    height: Value
    openings: Sequence[Opening]
    applied: OnWall
    roof: RoofLoads
    weapon: Value  # on its face
    reactions: Reactions
    half_roof: Value | None  # of its outer width, where all the walls are of this type
    usual_thickness: Value  # taken for the far wall of the shelter beyond a shared one
    panels: int
    lacks_building_load: bool  # a building stands above, and no wall has any load on its top
    is_deep_beam: bool = False  # it spans between piles


@dataclass(slots=True)
class OtherRoof(Traced):
    """The other shelter's, on a shared wall."""

    width: Value  # that the wall carries
    weapon: Value  # on that roof
    on_wall: Value  # its shelter's weapon load, before it is doubled


@dataclass(slots=True)
class Shifted(Traced):
    """The loads on one wall from a roof on four sides, where they can exceed half the panels."""

    name: str
    characteristic: Loads
    shift: Value  # in peacetime
    peacetime: Value
    weapon: Value
    collapse: Value


@dataclass(slots=True)
class Lifting(Traced):
    """Where the roof pulls on the wall."""

    situation: Situation
    force: Value  # per metre


@dataclass(slots=True)
class WallLoads(Traced):
    half_spans: Value  # of the panels beside it, another shelter's included
    other: OtherRoof | None
    least: Value  # the permanent load on the member's most lightly loaded wall
    characteristic: Loads
    shifted: list[Shifted]
    class_factor: Value
    peacetime: Value
    weapon: Value
    collapse: Value
    least_collapse: Value  # when no neighbour falls; 0 where that is `collapse`
    lifting: Sequence[Lifting] = ()


_CARRIES = {
    "enclosing": Text(
        "A long wall carries half the roof beside it, with the collapse load unreduced.",
        "En långvägg bär halva taket intill, med oreducerad raslast.",
    ),
    "shared": Text(
        "The wall carries half of each shelter's roof beside it, with the collapse load unreduced. "
        "The other roof has this roof's loads, but its own weapon load.",
        "Väggen bär halva taket intill i båda skyddsrummen, med oreducerad raslast. Det andra taket "
        "har detta taks laster, men sin egen vapenlast.",
    ),
    "inner": Text(
        "The wall carries half the panel on each side, with the collapse load unreduced.",
        "Väggen bär halva fältet på varje sida, med oreducerad raslast.",
    ),
}
_ONLY_GABLES = Text(
    "A gable is given half the widest panel's span, with the collapse load unreduced. Where axial "
    "force is favourable, only the roof outside its centre line is counted.",
    "En gavel får halva det bredaste fältets spännvidd, med oreducerad raslast. Där normalkraften "
    "är gynnsam räknas bara taket utanför dess mittlinje.",
)
_ON_TOP = Text(
    "When the building above falls, the loads on top of the wall fall with it. When a neighbour "
    "falls, they remain.",
    "När den ovanliggande byggnaden rasar följer lasterna på väggens överkant med. När en "
    "näraliggande byggnad rasar finns de kvar.",
)
_GABLE = Text(
    "A gable carries a third of the widest panel's span. The wall that carries most governs.",
    "En gavel bär en tredjedel av det bredaste fältets spännvidd. Den vägg som bär mest avgör.",
)
_NOT_ON_THE_WALLS = Text(
    "The weight of the building above is not on the walls in peacetime. If they carry it, "
    "add it as a load on top of the wall.",
    "Den ovanliggande byggnadens tyngd belastar inte väggarna i fredstid. Om de bär den, "
    "lägg till den som last på väggens överkant.",
)
_ON_THE_LIGHTER = Text(
    "Permanent load on the lighter long wall", "Permanent last på minst belastad långvägg"
)
_ON_A_GABLE = Text("Minimum permanent load on a gable", "Minsta permanenta last på en gavel")
WEAPON = Text("With weapon load on the roof", "Med vapenlast på taket")
COLLAPSE = Text("With collapse load on the roof", "Med raslast på taket")


def describe(sheet: Sheet, wall: LoadedWall, carries: Text) -> None:
    if wall.type.is_the_rest:
        sheet.say(Text("These walls: {sides}.", "Dessa väggar: {sides}.", sides=wall.type.named))
    sheet.say(carries, wall.rules.clause("6:15"))
    if wall.applied.has_load_on_top:
        sheet.say(_ON_TOP, wall.rules.clause("6:14"))
    elif wall.lacks_building_load:
        sheet.warn(_NOT_ON_THE_WALLS)


def write_wall_loads(sheet: Sheet, wall: LoadedWall) -> WallLoads:
    on_top, roof, role = wall.applied.top, wall.roof.characteristic, wall.type.role
    only_gables = wall.type.is_gable_apart
    describe(sheet, wall, _ONLY_GABLES if only_gables else _CARRIES[role])
    if wall.type.is_usual and wall.type.has_gable and not only_gables and wall.panels > 1:
        sheet.say(_GABLE, d04("3.4"))
    # A one-way roof spans past a gable, and one on four sides hardly loads the gable's ends.
    is_bare = only_gables or (wall.type.has_gable and bool(wall.type.ground_level))
    lighter, half = 0.0 if is_bare else wall.reactions.lightest, wall.reactions.heaviest
    other = write_other_roof(sheet, wall, half)
    width = _write_roof_width(sheet, wall, other)
    loads = write_characteristic(sheet, wall, wall.roof.on_supports.over(width))
    least = loads.permanent
    if magnitude(lighter) < magnitude(half):
        least = (lighter + wall.type.thickness / 2) * roof.permanent + on_top.permanent
        label = _ON_A_GABLE if is_bare else _ON_THE_LIGHTER
        least = sheet.line("g_least", "G_min", least, KN_PER_M, label, _SOURCE)
    given = wall.type.given
    factor = class_factor(sheet, wall.code, given["safety_class"], given.field("safety_class"))

    shifted = [
        _write_shifted(sheet.within(name), wall, name, own, other, factor)
        for name, own in _more_than_half(wall)
    ]
    if shifted:
        sheet.heading(
            Text(
                "Half the panels, or the shifted reaction if that is more",
                "Halva fälten, eller den förskjutna stödreaktionen om den är större",
            )
        )
    peacetime = ultimate(
        sheet,
        "n_peacetime",
        "N_p",
        KN_PER_M,
        wall.code,
        factor,
        loads,
        or_more=[it.peacetime for it in shifted],
    )
    weapon = largest(
        _under_weapon(sheet, wall, loads, width, other), *(it.weapon for it in shifted)
    )
    weapon = sheet.line("n_weapon", "N_v", weapon, KN_PER_M, WEAPON, wall.rules.clause("6:12"))
    clause = wall.rules.clause("6:14")
    collapse = largest(
        _write_collapses(sheet, wall, loads, width), *(it.collapse for it in shifted)
    )
    collapse = sheet.line("n_collapse", "N_ras", collapse, KN_PER_M, COLLAPSE, clause)
    least_collapse: Value = 0.0
    if (
        wall.roof.collapse.from_neighbours
        and wall.type.role == "enclosing"
        and wall.applied.has_load_on_face
    ):
        label = Text(
            "The same, when no neighbour falls", "Samma, när ingen näraliggande byggnad rasar"
        )
        fallen = width * (wall.roof.accompanying + wall.roof.collapse.from_above)
        least_collapse = sheet.line(
            "n_collapse_least", "N_ras,min", fallen, KN_PER_M, label, clause
        )
    title = Text("loads, {wall}", "last, {wall}", wall=wall.type.label.lowered())
    sheet.summary(title, [peacetime, weapon, collapse])
    spans = half + other.width if other else half
    forces = peacetime, weapon, collapse
    lifting = []
    if wall.roof.is_shared and wall.roof.suction:
        label = Text("Tension from weapon load below the roof", "Drag av vapenlast under taket")
        force = sheet.line(
            "lifting_accidental", "T_a", half * wall.roof.suction, KN_PER_M, label, clause
        )
        lifting.append(Lifting(Situation.ACCIDENTAL, force))
    return WallLoads(spans, other, least, loads, shifted, factor, *forces, least_collapse, lifting)


def write_other_roof(sheet: Sheet, wall: LoadedWall, width: Value) -> OtherRoof | None:
    """`width` is that of this shelter's roof on the wall."""
    if wall.type.role != "shared":
        return None
    given = wall.type.given
    if given["other_width_mm"] is not None:
        clear = given.enter(sheet, "other_width_mm", "other_width")
        width = (clear + (wall.type.thickness + wall.usual_thickness) / 2) / 2
    label = Text("Width of the other shelter's roof", "Bredd av det andra skyddsrummets tak")
    width = sheet.line("other_roof_width", "b_r,o", width, M, label, _SOURCE)
    if given["other_q_kpa"] is None or not wall.weapon:
        return OtherRoof(width, wall.roof.weapon, wall.weapon)
    own = given.enter(sheet, "other_q_kpa", "other_q")
    return OtherRoof(width, 2 * own if wall.roof.is_shared else own, own)


def beyond(wall: LoadedWall, other: OtherRoof | None) -> Value:
    """The width of roof on the far side of an outer wall's centre line."""
    if other:
        return other.width
    return wall.type.thickness / 2 if wall.type.role == "enclosing" else 0.0


def _write_roof_width(sheet: Sheet, wall: LoadedWall, other: OtherRoof | None) -> Value:
    if wall.half_roof is not None:
        return wall.half_roof
    inside = wall.reactions.heaviest
    label = Text("Width of roof that it carries", "Bredd av tak som den bär")
    return sheet.line("roof_width", "b_r", inside + beyond(wall, other), M, label, _SOURCE)


def wall_above(sheet: Sheet, wall: LoadedWall) -> Value:
    """The weight of the wall of a shelter above."""
    return (
        concrete_weight(sheet) * wall.type.thickness * wall.height if wall.roof.is_shared else 0.0
    )


def write_characteristic(sheet: Sheet, wall: LoadedWall, from_roof: Loads) -> Loads:
    loads = from_roof + wall.applied.top + Loads(wall_above(sheet, wall))
    label = Text("Permanent load", "Permanent last")
    permanent = sheet.line("g", "G", loads.permanent, KN_PER_M, label, _SOURCE)
    return Loads(permanent, name_variables(sheet, loads, "Q", KN_PER_M, _SOURCE))


def _under_weapon(
    sheet: Sheet, wall: LoadedWall, loads: Loads, width: Value, other: OtherRoof | None
) -> Value:
    standing = combine(sheet, ACCIDENTAL, loads.without_wind())
    if other and magnitude(other.weapon) != magnitude(wall.roof.weapon):
        return standing + (width - other.width) * wall.roof.weapon + other.width * other.weapon
    return standing + width * wall.roof.weapon


def _write_collapses(sheet: Sheet, wall: LoadedWall, loads: Loads, width: Value) -> Value:
    roof = wall.roof
    return write_collapses(
        sheet,
        wall,
        width * (roof.accompanying_on_supports + roof.collapse.unreduced) + wall_above(sheet, wall),
        lambda: (
            combine(sheet, ACCIDENTAL, loads.without_wind()) + width * roof.collapse.from_neighbours
        ),
    )


def write_collapses(
    sheet: Sheet, wall: LoadedWall, fallen: Value, beside: Callable[[], Value]
) -> Value:
    """The worse of the building above falling, and a neighbour while that building stands."""
    if not (wall.roof.collapse.from_neighbours and wall.applied.has_load_on_top):
        return fallen
    clause = wall.rules.clause("6:14")
    label = Text(
        "Collapse load, without the loads on top", "Raslast, utan lasterna på väggens överkant"
    )
    fallen = sheet.line("n_collapse_above", "N_ras,1", fallen, KN_PER_M, label, clause)
    label = Text(
        "A neighbour falls, and the building above stands",
        "En näraliggande byggnad rasar, och den ovanliggande står kvar",
    )
    return largest(
        fallen, sheet.line("n_collapse_neighbour", "N_ras,2", beside(), KN_PER_M, label, clause)
    )


def _more_than_half(wall: LoadedWall) -> Iterator[tuple[str, list[EdgeReaction]]]:
    """The places where the shift can outweigh what the panels hand to their other walls."""
    places: dict[str, list[EdgeReaction]] = defaultdict(list)
    for each in wall.reactions.at_edges:
        side = "shifted" if each.wall.is_inner else each.wall.name
        name = side if each.wall.axis == X else f"{side}_{each.panel.key}"
        places[name].append(each)
    permanent = magnitude(wall.roof.characteristic.permanent)
    least_loads = min(wall.code.class_factor.values()) * permanent, permanent
    for name, own in places.items():
        plain = untraced(own)
        spared = magnitude(wall.reactions.heaviest) - total(each.width for each in plain)
        shifts = (total(each.shifts[at] for each in plain) for at in (0, 1))
        if any(shift > spared * load for shift, load in zip(shifts, least_loads, strict=True)):
            yield name, own


def _write_shifted(
    sheet: Sheet,
    wall: LoadedWall,
    name: str,
    reactions: list[EdgeReaction],
    other: OtherRoof | None,
    factor: Value,
) -> Shifted:
    where = reactions[0].wall.label.lowered()
    sheet.heading(
        Text("The roof's shifted reaction: {w}", "Takets förskjutna stödreaktion: {w}", w=where)
    )
    label = Text(
        "Width of roof that gives the reaction at equal support moments",
        "Bredd av tak som ger stödreaktionen vid lika stödmoment",
    )
    width = total(each.width for each in reactions) + beyond(wall, other)
    width = sheet.line("roof_width", "b_r", width, M, label, _SHIFT_SOURCE)

    def write_shift(at: int) -> Value:
        strengths, shift = wall.rules.situations[at], total(it.shifts[at] for it in reactions)
        label = Text(
            "Shift from unequal support moments, {case}",
            "Tillskott av olika stödmoment, {case}",
            case=strengths.label,
        )
        key, symbol = f"shift_{strengths.name}", f"R_{strengths.name[0]}"
        return sheet.line(key, symbol, shift, KN_PER_M, label, _SHIFT_SOURCE)

    in_peacetime, accidental = write_shift(0), write_shift(1)
    loads = write_characteristic(sheet, wall, wall.roof.on_supports.over(width))
    peacetime = write_shifted_peacetime(sheet, wall.code, "N_p,f", factor, loads, in_peacetime)
    weapon = _under_weapon(sheet, wall, loads, width, other) + accidental
    weapon = sheet.line("n_weapon", "N_v,f", weapon, KN_PER_M, WEAPON, _SHIFT_SOURCE)
    collapse = _write_collapses(sheet, wall, loads, width) + accidental
    collapse = sheet.line("n_collapse", "N_ras,f", collapse, KN_PER_M, COLLAPSE, _SHIFT_SOURCE)
    return Shifted(name, loads, in_peacetime, peacetime, weapon, collapse)


def write_shifted_peacetime(
    sheet: Sheet, code: Code, symbol: str, factor: Value, loads: Loads, shift: Value
) -> Value:
    """The shift comes from the roof's resistances, so it takes no factor."""
    sums = (factor * combine(sheet, rule, loads) for rule in code.ultimate)
    label = Text(
        "In peacetime, with the shifted reaction", "Med fredslast och förskjuten stödreaktion"
    )
    return sheet.line("n_peacetime", symbol, largest(*sums) + shift, KN_PER_M, label, code.name)
