"""A wall's size, axial force, effective length and eccentricities."""

from dataclasses import dataclass

from calculations.analysis.combinations import class_factor, ultimate
from calculations.analysis.loads import Loads, concrete_weight
from calculations.building.basis import code_of
from calculations.building.loads import write_loads
from calculations.building.wall.inputs import BRACING, Wall
from calculations.concrete.compression import write_slenderness
from calculations.eurocode import compression, walls
from calculations.inputs.fields import enter, specs
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, magnitude
from calculations.sheet.units import KN_PER_M, MM, ONE, M


@dataclass(slots=True)
class Forces(Traced):
    height: Value
    width: Value | None
    thickness: Value
    axial: Value
    loads: Loads | None  # at the foot; None where only the design force is given
    length: Value  # effective
    slenderness: Value
    larger: Value  # the end eccentricities, with the imperfection
    smaller: Value


def write_forces(sheet: Sheet, wall: Wall) -> Forces:
    """`sheet` is the wall's, in chapter 1."""
    geometry = sheet.section("geometry", Text("Geometry", "Geometri"))
    geometry.say(
        Text(
            "The wall is calculated for a metre of its length, pinned at top and bottom in a braced "
            "building. It is held on {n} edges.",
            "Väggen räknas för en meter av sin längd, ledad upptill och nedtill i en stabiliserad "
            "byggnad. Den är stagad längs {n} kanter.",
            n=wall.held_edges,
        ),
        ec2("12.6.5.1"),
    )
    height = enter(geometry, wall, "height_mm", "", "height")
    width = enter(geometry, wall, "length_mm", "", "length") if wall.length_mm else None
    thickness = enter(geometry.by("reinforced"), wall, "thickness_mm", "", "thickness")

    section = sheet.section("loads", Text("Loads", "Lastförutsättningar"))
    axial, loads = _write_axial(section, wall, height, thickness)
    top = enter(section, wall, "e_top_mm", "", "e_top")
    bottom = enter(section, wall, "e_bottom_mm", "", "e_bottom")
    section.summary(Text("loads", "laster"), [axial, top, bottom])

    section = sheet.at("forces").section("forces.length", Text("Slenderness", "Slankhet"))
    factor = _write_length_factor(
        section.by("held_edges"), wall.held_edges, height, width or height
    )
    label = Text("Effective length", "Knäcklängd")
    length = section.line(
        "l0", "l_0", walls.effective_length(factor, height), M, label, ec2("(12.9)")
    )
    slenderness = write_slenderness(section, length, thickness)

    section = sheet.at("forces").section("forces.first", Text("First order", "Första ordningen"))
    larger, smaller = _write_eccentricities(section, height, length, top, bottom)
    return Forces(height, width, thickness, axial, loads, length, slenderness, larger, smaller)


def _write_axial(
    sheet: Sheet, wall: Wall, height: Value, thickness: Value
) -> tuple[Value, Loads | None]:
    if wall.n_ed_kn_m is not None:
        if wall.n_ed_kn_m < magnitude(concrete_weight(sheet) * thickness * height):
            sheet.warn(
                Text(
                    "The design force is less than the wall's own weight, which it must include.",
                    "Den dimensionerande kraften är mindre än väggens egentyngd, som ska ingå.",
                )
            )
        return enter(sheet, wall, "n_ed_kn_m", "", "n_ed"), None
    sheet.say(
        Text(
            "The force at the foot, with the wall's whole weight, is taken over the full height.",
            "Kraften i underkant, med väggens hela egentyngd, räknas över hela höjden.",
        )
    )
    code, weight = code_of(wall), concrete_weight(sheet) * thickness * height
    loads = write_loads(sheet, code, wall.load_cases, weight, KN_PER_M)
    factor, label = class_factor(sheet, code, wall.safety_class), specs(Wall)["n_ed_kn_m"].ask.label
    return ultimate(sheet, "n_ed", "N_Ed", KN_PER_M, code, factor, loads, label), loads


def added_weight(wall: Wall, thickness: float) -> float:
    """What so much more thickness adds to the design force, at most."""
    plain, code = Sheet(), code_of(wall)
    weight = Loads(concrete_weight(plain) * thickness * wall.height_mm)
    factor = class_factor(plain, code, wall.safety_class)
    return magnitude(ultimate(plain, "", "", KN_PER_M, code, factor, weight))


def _write_length_factor(sheet: Sheet, held_edges: int, height: Value, width: Value) -> Value:
    label, source = Text("Factor on the height", "Knäcklängdsfaktor"), ec2("tab. 12.1")
    if held_edges == 2:
        return sheet.tabled("k0", "k_0", 1, ONE, label, source)
    sheet.say(BRACING)
    sheet.warn(BRACING)
    if held_edges == 3:
        factor = walls.length_factor_on_three_edges(height, width)
    else:
        factor = walls.length_factor_on_four_edges(height, width)
    return sheet.factor("k0", "k_0", factor, label, source)


def _write_eccentricities(
    sheet: Sheet, height: Value, length: Value, top: Value, bottom: Value
) -> tuple[Value, Value]:
    sheet.say(
        Text(
            "The imperfection is added at both ends, in the direction of the larger eccentricity.",
            "Imperfektionen läggs till i båda ändar, åt samma håll som den större excentriciteten.",
        ),
        ec2("5.2(7)"),
    )
    alpha_h = sheet.factor(
        "alpha_h",
        "alpha_h",
        compression.height_reduction(height),
        Text("Reduction for height", "Reduktion för höjd"),
        ec2("(5.1)"),
    )
    label = Text("Imperfection", "Imperfektion")
    imperfection = compression.imperfection(alpha_h, length)
    imperfection = sheet.line("e_i", "e_i", imperfection, MM, label, ec2("(5.2)"))
    first, second = (
        (top, bottom) if abs(magnitude(top)) >= abs(magnitude(bottom)) else (bottom, top)
    )
    ends = [imperfection + end if first >= 0 else imperfection - end for end in (first, second)]
    labels = (
        Text("Larger end eccentricity", "Större ändexcentricitet"),
        Text("Smaller end eccentricity", "Mindre ändexcentricitet"),
    )
    return (
        sheet.line("e_02", "e_02", ends[0], MM, labels[0], ec2("5.8.8.2")),
        sheet.line("e_01", "e_01", ends[1], MM, labels[1], ec2("5.8.8.2")),
    )
