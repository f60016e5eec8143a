"""A shelter's document, with what must hold between its groups."""

from __future__ import annotations

from collections.abc import Iterator

from calculations.plan.joining import moved_out
from calculations.rules.editions import EDITIONS, FEWEST_PLACES, MOST_PLACES
from calculations.sheet import Problem, Text
from calculations.shelter.inputs import fitting
from calculations.shelter.inputs.as_built import as_built_problems
from calculations.shelter.inputs.common import MOST_INNER_WALLS, OUTER_WALLS
from calculations.shelter.inputs.document import MAY_BE_NEW, Described
from calculations.shelter.inputs.existing import BEFORE
from calculations.shelter.inputs.load_cases import side_problems
from calculations.shelter.inputs.openings import opening_problems
from calculations.shelter.inputs.shaft_places import shaft_problems
from calculations.shelter.inputs.surroundings import site_problems
from calculations.shelter.inputs.walls import inner_wall_problems, shared_wall_problems


class Shelter(Described):
    def problems(self) -> Iterator[Problem]:
        yield from _problems_of(self)
        yield from _strengthening_problems(self)
        if self.existing:
            yield from as_built_problems(self)
            yield from _earlier_problems(self)
        elif self.places and not FEWEST_PLACES <= self.places <= MOST_PLACES:
            text = Text(
                "Give a whole number from {low} to {high}.",
                "Ange ett heltal från {low} till {high}.",
                low=FEWEST_PLACES,
                high=MOST_PLACES,
            )
            yield Problem("places", text)


def _strengthening_problems(shelter: Shelter) -> Iterator[Problem]:
    fields = [
        f"{name}.{n}.new"
        for name in MAY_BE_NEW
        for n, it in enumerate(getattr(shelter, name))
        if it.new
    ]
    if not shelter.existing:
        text = Text(
            "Only an existing shelter is strengthened. In a new one, every member is new.",
            "Bara ett befintligt skyddsrum förstärks. I ett nytt är alla byggnadsdelar nya.",
        )
    elif not shelter.has_footings:
        text = Text(
            "A new member needs its own footing, so the shelter must stand on strip footings.",
            "En ny byggnadsdel behöver egen grundläggning, så skyddsrummet måste stå på grundsulor.",
        )
    elif fields and not any(_problems_of(shelter)) and _cannot_stand(shelter.unstrengthened()):
        text = Text(
            "An old beam rests on the new members, so the shelter cannot stand without them.",
            "En gammal balk vilar på de nya delarna, så skyddsrummet kan inte stå utan dem.",
        )
    else:
        return
    yield from (Problem(field, text) for field in fields)


def _cannot_stand(shelter: Shelter) -> bool:
    return bool(shelter.beams) and any(_plan_problems(shelter))


def _earlier_problems(shelter: Shelter) -> Iterator[Problem]:
    """The load cases before the project must fit the plan too."""
    if shelter.existing and shelter.existing.before.load_cases:
        for problem in _problems_of(shelter.as_before()):
            if problem.field.startswith("load_cases."):
                yield Problem(f"{BEFORE}.{problem.field}", problem.message)


def _problems_of(shelter: Shelter) -> Iterator[Problem]:
    """In stages, since nothing can be placed on a plan whose own lines are at fault."""
    if any(any(it.problems()) for it in (shelter.geometry, *shelter.inner_walls)):
        return
    yield from _edition_problems(shelter)
    yield from _model_problems(shelter)
    yield from _column_bar_problems(shelter)
    yield from _foundation_problems(shelter)
    if faults := list(_unknown_walls(shelter)) or list(_outline_problems(shelter)):
        yield from faults
        return
    yield from list(
        inner_wall_problems(shelter.inner_walls, shelter.geometry.width)
    ) or _plan_problems(shelter)
    yield from shared_wall_problems(shelter.shared_walls, shelter.walls)
    enclosing, around = shelter.enclosing_sides, shelter.surroundings
    if any(opening.shaft for opening in shelter.openings):
        yield from shaft_problems(shelter.openings, around, shelter.outer_strips, enclosing)
    yield from site_problems(shelter.ground, around, enclosing, shelter.building_above is not None)
    yield from side_problems(shelter.load_cases, enclosing)
    lengths: dict[str, float] = {it.wall: shelter.length_of(it.wall) for it in shelter.openings}
    yield from opening_problems(shelter.openings, lengths, shelter.geometry.inner_height_mm)


