"""How high the water stands (5:13), and whether it lifts the box."""

from collections.abc import Mapping, Sequence

from calculations.analysis.loads import concrete_weight
from calculations.inputs.editing import Changes, as_data
from calculations.inputs.fields import enter
from calculations.plan.walls import X
from calculations.rules import editions as rules
from calculations.rules.materials import WATER_WEIGHT_KN_M3
from calculations.sheet import Sheet, Text, Value, magnitude, total
from calculations.sheet.units import KN, KN_PER_M, KN_PER_M3, MM, ONE, M
from calculations.shelter.foundations.footing import FootingDesign
from calculations.shelter.inputs import SIDES, Ground, ShelterLoadCase
from calculations.shelter.inputs.surroundings import Surroundings, level_field
from calculations.shelter.layout.box import Box
from calculations.shelter.loads.cases import Applied

GROUNDWATER = Text("Groundwater", "Grundvatten")
FLOTATION = Text("Flotation", "Upplyft")
_SOURCE = "EN 1997-1 2.4.7.4"
_FAVOURABLE = 0.9


def check_groundwater(sheet: Sheet, ground: Ground, clause: str) -> None:
    name = "groundwater_mm"
    if ground.groundwater_mm is None:
        name = "highest_groundwater_mm"
        sheet.say(
            Text(
                "No mean level is given, so the highest stands for it.",
                "Ingen medelnivå är angiven, så den högsta nivån används.",
            )
        )
    level = enter(sheet, ground, name, "ground", "level")
    label = Text("Mean groundwater level above the floor", "Grundvattnets medelnivå över golvet")
    advice = Text(
        "Raise the floor, or lower the water by drains that need no pump.",
        "Höj golvet, eller sänk vattnet med dränering som har självfall.",
    )
    limit = sheet.constant(rules.HIGHEST_GROUNDWATER, MM)
    sheet.at_most("level", level, limit, label, clause, advice)


def raised_floor(ground: Ground, around: Surroundings | None) -> Changes:
    """The shelter lifted until the water is low enough. Every level falls as much."""
    levels = {
        f"ground.{name}": level
        for name in ("groundwater_mm", "highest_groundwater_mm")
        if (level := getattr(ground, name)) is not None
    }
    rise = min(levels.values()) - rules.HIGHEST_GROUNDWATER
    if around:
        levels |= {level_field(it): z for it in SIDES if (z := around.ground_level(it)) > 0}
    return {field: as_data(round(float(level - rise), 6)) for field, level in levels.items()}


def warn_of_high_water(sheet: Sheet, cases: Sequence[ShelterLoadCase], floor: Value) -> None:
    """The rule is on the mean level, and a load case gives the highest: so this is no check."""
    under_floor = sum(it.load_kpa or 0 for it in cases if (it.on, it.action) == ("floor", "water"))
    water = [case for case in cases if case.on == "wall_face" and case.action == "water"]
    on_walls = max(
        sum(max(it.load_kpa or 0, it.bottom_kpa or 0) for it in water if it.side in (None, side))
        for side in SIDES
    )
    level = max(
        under_floor / WATER_WEIGHT_KN_M3 - M.from_base(magnitude(floor)),
        on_walls / WATER_WEIGHT_KN_M3,
    )
    if round(level, 9) > M.from_base(rules.HIGHEST_GROUNDWATER):
        sheet.warn(
            Text(
                "The water pressure means groundwater {z} m above the floor. SR 15 (5:13) allows "
                "a mean level of at most 1.0 m above it.",
                "Vattentrycket motsvarar grundvatten {z} m över golvet. SR 15 (5:13) tillåter en "
                "medelnivå på högst 1,0 m över golvet.",
                z=level,
            )
        )


def check_flotation(
    sheet: Sheet,
    box: Box,
    applied: Applied,
    roof: Value,
    footings: Mapping[str, FootingDesign],
    ground: Ground,
) -> None:
    """`roof` is its permanent load."""
    concrete = concrete_weight(sheet)
    sheet.say(
        Text(
            "The water lifts the whole outer area. Only permanent load holds it down: of the "
            "building above, what the load cases give. The footings lie under water, and half of "
            "a shared wall belongs to the other shelter.",
            "Vattnet lyfter hela den utvändiga arean. Bara permanent last håller emot: av den "
            "ovanliggande byggnaden det som lastfallen anger. Sulorna ligger under vatten, och "
            "en gemensam vägg hör till hälften till det andra skyddsrummet.",
        ),
        _SOURCE,
    )
    label = Text("Uplift", "Lyftkraft")
    uplift = applied.water_under_floor * box.outer_area
    uplift = sheet.line("uplift", "V_dst", uplift, KN, label, _SOURCE)
    slabs = (roof + concrete * box.floor) * box.outer_area
    if applied.floor.permanent:
        slabs = slabs + applied.floor.permanent * box.width * box.length
    label = Text("Roof and floor, with their loads", "Tak och golv, med sina laster")
    weights = [sheet.line("slabs", "G_p", slabs, KN, label, _SOURCE)]
    if ground.counted_above_kpa is not None:
        above = enter(sheet, ground, "counted_above_kpa", "ground", "counted_above")
        label = Text(
            "The building above, besides the load cases", "Ovanliggande byggnad, utöver lastfallen"
        )
        weights.append(sheet.line("above", "G_b", above * box.outer_area, KN, label, _SOURCE))
    if applied.on_every_wall.top.permanent:
        sheet.warn(
            Text(
                "Against flotation, the permanent load on top of the walls is counted on every "
                "wall, the gables too. Confirm that the building above rests on all of them.",
                "Mot upplyft räknas den permanenta lasten på väggarnas överkant på varje vägg, "
                "även gavlarna. Kontrollera att den ovanliggande byggnaden vilar på dem alla.",
            )
        )
    submerged = concrete - sheet.constant(WATER_WEIGHT_KN_M3, KN_PER_M3, "gamma_w")
    for number, wall in enumerate(box.wall_types, 1):
        footing, own = footings.get(wall.key), sheet.within(wall.key)
        loads = applied.on_wall(wall.sides[0])
        weight = (
            concrete * wall.thickness * box.height
            + (submerged * footing.width * footing.bottom.face.thickness if footing else 0.0)
            + loads.top.permanent
            + loads.footing.permanent
        )
        label = Text(
            "{wall}, with footing and loads", "{wall}, med sula och laster", wall=wall.label
        )
        weight = own.line("weight", f"g_{number}", weight, KN_PER_M, label, _SOURCE)
        length = total(  # the corners belong to the long outer walls
            box.outer_length if each.axis == X and not each.is_inner else each.length
            for each in box.plan.of_member(wall.key)
        )
        weights.append(weight * length / 2 if wall.role == "shared" else weight * length)
    label = Text("Permanent weight", "Permanent tyngd")
    weight = sheet.line("weight", "G_k", total(weights), KN, label, _SOURCE)
    label = Text("Weight that may be counted", "Tyngd som får tillgodoräknas")
    counted = sheet.constant(_FAVOURABLE, ONE, "gamma_G,stb") * weight
    counted = sheet.line("resistance", "G_stb", counted, KN, label, _SOURCE)
    label = Text("The shelter does not float", "Skyddsrummet flyter inte upp")
    sheet.check("uplift", uplift, counted, label, _SOURCE)
