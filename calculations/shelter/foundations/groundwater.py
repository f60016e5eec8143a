"""How high the water stands (5:13), and whether it lifts the box."""

from collections.abc import Mapping

from calculations.analysis.combinations import concrete_weight
from calculations.rules import editions as rules
from calculations.rules.materials import WATER_WEIGHT_KN_M3
from calculations.sheet import Sheet, Text, Value, magnitude, total
from calculations.sheet.units import KN, KN_PER_M, KN_PER_M2, KN_PER_M3, ONE, M
from calculations.shelter.conditions import Conditions
from calculations.shelter.foundations.footing import FootingDesign

FLOTATION = Text("Flotation", "Upplyft")
_SOURCE = "EN 1997-1 2.4.7.4"
_FAVOURABLE = 0.9


def warn_of_high_water(sheet: Sheet, c: Conditions) -> None:
    """The rule is on the mean level, and a load case gives the highest: so this is no check."""
    under_floor = KN_PER_M2.from_base(magnitude(c.applied.water_under_floor))
    on_walls = sum(
        max(case.load_kpa or 0, case.bottom_kpa or 0)
        for case in c.shelter.load_cases
        if case.on == "wall_face" and case.action == "water"
    )
    level = max(
        under_floor / WATER_WEIGHT_KN_M3 - M.from_base(magnitude(c.box.floor)),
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


def check_flotation(sheet: Sheet, c: Conditions, footings: Mapping[str, FootingDesign]) -> None:
    box, applied, concrete = c.box, c.applied, concrete_weight(sheet)
    sheet.say(
        Text(
            "The water lifts the whole outer area. Only permanent load holds it down: of the "
            "building above, what the load cases give, on every wall. The footings lie under water, and half of "
            "a shared wall belongs to the other shelter.",
            "Vattnet lyfter hela den utvändiga arean. Bara permanent last håller emot: av den "
            "ovanliggande byggnaden det som lastfallen anger, på varje vägg. Sulorna ligger under vatten, och "
            "halva den gemensamma väggen hör till det andra skyddsrummet.",
        ),
        _SOURCE,
    )
    label = Text("Uplift", "Lyftkraft")
    uplift = applied.water_under_floor * box.outer_area
    uplift = sheet.line("uplift", "V_dst", uplift, KN, label, _SOURCE)
    slabs = (c.roof.characteristic.permanent + concrete * box.floor) * box.outer_area
    if applied.floor.permanent:
        slabs = slabs + applied.floor.permanent * box.width * box.length
    label = Text("Roof and floor, with their loads", "Tak och golv, med sina laster")
    weights = [sheet.line("slabs", "G_p", slabs, KN, label, _SOURCE)]
    if applied.wall_top.permanent:
        sheet.warn(
            Text(
                "Against flotation, the permanent load on top of the walls is counted on every "
                "wall, the gables too. Confirm that the building above rests on all of them.",
                "Mot upplyft räknas den permanenta lasten på väggarnas överkant på varje vägg, "
                "även gavlarna. Kontrollera att den ovanliggande byggnaden vilar på dem alla.",
            )
        )
    submerged = concrete - sheet.constant(WATER_WEIGHT_KN_M3, KN_PER_M3, "gamma_w")
    lengths = dict.fromkeys(("south", "north"), box.outer_length)
    lengths |= dict.fromkeys(("west", "east"), box.width)
    for number, bearer in enumerate(box.bearers, 1):
        footing, own = footings[bearer.key], sheet.within(bearer.key)
        weight = (
            concrete * bearer.thickness * box.height
            + submerged * footing.width * footing.bottom.face.thickness
            + applied.wall_top.permanent
            + applied.footing.permanent
        )
        label = Text(
            "{wall}, with footing and loads", "{wall}, med sula och laster", wall=bearer.label
        )
        weight = own.line("weight", f"g_{number}", weight, KN_PER_M, label, _SOURCE)
        sides = (each.side for each in box.plan.supports if each.member == bearer.key)
        length: Value = total(lengths.get(side, box.length) for side in sides)
        weights.append(weight * length / 2 if bearer.role == "shared" else weight * length)
    label = Text("Permanent weight", "Permanent tyngd")
    weight = sheet.line("weight", "G_k", total(weights), KN, label, _SOURCE)
    label = Text("Weight that may be counted", "Tyngd som får tillgodoräknas")
    counted = sheet.constant(_FAVOURABLE, ONE, "gamma_G,stb") * weight
    counted = sheet.line("resistance", "G_stb", counted, KN, label, _SOURCE)
    label = Text("The shelter does not float", "Skyddsrummet flyter inte upp")
    sheet.check("uplift", uplift, counted, label, _SOURCE)
