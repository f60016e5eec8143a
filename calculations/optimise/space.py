"""What the search is asked for, and the candidates that this gives it."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

from calculations.documents import to_data
from calculations.inputs.editing import tried
from calculations.optimise.editing import changed, edited, layers_in
from calculations.optimise.prices import Goal
from calculations.rules import editions as rules
from calculations.rules.materials import CONCRETE
from calculations.sheet import Refused, Sheet, Text, refusal
from calculations.shelter.inputs import (
    FLOOR,
    FOOTING,
    MOST_INNER_WALLS,
    ROOF,
    SIDES,
    THICKEST_MM,
    WALL,
    Shelter,
)
from calculations.shelter.layout.box import write_box
from calculations.shelter.layout.size import check_size
from calculations.shelter.layout.spreading import with_openings, with_openings_of
from calculations.shelter.layout.wall_types import write_wall_types
from calculations.shelter.roof.member import thinnest_roof

VARIABLES: Mapping[str, Text] = {
    "size": Text("Inner width and length", "Invändig bredd och längd"),
    "inner_walls": Text("Inner walls", "Innerväggar"),
    "concrete": Text("Concrete", "Betong"),
    "roof": ROOF,
    "wall": WALL,
    "floor": FLOOR,
    "footing": FOOTING,
    "spans": Text("How the roof spans", "Takets bärning"),
    "links": Text("Links in the roof", "Byglar i taket"),
    "bars": Text("Bars that are given", "Angiven armering"),
}
USUALLY_LOCKED = frozenset({"size", "links"})
STEPS_MM, USUAL_STEP_MM = (10, 25, 50), 25

_THINNEST_FOOTING = 200  # no rule gives one
_RANGE, _BEYOND_THE_PRESENT = 400, 100
_INNER_WALLS = (160, 200, 250)
_WIDTHS, _LENGTH_STEP = range(3000, 10_001, 500), 100
_FOR_OPENINGS = (0, 500, 1000, 2000)  # added to the length


@dataclass(frozen=True)
class Brief:
    goal: Goal = "cost"
    locked: frozenset[str] = USUALLY_LOCKED
    places: int | None = None  # in place of the document's
    step_mm: int = USUAL_STEP_MM


@dataclass(frozen=True)
class Space:
    """A candidate is one of each. The thicknesses rise."""

    layouts: list[Shelter]  # size, inner walls, and the roof's spans and links
    concretes: list[str]
    walls: list[float]
    roofs: list[float]
    floors: list[float]
    footings: list[float]

    @property
    def thicknesses(self) -> tuple[list[float], ...]:
        return self.walls, self.roofs, self.floors, self.footings

    def __len__(self) -> int:
        return len(self.layouts) * len(self.concretes) * math.prod(map(len, self.thicknesses))


def candidate(layout: Shelter, concrete: str, *thicknesses: float) -> Shelter:
    """The thicknesses are in the order of `Space.thicknesses`."""
    groups = {
        name: edited(getattr(layout, name), "", {"thickness_mm": thickness})
        for name, thickness in zip(("wall", "roof", "floor", "footing"), thicknesses, strict=True)
    }
    groups["materials"] = edited(layout.materials, "", {"concrete": concrete})
    return layout.model_copy(update=groups)


def has_bounds(shelter: Shelter) -> bool:
    """Strips on footings: its members can be designed apart, and its plan can be drawn anew."""
    return shelter.has_footings and not shelter.is_plate


def _locked(shelter: Shelter, brief: Brief) -> frozenset[str]:
    """Columns, piles, loads and the shelter below are placed on the plan, so that stays."""
    also = {
        "size": not has_bounds(shelter),
        "inner_walls": not has_bounds(shelter),
        "spans": shelter.is_plate,
        "footing": not shelter.has_footings,
    }
    return brief.locked.union(filter(also.get, also))


def asked_of(shelter: Shelter, brief: Brief) -> Shelter:
    """Raises `Refused` where the size is free and no number of places is asked for."""
    if shelter.existing:
        message = Text(
            "An existing shelter is assessed as it is built, so it has no best design.",
            "Ett befintligt skyddsrum bedöms som det är byggt, och har ingen bästa utformning.",
        )
        raise refusal("existing", message)
    if brief.places is not None:
        shelter = changed(shelter, {"places": brief.places})
    if shelter.places is None and "size" not in _locked(shelter, brief):
        message = Text(
            "Give the number of places, or lock the size.",
            "Ange antalet platser, eller lås storleken.",
        )
        raise refusal("places", message)
    return shelter


def space_of(shelter: Shelter, brief: Brief) -> Space:
    shelter, brief = asked_of(shelter, brief), replace(brief, locked=_locked(shelter, brief))

    def thicknesses(name: str, thinnest: float) -> list[float]:
        present: float = getattr(shelter, name).thickness_mm
        if name in brief.locked:
            return [present]
        thickest = min(max(thinnest + _RANGE, present + _BEYOND_THE_PRESENT), THICKEST_MM)
        return sorted(
            {present, *map(float, range(int(thinnest), int(thickest) + 1, brief.step_mm))}
        )

    allowed = [name for name, it in CONCRETE.items() if it.f_ck >= rules.WEAKEST_CONCRETE_MPA]
    thinnest_wall = _thinnest_wall(shelter)
    return Space(
        _layouts(_freed(shelter, brief.locked), brief.locked),
        [shelter.materials.concrete] if "concrete" in brief.locked else allowed,
        thicknesses("wall", thinnest_wall) if thinnest_wall else [shelter.wall.thickness_mm],
        thicknesses("roof", thinnest_roof(shelter.building_above)),
        thicknesses("floor", rules.THIN_FLOOR),
        thicknesses("footing", _THINNEST_FOOTING),
    )


def _thinnest_wall(shelter: Shelter) -> float | None:
    """Of the sides that have no thickness of their own, and None if there are none."""
    edition = rules.EDITIONS[shelter.rules.shelter]
    limits = (
        edition.thinnest_back_filled_wall
        if wall.is_back_filled(shelter.geometry.inner_height_mm)
        else rules.THINNEST_WALL
        for wall in write_wall_types(Sheet(), shelter, shelter.wall.thickness_mm)
        if wall.given.field("thickness_mm") == "wall.thickness_mm"
    )
    return max(limits, default=None)


def _freed(shelter: Shelter, locked: frozenset[str]) -> Shelter:
    """Without the given bars and footing sizes that are not locked."""
    changes: dict[str, Any] = {}
    if "bars" not in locked:
        changes |= {path: {} if path == "roof.links" else None for path, _ in layers_in(shelter)}
    if "footing" not in locked:
        changes["footing.width_mm"] = None
        for name in ("inner_walls", "shared_walls"):
            for index, size in product(range(len(getattr(shelter, name))), ("width", "thickness")):
                changes[f"{name}.{index}.footing.{size}_mm"] = None
        for index, size in product(range(len(shelter.columns)), ("width", "thickness")):
            changes[f"columns.{index}.pad.{size}_mm"] = None
        for side, size in product(
            (side for side, it in shelter.walls if it), ("width", "thickness")
        ):
            changes[f"walls.{side}.footing.{size}_mm"] = None
    return changed(shelter, changes)


def _layouts(shelter: Shelter, locked: frozenset[str]) -> list[Shelter]:
    """Those that make a valid document, and have room for the openings."""
    if not has_bounds(shelter):
        ways = _roofs(shelter, bool(shelter.inner_walls or shelter.is_plate), locked)
        others = filter(None, (tried(shelter, roof) for roof in ways))
        return [shelter, *(it for it in others if it != shelter)]
    widths = {shelter.geometry.width, *(() if "size" in locked else _WIDTHS)}
    found: list[Shelter] = []
    for width in sorted(widths):
        for walls in _inner_walls(shelter, width, locked):
            roofs = list(_roofs(shelter, bool(walls), locked))
            changes = {"geometry.inner_width_mm": width, "inner_walls": walls or None, **roofs[0]}
            with suppress(Refused):
                plan = _plan(shelter, changes, is_length_free="size" not in locked)
                for layout in (changed(plan, roof) for roof in roofs if plan):
                    if layout not in found:
                        found.append(layout)
    return found


def _plan(shelter: Shelter, changes: dict[str, Any], *, is_length_free: bool) -> Shelter | None:
    """With the openings, which follow. A free length is the least that has room for them too."""
    changes = changes | {"openings": None}
    bare = (_shortest if is_length_free else changed)(shelter, changes)
    if (bare.geometry, bare.inner_walls) == (shelter.geometry, shelter.inner_walls):
        return with_openings(bare, shelter.openings) if shelter.openings else bare
    if not shelter.openings:
        return bare
    for added in _FOR_OPENINGS if is_length_free else (0,):
        length = bare.geometry.length + added
        if found := with_openings_of(
            shelter, edited(bare, "geometry", {"inner_length_mm": length})
        ):
            return found
    return None


def _inner_walls(
    shelter: Shelter, width: float, locked: frozenset[str]
) -> Iterator[list[dict[str, Any]]]:
    """The present ones, in their share of the width; then evenly spaced ones, and none."""
    scale, present = (
        width / shelter.geometry.width,
        to_data(shelter).get("inner_walls", []),
    )
    if any(case.side and case.side not in SIDES for case in shelter.load_cases):
        yield present  # one of them stands under a load of its own, and must stay there
        return
    yield [
        wall if scale == 1 else wall | {"centre_mm": round(wall["centre_mm"] * scale, -1)}
        for wall in present
    ]
    if "inner_walls" in locked:
        return
    yield []
    for count, thickness in product(range(1, MOST_INNER_WALLS + 1), _INNER_WALLS):
        clear = (width - count * thickness) / (count + 1)
        if clear >= rules.NARROWEST_SPACE:
            centres = [(clear + thickness) * (n + 1) - thickness / 2 for n in range(count)]
            # A wall keeps its given bars and footing when it is moved.
            kept: list[dict[str, Any]] = present + [{}] * count
            yield [
                wall | {"centre_mm": round(centre, -1), "thickness_mm": thickness}
                for wall, centre in zip(kept, centres, strict=False)
            ]


def _roofs(
    shelter: Shelter, has_inner_walls: bool, locked: frozenset[str]
) -> Iterator[dict[str, Any]]:
    model, links = shelter.roof.model, to_data(shelter)["roof"].get("links")
    models: list[str | None] = [model]
    if "spans" not in locked:
        one_way = None if model == "strip" else model
        models = [None if model == "one_way" else model] if has_inner_walls else [one_way, "strip"]
    over_inner_walls = {} if has_inner_walls else {"roof.top_inner": None}
    for spans, linked in product(models, [links] if "links" in locked else [None, links or {}]):
        yield {"roof.model": spans, "roof.links": linked, **over_inner_walls}


def _shortest(shelter: Shelter, changes: dict[str, Any]) -> Shelter:
    """With the least length that holds the places."""
    width = changes["geometry.inner_width_mm"]
    longest = rules.ZONE_AREA_M2 * 10**6 / width
    roomy = changed(shelter, changes | {"geometry.inner_length_mm": min(longest, 100_000)})
    edition = rules.EDITIONS[shelter.rules.shelter]
    lengths = range(math.ceil(width / _LENGTH_STEP) * _LENGTH_STEP, int(longest), _LENGTH_STEP)

    def is_long_enough(length: int) -> bool:
        trial, sheet = edited(roomy, "geometry", {"inner_length_mm": float(length)}), Sheet()
        try:
            check_size(sheet, trial, edition, write_box(sheet, trial, edition))
        except Refused:  # too large for the rules, which the search finds out
            return True
        return "area" not in sheet.failed

    place = bisect_left(lengths, True, key=is_long_enough)
    return changed(roomy, {"geometry.inner_length_mm": lengths.start + place * _LENGTH_STEP})
