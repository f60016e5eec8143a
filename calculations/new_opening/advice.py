"""Changes that may make a failing opening pass."""

import math
from collections.abc import Callable, Iterator

from calculations.advice import stronger_concrete, to_limit
from calculations.advice.proposals import least_thickness
from calculations.inputs.editing import Changes, tried, value_at
from calculations.new_opening import sources
from calculations.new_opening.design import design_opening
from calculations.new_opening.inputs import NewOpening
from calculations.sheet import Check, Refused, Result, Sheet, Text
from calculations.sheet.sheet import Rejected

_THICKEST, _DEEPEST, _WIDEST_PIER = 800, 600, 1500


def proposals(given: NewOpening, result: Result, check: Check) -> Iterator[Changes]:
    member, name = check.key.split(".")
    if member == "material":
        yield (
            {"materials.concrete": "C25/30"}
            if name == "concrete_class"
            else {"materials.steel": "K500C"}
        )
        return
    if member == "anchors":
        spacing = given.anchors.spacing_mm / check.utilisation
        if spacing >= sources.ANCHOR_SPACING:  # any closer, and the stated resistance may not hold
            yield {"anchors.spacing_mm": math.floor(spacing / 10) * 10}
        yield from to_limit(check)
        return
    if name.endswith("cover"):
        yield {"footing.cover_mm" if member == "footing" else "cover_mm": None}
    yield from _chosen_instead(given, result, member)

    def least(present: float, most: int, at: Callable[[int], Changes]) -> Changes:
        found = least_thickness(present, most, lambda size: _holds(given, at(size), member))
        return {} if found is None else at(found)

    if member == "footing" and given.footing:
        if name.startswith(("ground", "least_width")):
            yield {"footing.width_mm": None}
            yield least(given.pier_width_mm, _WIDEST_PIER, lambda it: _wider(given, it))
        else:
            yield least(
                given.footing.thickness_mm, _THICKEST, lambda it: {"footing.thickness_mm": it}
            )
        return
    if member == "lintel" and not given.offset:
        lower = (
            {"sill_mm": it} for it in range(math.ceil(given.sill_height_mm / 50 - 1) * 50, 0, -50)
        )
        yield next((it for it in lower if _holds(given, it, member)), {})
    if given.offset and member != "pier":
        if given.slab_thickness_mm:
            yield {"slab_thickness_mm": None}
        freed: Changes = {"slab_thickness_mm": None} if given.slab_thickness_mm else {}
        yield least(given.slab_depth_mm or 0, _DEEPEST, lambda it: {"slab_depth_mm": it, **freed})
    else:
        yield least(given.thickness_mm, _THICKEST, lambda it: _thicker(given, it))
    yield least(given.pier_width_mm, _WIDEST_PIER, lambda it: _wider(given, it))
    stronger = ({"materials.concrete": it} for it in stronger_concrete(given.materials.concrete))
    yield next((it for it in stronger if _holds(given, it, member)), {})


def _chosen_instead(given: NewOpening, result: Result, member: str) -> Iterator[Changes]:
    """The member's given bars, and those that its own lie inside."""
    members = (member, "slab", "pier") if member == "lintel" else (member,)
    for each in members:
        fields = [it.field for it in result.layers_of(each)]
        freed = [it for it in fields if any(size for _, size in value_at(given, it))]
        yield from ({field: None} for field in freed)
        if len(freed) > 1:
            yield dict.fromkeys(freed)


def _thicker(given: NewOpening, thickness: int) -> Changes:
    is_too_narrow = given.offset and (given.slab_width_mm or 0) < thickness
    return {"thickness_mm": thickness} | ({"slab_width_mm": thickness} if is_too_narrow else {})


def _wider(given: NewOpening, width: int) -> Changes:
    """The opening stays, so the overlap grows as much."""
    if given.overlap_mm is None:
        return {"pier_width_mm": width}
    return {"pier_width_mm": width, "overlap_mm": given.overlap_mm + width - given.pier_width_mm}


class _OneMember(Sheet):
    """A plain sheet on which only this member's checks count."""

    def __init__(self, key: str) -> None:
        super().__init__(fail_fast=True)
        self._key = key

    def member(self, key: str, label: Text, size: Text | None = None, path: str = "") -> Sheet:
        return self if key == self._key else Sheet()


def _holds(given: NewOpening, changes: Changes, member: str) -> bool:
    if (other := tried(given, changes)) is None:
        return False
    try:
        design_opening(_OneMember(member), other)
    except (Rejected, Refused):
        return False
    return True
