"""The new concrete and its bars as solids. The old concrete and the cut's lining are left out."""

from calculations.new_opening.built import Built
from calculations.new_opening.inputs import FOOTING, PIER, SLAB
from calculations.sheet import Text, magnitude
from calculations.shelter.construction.elements import (
    Element,
    area_of,
    bar_elements,
    cast,
    opening_in,
    slab,
)
from calculations.shelter.construction.spans import X, size


def solids_of(built: Built) -> dict[str, list[Element]]:
    corbel = built.design.corbel
    top, area = built.levels[1] if corbel else built.height, area_of((built.length, built.wall))
    sizes = {"Length": size(built.length), "Width": size(built.wall), "Height": top}
    wall, name = cast("wall", "pier", PIER, area, (0, top), **sizes), Text("Opening", "Öppning")
    parts = [wall, opening_in(wall, "opening", name, (built.opening, built.wall), X, built.levels)]
    if corbel:
        area = area_of((built.length, (0, magnitude(corbel.width))))
        parts.append(slab("roof", "slab", SLAB, area, (top, built.height)))
    if built.footing:
        across, levels = built.footing
        for number, pier in enumerate(built.piers, 1):
            sizes = {"Length": size(pier), "Width": size(across), "Height": size(levels)}
            part = cast(
                "pad", f"footing/{number}", FOOTING, area_of((pier, across)), levels, **sizes
            )
            parts.append(part | {"member": "footing"})
    return {"parts": parts, "bars": list(bar_elements(built.bars, built.schedule, {}))}
