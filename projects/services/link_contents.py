"""What passes along a link: line loads, a wall's design loads, a site plan or a capacity.

Each is a part of the target's document.
"""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, TypeAlias

from calculations.building.takedown import with_cases
from calculations.collapse.taken import Placing
from calculations.documents import as_stored, validate
from calculations.inputs.origins import Data
from calculations.kinds import KINDS
from calculations.new_opening.taken import TAKEN
from calculations.sheet import Text, refusal
from projects.forms.field_texts import typed_from
from projects.models import LoadLink

Case = dict[str, Any]
Place = dict[str, Any]  # a `side`, or `from_mm` and `to_mm` on the roof; empty for every wall

_COMPARED = ("action", "category", "psi_0", "psi_1", "psi_2", "load_kn_m")
_PLACING = ("side", "from_mm", "to_mm")
_LONGEST_NAME = 200
_SITE_FIELDS = ("site_plan", "building_above", "neighbours")


@dataclass(frozen=True)
class LineLoads:
    origin: str
    cases: list[Case]

    @property
    def comparable(self) -> list[str]:
        """What counts when two are compared: not names, walls or order."""
        rows = ((case.get("on", "wall_top"), *map(case.get, _COMPARED)) for case in self.cases)
        return sorted(repr([float(n) if isinstance(n, int) else n for n in row]) for row in rows)

    @property
    def sums(self) -> tuple[float, float]:
        """Permanent and variable."""
        permanent = variable = 0.0
        for case in self.cases:
            if case["action"] in ("permanent", "water"):
                permanent += case.get("load_kn_m") or 0
            else:
                variable += case.get("load_kn_m") or 0
        return permanent, variable

    @property
    def place(self) -> Place:
        """The one that they all have, if there is one."""
        first, *others = [_place_of(case) for case in self.cases] or [{}]
        return first if all(it == first for it in others) else {}

    def placed(self, place: Place) -> "LineLoads":
        return LineLoads(self.origin, [_placed(case, place) for case in self.cases])

    def placed_as(self, held: "LineLoads") -> "LineLoads":
        """Each where its action is now, since the engineer may have moved it."""
        places = {_action_of(case): _place_of(case) for case in held.cases}
        # A new action must not leave the roof for the walls because the others lie apart.
        usual = held.place or next((it for it in places.values() if "from_mm" in it), {})
        cases = [_placed(case, places.get(_action_of(case), usual)) for case in self.cases]
        return LineLoads(self.origin, cases)

    def put_in(self, data: Data) -> dict[str, Any]:
        return with_cases(data, self.origin, self.cases)

    def unlinked(self, data: Data, *, keep_numbers: bool) -> dict[str, Any]:
        kept = [_without(case, "origin") for case in self.cases if keep_numbers]
        return with_cases(data, self.origin, kept)


@dataclass(frozen=True)
class SitePlan:
    """It stands in the place of all the target's neighbours, so nothing can be doubled."""

    parts: dict[str, Any]
    kind: str  # of the target

    @cached_property
    def comparable(self) -> list[str]:
        """As the form holds it, where a default is the same whether it is given or not."""
        document = as_stored({"kind": self.kind, **self.parts})
        typed: dict[str, str] = {}
        for name in _SITE_FIELDS:
            value = getattr(document, name)
            for place, group in enumerate(value if isinstance(value, list) else [value]):
                if group is not None:
                    prefix = f"{name}.{place}."
                    typed |= typed_from(type(group), group, "en", prefix, only_in_use=True)
        return [f"{path}={text.strip()}" for path, text in typed.items()]

    @property
    def placing(self) -> Placing:
        kept = self.parts["site_plan"]
        return Placing(**{name: kept[name] for name in Placing.model_fields if name in kept})

    def put_in(self, data: Data) -> dict[str, Any]:
        return {name: part for name, part in {**data, **self.parts}.items() if part is not None}

    def unlinked(self, data: Data, *, keep_numbers: bool) -> dict[str, Any]:
        return _without(data, *(["site_plan"] if keep_numbers else self.parts))


