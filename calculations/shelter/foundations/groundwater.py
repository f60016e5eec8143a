"""How high the water stands (5:13), and whether it lifts the box."""

from collections.abc import Iterator, Mapping, Sequence

from calculations.analysis.loads import concrete_weight
from calculations.inputs.editing import Changes, as_data
from calculations.inputs.fields import enter
from calculations.plan.shapes import Rect, X, free_length
from calculations.rules import editions as rules
from calculations.rules.materials import WATER_WEIGHT_KN_M3
from calculations.sheet import Sheet, Text, Value, magnitude, total
from calculations.sheet.units import KN, KN_PER_M, KN_PER_M3, M2, MM, ONE, M
from calculations.shelter.foundations.footing import FootingDesign
from calculations.shelter.inputs import OUTER_WALLS, Ground, ShelterLoadCase
from calculations.shelter.inputs.surroundings import Surroundings, level_field
from calculations.shelter.layout.box import Box
from calculations.shelter.layout.wall_types import WallType
from calculations.shelter.loads.cases import Applied

GROUNDWATER = Text("Groundwater", "Grundvatten")
FLOTATION = Text("Flotation", "Upplyft")
_SOURCE = "EN 1997-1 2.4.7.4"
FAVOURABLE = 0.9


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
        levels |= {level_field(it): z for it in OUTER_WALLS if (z := around.ground_level(it)) > 0}
    return {field: as_data(round(float(level - rise), 6)) for field, level in levels.items()}


def warn_of_high_water(sheet: Sheet, cases: Sequence[ShelterLoadCase], floor: Value) -> None:
    """The rule is on the mean level, and a load case gives the highest: so this is no check."""
    under_floor = sum(it.load_kpa or 0 for it in cases if (it.on, it.action) == ("floor", "water"))
    water = [case for case in cases if case.on == "wall_face" and case.action == "water"]
    on_walls = max(
        sum(max(it.load_kpa or 0, it.bottom_kpa or 0) for it in water if it.side in (None, side))
        for side in OUTER_WALLS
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
    piles: Value = 0.0,
) -> None:
    """`roof` is its permanent load, and `piles` their resistance in tension, all together."""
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
        slabs = slabs + applied.floor.permanent * box.inner_area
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
        length = _write_length(own, box, wall, number)
        weights.append(weight * length / 2 if wall.role == "shared" else weight * length)
    weights += _write_frame(sheet, box, applied)
    label = Text("Permanent weight", "Permanent tyngd")
    weight = sheet.line("weight", "G_k", total(weights), KN, label, _SOURCE)
    label = Text("Weight that may be counted", "Tyngd som får tillgodoräknas")
    counted = sheet.constant(FAVOURABLE, ONE, "gamma_G,stb") * weight
    counted = sheet.line("resistance", "G_stb", counted, KN, label, _SOURCE)
    if piles:
        label = Text("With the piles' resistance in tension", "Med pålarnas bärförmåga för drag")
        counted = sheet.line("with_piles", "R_stb", counted + piles, KN, label, _SOURCE)
    label = Text("The shelter does not float", "Skyddsrummet flyter inte upp")
    sheet.check("uplift", uplift, counted, label, _SOURCE)


def _write_length(sheet: Sheet, box: Box, wall: WallType, number: int) -> Value:
    """Of the walls of one type, with each corner and crossing once."""
    plan, walls = box.plan, box.plan.of_member(wall.key)
    if plan.panels:  # the corners belong to the long outer walls
        return total(
            box.outer_length if it.axis == X and not it.is_inner else it.length for it in walls
        )
    length = sum(Rect(*it.centre_line).size(it.axis) for it in walls)
    if wall.role == "inner":
        (own,) = walls
        crossed = (it for it in plan.meeting(own) if it.is_inner and it not in plan.at_ends(own))
        through = (it for it in crossed if own not in plan.at_ends(it))
        length = magnitude(own.length) - sum(magnitude(it.thickness) / 2 for it in through)
    label = Text("Its length, with each corner once", "Dess längd, med varje hörn en gång")
    return sheet.solved(
        "length", f"l_w{number}", length, M, label, _SOURCE, [it.length for it in walls]
    )


def _write_frame(sheet: Sheet, box: Box, applied: Applied) -> Iterator[Value]:
    """Concrete columns, beams, and what stands on the roof. The pads are not counted."""
    plan, concrete = box.plan, concrete_weight(sheet)
    columns = [it for it in plan.columns if not it.is_mountable]
    if columns:
        label, sizes = (
            Text("Area of the concrete columns", "Betongpelarnas area"),
            [size for it in columns for size in (it.width, it.depth)],
        )
        area = sheet.solved(
            "column_area",
            "A_p",
            sum(it.footprint.area for it in columns),
            M2,
            label,
            _SOURCE,
            sizes,
        )
        label = Text("The columns, without their pads", "Pelarna, utan grundplattor")
        yield sheet.line("columns", "G_pel", concrete * area * box.height, KN, label, _SOURCE)
    supports = [it.footprint for it in plan.walls] + [it.footprint for it in columns]
    for number, beam in enumerate(plan.beams, 1):
        own, line = sheet.within(beam.key), Rect(*beam.centre_line)
        crossing = [it.footprint for it in plan.beams if it.axis != beam.axis]
        clear = free_length(line, beam.axis, [*supports, *crossing])
        label = Text(
            "{beam}, clear of all that it meets",
            "{beam}, fritt från allt den möter",
            beam=beam.label,
        )
        length = own.solved("length", f"l_b{number}", clear, M, label, _SOURCE, [beam.width])
        label = Text("{beam}, below the roof", "{beam}, under taket", beam=beam.label)
        weight = concrete * beam.width * (beam.height - box.roof) * length
        yield own.line("weight", f"G_b{number}", weight, KN, label, _SOURCE)
    if placed := [it.whole.permanent for it in applied.placed if it.loads.permanent]:
        label = Text("Permanent line and point loads", "Permanenta linje- och punktlaster")
        yield sheet.line("placed", "G_l", total(placed), KN, label, _SOURCE)