def _edition_problems(shelter: Shelter) -> Iterator[Problem]:
    edition = EDITIONS[shelter.rules.shelter]
    if edition.any_plan:
        return
    given = {
        "roof.model": shelter.roof.model == "plate",
        "roof.shared": shelter.roof.shared,
        "floor.shared": shelter.floor.shared,
        "foundation": shelter.foundation != "strips",
    }
    text = Text(
        "Under {e} only a rectangle on strip footings is calculated. This needs a later edition.",
        "Enligt {e} beräknas bara en rektangel på grundsulor. Detta kräver en senare utgåva.",
        e=edition.name,
    )
    for field in (*shelter.plate_fields, *(name for name, it in given.items() if it)):
        yield Problem(field, text)


def _model_problems(shelter: Shelter) -> Iterator[Problem]:
    roof, inner_walls = shelter.roof, shelter.inner_walls
    built = shelter.unstrengthened()  # which is what the roof's model describes
    if roof.model in ("one_way", "strip") and built.plate_fields:
        text = Text(
            "A roof with an outline, columns, beams, walls given by their ends, or line or point "
            "loads is an elastic plate. Choose that, or leave this empty.",
            "Ett tak med kontur, pelare, balkar, väggar angivna med sina ändar eller linje- eller "
            "punktlaster är en elastisk platta. Välj det, eller lämna fältet tomt.",
        )
        yield Problem("roof.model", text)
    elif built.inner_walls and roof.model == "one_way":
        text = Text(
            "A roof over inner walls is designed by the strip method, or as a plate.",
            "Ett tak över innerväggar dimensioneras med strimlemetoden, eller som elastisk platta.",
        )
        yield Problem("roof.model", text)
    if len(inner_walls) > MOST_INNER_WALLS and not shelter.is_plate:
        text = Text(
            "Inner walls: at most {n} are allowed, unless the roof is an elastic plate.",
            "Innerväggar: högst {n} är tillåtna, om inte taket är en elastisk platta.",
            n=MOST_INNER_WALLS,
        )
        yield Problem("inner_walls", text)
    if not (inner_walls or shelter.beams) and roof.top_inner.is_begun:
        text = Text(
            "These bars lie over inner walls, and the shelter has none.",
            "Dessa stänger ligger över innerväggar, och skyddsrummet har ingen.",
        )
        name = "diameter_mm" if roof.top_inner.diameter_mm else "spacing_mm"
        yield Problem(f"roof.top_inner.{name}", text)
    for name, slab in (("roof", roof), ("floor", shelter.floor)):
        if slab.other_q_kpa is not None and not slab.shared:
            text = Text(
                "Only a slab that is shared has another shelter beyond it.",
                "Bara ett gemensamt bjälklag har ett annat skyddsrum på andra sidan.",
            )
            yield Problem(f"{name}.other_q_kpa", text)


def _column_bar_problems(shelter: Shelter) -> Iterator[Problem]:
    text = Text(
        "This reinforcement lies at columns, and none holds this slab.",
        "Denna armering ligger vid pelare, och ingen pelare håller denna platta.",
    )
    is_held = shelter.foundation != "strips" and bool(shelter.columns or shelter.piles)
    is_held = is_held or not all(it.mountable for it in shelter.columns)
    for name, has_columns in (("roof", bool(shelter.columns)), ("floor", is_held)):
        for group in () if has_columns else ("column_main", "column_cross", "punching_links"):
            given = getattr(getattr(shelter, name), group)
            sizes = () if given.is_absent else given
            yield from (Problem(f"{name}.{group}.{field}", text) for field, it in sizes if it)