@dataclass(frozen=True)
class RoofLoad:
    """The design loads on a shelter's wall, in the place of those typed for a new opening."""

    origin: str
    loads: dict[str, float]

    @property
    def comparable(self) -> list[str]:
        return [repr(float(self.loads[name])) for name in TAKEN]

    def put_in(self, data: Data) -> dict[str, Any]:
        return {**data, **self.loads, "load_origin": self.origin}

    def unlinked(self, data: Data, *, keep_numbers: bool) -> dict[str, Any]:
        """The numbers always stay, since an opening without load would pass."""
        return _without(data, "load_origin")


@dataclass(frozen=True)
class Capacity:
    """What an existing shelter carries, in the place of that typed for a collapse calculation."""

    origin: str
    kpa: float | None  # None where the field has been emptied since

    @property
    def comparable(self) -> list[str]:
        return [] if self.kpa is None else [repr(float(self.kpa))]

    def put_in(self, data: Data) -> dict[str, Any]:
        return {**data, "capacity_kpa": self.kpa, "capacity_origin": self.origin}

    def unlinked(self, data: Data, *, keep_numbers: bool) -> dict[str, Any]:
        return _without(data, "capacity_origin", *([] if keep_numbers else ["capacity_kpa"]))


LinkContent: TypeAlias = LineLoads | RoofLoad | SitePlan | Capacity


def content_in(data: Data, origin: str) -> LinkContent:
    if "capacity" in KINDS[data["kind"]].takes:
        return Capacity(origin, data.get("capacity_kpa"))
    if "roof_load" in KINDS[data["kind"]].takes:
        document = as_stored(data)
        return RoofLoad(origin, {name: getattr(document, name) for name in TAKEN})
    if (kept := data.get("site_plan") or {}).get("origin") != origin:
        cases = data.get("load_cases", ())
        return LineLoads(origin, [case for case in cases if case.get("origin") == origin])
    parts = {"site_plan": kept, "neighbours": data.get("neighbours", [])}
    if kept.get("with_building_above", True):
        parts["building_above"] = data.get("building_above")
    return SitePlan(parts, data["kind"])


def offered_by(
    source: Data, link: LoadLink, name: str, placing: Placing | None = None
) -> LinkContent:
    """Load cases are given the name. Raises `Refused` where the source has nothing to give."""
    document, kind = validate(source), KINDS[source["kind"]]
    if kind.passes_to(KINDS[link.target.kind]) == "capacity":
        return Capacity(link.origin, _capacity_of(json.dumps(source)))
    if kind.site_plan_passed_on:
        parts = kind.site_plan_passed_on(document, placing or Placing())
        parts["site_plan"]["origin"] = link.origin
        return SitePlan(parts, link.target.kind)
    if kind.roof_load_passed_on:
        return RoofLoad(link.origin, _loads_on_wall(source, link.edge))
    assert kind.loads_passed_down
    if len(name) > _LONGEST_NAME:  # both ends tell which load it is
        name = f"{name[:140]}…{name[-59:]}"
    cases = kind.loads_passed_down(document, link.edge, spread=link.is_spread)
    return LineLoads(link.origin, [{"name": name, **it, "origin": link.origin} for it in cases])


def _loads_on_wall(source: Data, wall: str) -> dict[str, float]:
    if loads := _loads_on_walls(json.dumps(source)).get(wall):
        return dict(loads)
    text = Text("It has no such enclosing wall.", "Den har ingen sådan begränsningsvägg.")
    raise refusal("geometry", text)


@lru_cache(maxsize=16)
def _loads_on_walls(written: str) -> dict[str, dict[str, float]]:
    """A whole shelter is designed for them, and a page asks for every wall."""
    document = validate(json.loads(written))
    passed_on = KINDS[document.kind].roof_load_passed_on
    assert passed_on
    return passed_on(document)


@lru_cache(maxsize=16)
def _capacity_of(written: str) -> float:
    """A whole assessment is made for it, and every page that shows the link asks."""
    document = validate(json.loads(written))
    passed_on = KINDS[document.kind].capacity_passed_on
    assert passed_on
    return passed_on(document)


def _action_of(case: Case) -> tuple[str, str | None]:
    return case["action"], case.get("category")


def _place_of(case: Case) -> Place:
    return {name: case[name] for name in _PLACING if case.get(name)}


def _placed(case: Case, place: Place) -> Case:
    on = {"on": "roof" if "from_mm" in place else "wall_top"}
    return _without(case, *_PLACING) | on | place


def _without(data: Mapping[str, Any], *names: str) -> dict[str, Any]:
    return {name: value for name, value in data.items() if name not in names}
