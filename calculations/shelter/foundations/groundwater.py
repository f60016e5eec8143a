"""How high the water stands (5:13), and whether it lifts the box."""

from collections.abc import Mapping, Sequence

from calculations.analysis.loads import concrete_weight
from calculations.plan.walls import X
from calculations.rules import editions as rules
from calculations.rules.materials import WATER_WEIGHT_KN_M3
from calculations.sheet import Sheet, Text, Value, magnitude, total
from calculations.sheet.units import KN, KN_PER_M, KN_PER_M2, KN_PER_M3, ONE, M
from calculations.shelter.foundations.footing import FootingDesign
from calculations.shelter.inputs import SIDES, ShelterLoadCase
from calculations.shelter.layout.box import Box
from calculations.shelter.loads.cases import Applied

FLOTATION = Text("Flotation", "Upplyft")
_SOURCE = "EN 1997-1 2.4.7.4"
_FAVOURABLE = 0.9


def warn_of_high_water(
    sheet: Sheet, cases: Sequence[ShelterLoadCase], pressure: Value, floor: Value
) -> None:
    """The rule is on the mean level, and a load case gives the highest: so this is no check."""
    under_floor = KN_PER_M2.from_base(magnitude(pressure))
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
    sheet: Sheet, box: Box, applied: Applied, roof: Value, footings: Mapping[str, FootingDesign]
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
            "halva den gemensamma väggen hör till det andra skyddsrummet.",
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
        footing, own, loads = (
            footings[wall.key],
            sheet.within(wall.key),
            applied.on_wall(wall.sides[0]),
        )
        weight = (
            concrete * wall.thickness * box.height
            + submerged * footing.width * footing.bottom.face.thickness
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