def _foundation_problems(shelter: Shelter) -> Iterator[Problem]:
    if shelter.floor.shared:
        yield from _upper_shelter_problems(shelter)
        return
    if shelter.foundation == "raft" and shelter.ground.modulus_kn_m3 is None:
        text = Text("A raft needs this value.", "En hel bottenplatta behöver detta värde.")
        yield Problem("ground.modulus_kn_m3", text)
    if shelter.foundation == "piles" and shelter.piles is None:
        text = Text(
            "Give the piles' resistance and width.", "Ange pålarnas bärförmåga och tvärmått."
        )
        yield Problem("piles", text)
    elif shelter.foundation != "piles" and shelter.piles:
        text = Text(
            "Piles are given. Found the shelter on them, or take them away.",
            "Pålar är angivna. Grundlägg skyddsrummet på dem, eller ta bort dem.",
        )
        yield Problem("foundation", text)


def _upper_shelter_problems(shelter: Shelter) -> Iterator[Problem]:
    water = getattr(shelter.ground, shelter.ground.water_field)
    given = {
        "foundation": shelter.foundation != "strips",
        "piles": shelter.piles is not None,
        f"ground.{shelter.ground.water_field}": water is not None
        and water > -shelter.floor.thickness_mm,
        **{
            f"load_cases.{n}.on": (it.on, it.action) == ("floor", "water")
            for n, it in enumerate(shelter.load_cases)
        },
    }
    text = Text(
        "This shelter stands on another. The foundation and the water under it belong to that "
        "one's calculation.",
        "Detta skyddsrum står på ett annat. Grundläggningen och vattnet under den hör till det "
        "skyddsrummets beräkning.",
    )
    yield from (Problem(field, text) for field, is_given in given.items() if is_given)


def _unknown_walls(shelter: Shelter) -> Iterator[Problem]:
    walls, around = shelter.wall_names, shelter.surroundings
    lacking = [name for name in OUTER_WALLS if name not in walls]
    fields: dict[str, str] = {
        **{f"shared_walls.{n}.side": it.side for n, it in enumerate(shelter.shared_walls)},
        **{f"walls.{it}": it for it in lacking if getattr(shelter.walls, it)},
        **{f"surroundings.{it}": it for it in lacking if around and around.says_anything_of(it)},
        **{f"openings.{n}.wall": it.wall for n, it in enumerate(shelter.openings)},
        **{f"load_cases.{n}.side": it.side for n, it in enumerate(shelter.load_cases) if it.side},
    }
    for field in (field for field, name in fields.items() if name not in walls):
        text = Text(
            "The shelter has no such wall. It has: {walls}.",
            "Skyddsrummet har ingen sådan vägg. Det har: {walls}.",
            walls=Text.joined([label.lowered() for label in walls.values()]),
        )
        yield Problem(field, text)


def _outline_problems(shelter: Shelter) -> Iterator[Problem]:
    if not shelter.geometry.outline_mm:
        return
    yield from fitting.notch_problems(shelter.outer_strips)
    text = Text(
        "In a room with an outline, give the wall's two ends instead.",
        "I ett rum med kontur anges väggens två ändar i stället.",
    )
    for index, wall in enumerate(shelter.inner_walls):
        if wall.centre_mm is not None:
            yield Problem(f"inner_walls.{index}.centre_mm", text)


def _plan_problems(shelter: Shelter) -> Iterator[Problem]:
    if not (shelter.is_plate or shelter.piles):
        return
    room, walls = shelter.corners, shelter.wall_lines
    outside = moved_out(list(shelter.outer_strips.values()), 1)
    fields = [
        f"inner_walls.{n}.{'from_mm' if it.from_mm else 'centre_mm'}"
        for n, it in enumerate(shelter.inner_walls)
    ]
    yield from fitting.crossing_problems(room, walls, shelter.inner_strips, fields)
    columns, beams = shelter.columns, shelter.beams
    yield from fitting.column_problems(room, walls, columns)
    if not any(any(it.problems()) for it in beams):
        yield from fitting.beam_problems(room, walls, beams, shelter.beam_lines, columns)
    height = shelter.geometry.inner_height_mm
    yield from fitting.beam_height_problems(beams, shelter.roof.thickness_mm, height)
    yield from fitting.load_problems(outside, shelter.load_cases)
    if shelter.piles:
        yield from fitting.pile_problems(outside, shelter.piles)
