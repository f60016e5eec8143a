"""The shelter's members, in the order of the report."""

from collections.abc import Callable
from dataclasses import dataclass

from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text
from calculations.shelter.conditions import Conditions
from calculations.shelter.floor import design_floor
from calculations.shelter.footing import FootingDesign, design_footing
from calculations.shelter.inputs import FLOOR, FOOTING, ROOF, WALL
from calculations.shelter.layers import DEPTHS, Reinforced
from calculations.shelter.roof import design_roof
from calculations.shelter.slab import SlabDesign
from calculations.shelter.wall import design_wall

MEMBERS: dict[str, tuple[Text, Callable[[Sheet, Conditions], object]]] = {
    "roof": (ROOF, design_roof),
    "wall": (WALL, design_wall),
    "floor": (FLOOR, design_floor),
    "footing": (FOOTING, design_footing),
}


@dataclass(slots=True)
class Design:
    conditions: Conditions
    roof: SlabDesign
    wall: Reinforced
    floor: SlabDesign
    footing: FootingDesign


def design_members(sheet: Sheet, c: Conditions) -> Design:
    depths = sheet.section(
        DEPTHS, Text("Cover and effective depth", "Täckande betongskikt och effektiv höjd")
    )
    depths.say(
        Text(
            "The main bars lie outermost and the cross bars inside them. Each layer is calculated "
            "at its true depth, with the bars of chapter 3.",
            "Huvudarmeringen ligger ytterst och den andra riktningen innanför. Varje lager räknas "
            "med sin verkliga effektiva höjd, för stängerna i kapitel 3.",
        ),
        ec2("4.4.1"),
    )

    def begin(key: str) -> Sheet:
        label = MEMBERS[key][0]
        size = Text("{h} mm", "{h} mm", h=getattr(c.shelter, key).thickness_mm)
        depths.heading(label)
        sheet.at("forces").section(f"forces.{key}", label)
        return sheet.at("design").section(f"design.{key}", label).member(key, label, size)

    return Design(
        c,
        design_roof(begin("roof"), c),
        design_wall(begin("wall"), c),
        design_floor(begin("floor"), c),
        design_footing(begin("footing"), c),
    )
