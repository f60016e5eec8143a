"""A building as a rigid body under the peak pressure: does it tip over?"""

from dataclasses import dataclass
from functools import partial

from calculations.blast import drawings
from calculations.blast.conclusion import FACADES, IS_REFLECTED, NOT_REFLECTED
from calculations.blast.inputs import BlastStability
from calculations.blast.pulse import AS_GIVEN, REFLECTED, write_reflected
from calculations.inputs.fields import enter
from calculations.rules.materials import CONCRETE_WEIGHT_KN_M3
from calculations.rules.sources import ec1
from calculations.sheet import (
    Result,
    Sheet,
    Text,
    TracedSheet,
    Value,
    floor,
    magnitude,
    smallest,
    sqrt,
)
from calculations.sheet.line import holds
from calculations.sheet.sheet import Entry
from calculations.sheet.units import KN, KN_PER_M2, KN_PER_M3, KNM, ONE, M

_BUILDING = Text("Building", "Byggnad")
_OVERTURNING = Text("Overturning", "Stjälpning")
_WEIGHT = Text("Weight of slabs and walls", "Tyngd av bjälklag och väggar")
_MOMENT = Text("Overturning moment", "Stjälpande moment")
_ECCENTRICITY = Text("Eccentricity of the resultant", "Resultantens excentricitet")
_ROUGH = Text(
    "This is a rough, early estimate: the building is taken as a rigid body, and the peak "
    "pressure as a lasting load.",
    "Detta är ett grovt, tidigt överslag: byggnaden ses som en stel kropp och topptrycket som en "
    "statisk last.",
)
_NOT_COVERED = (
    Text("The building's motion over time", "Byggnadens rörelse över tid"),
    Text("Sliding, and the ground's bearing capacity", "Glidning och grundens bärförmåga"),
    Text(
        "The strength of facades, slabs and stabilising walls",
        "Bärförmågan hos fasader, bjälklag och stabiliserande väggar",
    ),
    Text("Pressure on the roof and the far side", "Tryck på taket och baksidan"),
)


@dataclass(frozen=True, slots=True)
class _Plan:
    """All that is the same whatever the height."""

    width: Value
    depth: Value
    wall_length: Value
    thickness: Value
    unit_weight: Value
    pressure: Value


def calculate_blast_stability(building: BlastStability) -> Result:
    result = Result(Text("Building under air blast", "Byggnad belastad av luftstötvåg"))
    result.rules = [Text("Static equilibrium of a rigid body", "Statisk jämvikt för stel kropp")]
    size = "{b} × {l} × {h} m"
    sizes = {"b": building.width_m, "l": building.depth_m, "h": building.height_m}
    sheet = TracedSheet(result).member("building", _BUILDING, Text(size, size, **sizes))
    plan, height, slabs = _write_conditions(sheet, building)

    forces = sheet.at("forces").section("resultant", Text("Resultant", "Resultant"))
    forces.say(_ROUGH)
    weight, moment, eccentricity = _write_resultant(forces, plan, height, slabs)
    forces.summary(Text("resultant", "resultant"), [weight, moment, eccentricity])

    design = sheet.at("design").section("overturning", _OVERTURNING)
    limit = _write_limit(design, building, plan.depth)
    label = Text("Highest pressure that passes", "Högsta tryck som klaras")
    highest = design.line(
        "most_pressure", "p_max", plan.pressure * limit / eccentricity, KN_PER_M2, label, ""
    )
    advice = Text(
        "Make the building lower, deeper or heavier, or place it where the pressure on it is "
        "below {p} kPa.",
        "Gör byggnaden lägre, djupare eller tyngre, eller placera den där trycket mot den är "
        "under {p} kPa.",
        p=KN_PER_M2.from_base(magnitude(highest)),
    )
    passed = design.check("overturning", eccentricity, limit, _OVERTURNING, "", advice)
    body = drawings.Body(
        magnitude(plan.depth),
        magnitude(height),
        building.slabs,
        magnitude(plan.thickness),
        magnitude(plan.pressure),
        magnitude(weight),
        magnitude(eccentricity),
        magnitude(limit),
        passed=passed,
    )
    caption = Text(
        "The building, the resultant and its limit", "Byggnaden, resultanten och gränsen"
    )
    design.figure("building", caption, partial(drawings.building, body), live=True)
    design.summary(_OVERTURNING.lowered(), [eccentricity, limit, highest])

    most = None
    if building.storey_height_m is not None:
        storeys = sheet.at("design").section("storeys", Text("Most storeys", "Antal våningar"))
        most = _write_storeys(storeys, building, plan, limit)
    sheet.at("summary").section("advice", Text("Advice", "Råd för utformningen")).say(FACADES)
    for text in _NOT_COVERED:
        sheet.not_covered(text)
    result.conclusion = _conclusion(building, body, most)
    return result


def _write_conditions(sheet: Sheet, building: BlastStability) -> tuple[_Plan, Value, Value]:
    geometry = sheet.section("geometry", Text("Geometry", "Geometri"))
    width, depth, height, slabs, wall_length, thickness = (
        enter(geometry, building, name, "", name.removesuffix("_mm").removesuffix("_m"))
        for name in ("width_m", "depth_m", "height_m", "slabs", "wall_length_m", "thickness_mm")
    )
    loads = sheet.section("loads", Text("Loads", "Lastförutsättningar"))
    loads.say(REFLECTED if building.reflect else AS_GIVEN)
    pressure = enter(loads, building, "pressure_kpa", "", "pressure")
    if building.reflect:
        pressure = write_reflected(loads, pressure)
    label = Text("Weight of reinforced concrete", "Tunghet för armerad betong")
    unit_weight = loads.tabled(
        "unit_weight", "gamma", CONCRETE_WEIGHT_KN_M3, KN_PER_M3, label, ec1("1-1 tab. A.1")
    )
    return _Plan(width, depth, wall_length, thickness, unit_weight, pressure), height, slabs


def _write_resultant(
    sheet: Sheet, plan: _Plan, height: Value, slabs: Value
) -> tuple[Value, Value, Value]:
    area = slabs * plan.width * plan.depth + plan.wall_length * height
    weight = sheet.line("weight", "G", plan.unit_weight * plan.thickness * area, KN, _WEIGHT, "")
    moment = sheet.line("moment", "M", plan.pressure * plan.width * height**2 / 2, KNM, _MOMENT, "")
    return weight, moment, sheet.line("eccentricity", "e", moment / weight, M, _ECCENTRICITY, "")


def _write_limit(sheet: Sheet, building: BlastStability, depth: Value) -> Value:
    label = Text("Allowed eccentricity", "Tillåten excentricitet")
    if building.max_eccentricity_m is None:
        return sheet.line("max_eccentricity", "e_max", depth / 3, M, label, "")
    if building.max_eccentricity_m <= building.depth_m / 2:
        return enter(sheet, building, "max_eccentricity_m", "", "max_eccentricity")
    sheet.warn(
        Text(
            "The given largest eccentricity lies outside the building. Half the depth is used, "
            "where it tips over.",
            "Angiven största excentricitet ligger utanför byggnaden. Halva djupet används, där "
            "den stjälper.",
        )
    )
    given = enter(sheet, building, "max_eccentricity_m", "", "given_eccentricity", "e_0")
    return sheet.line("max_eccentricity", "e_max", smallest(given, depth / 2), M, label, "")


def _write_storeys(sheet: Sheet, building: BlastStability, plan: _Plan, limit: Value) -> int:
    sheet.say(
        Text(
            "With the same plan, n storeys have n + 1 slabs. The moment grows with n² and the "
            "weight with n, so the limit is the root of a quadratic.",
            "Med samma plan har n våningar n + 1 bjälklag. Momentet växer med n² och tyngden med "
            "n, så gränsen är roten till en andragradsekvation.",
        )
    )
    h = enter(sheet, building, "storey_height_m", "", "storey_height")
    per_area = plan.unit_weight * plan.thickness
    label = Text("Weight of one slab", "Tyngd av ett bjälklag")
    slab = sheet.line("slab_weight", "G_0", per_area * plan.width * plan.depth, KN, label, "")
    label = Text("Weight that a storey adds", "Tyngd som en våning tillför")
    storey = sheet.line(
        "storey_weight", "G_1", slab + per_area * plan.wall_length * h, KN, label, ""
    )
    label = Text("Moment on one storey", "Moment på en våning")
    moment = sheet.line(
        "storey_moment", "M_1", plan.pressure * plan.width * h**2 / 2, KNM, label, ""
    )
    root = limit * storey / (2 * moment) * (1 + sqrt(1 + 4 * moment * slab / (limit * storey**2)))
    label = Text("Storeys at the limit", "Antal våningar vid gränsen")
    at_limit = sheet.factor("storeys_at_limit", "n_lim", root, label, "")
    label = Text("Most storeys that pass", "Största antal våningar som klarar lasten")
    most = round(magnitude(sheet.factor("most_storeys", "n_max", floor(at_limit), label, "")))
    sheet.table(
        Text("Summary: storeys", "Sammanfattning antal våningar"),
        [
            Text("Storeys", "Våningar"),
            Text("Height", "Höjd"),
            Text("Weight", "Tyngd"),
            Text("Moment", "Moment"),
            Text("Eccentricity", "Excentricitet"),
            Text("Within the limit", "Inom gränsen"),
        ],
        [_storeys_row(sheet, plan, h, limit, n) for n in range(max(most - 2, 1), most + 2)],
        ends_section=True,
    )
    counted = round(building.height_m / M.from_base(magnitude(h))) + 1
    if building.slabs != counted:
        sheet.warn(
            Text(
                "The most storeys assume one slab more than there are storeys: {n} at this "
                "height, where {given} are given.",
                "Största antal våningar förutsätter ett bjälklag mer än antalet våningar: {n} vid "
                "denna höjd, där {given} anges.",
                n=counted,
                given=building.slabs,
            )
        )
    return most


def _storeys_row(sheet: Sheet, plan: _Plan, h: Value, limit: Value, count: int) -> list[Entry]:
    sheet = sheet.unlisted().under(f"building.storeys{count}")
    n = sheet.constant(count, ONE, "n")
    height = sheet.line("height", "H", n * h, M, Text("Height", "Höjd"), "")
    weight, moment, eccentricity = _write_resultant(sheet, plan, height, n + 1)
    within = holds(magnitude(eccentricity), magnitude(limit))
    return [
        n,
        height,
        weight,
        moment,
        eccentricity,
        Text("Yes", "Ja") if within else Text("No", "Nej"),
    ]


def _conclusion(building: BlastStability, body: drawings.Body, most: int | None) -> Text:
    if body.passed:
        verdict = Text("is heavy enough not to tip over", "är tung nog för att inte stjälpa")
    elif body.eccentricity < body.depth / 2:
        verdict = Text(
            "has too little margin against tipping", "har för liten marginal mot stjälpning"
        )
    else:
        verdict = Text("may tip over", "kan stjälpa")
    sentences = [
        Text(
            "A concrete building {h} m high and {l} m deep {verdict} under a blast of {p} kPa.",
            "En betongbyggnad som är {h} m hög och {l} m djup {verdict} vid en explosion med "
            "trycket {p} kPa.",
            h=building.height_m,
            l=building.depth_m,
            verdict=verdict,
            p=KN_PER_M2.from_base(body.pressure),
        )
    ]
    if most == 0:
        sentences.append(Text("Not even one storey passes.", "Inte ens en våning klarar lasten."))
    elif most is not None:
        storeys = Text("one storey", "en våning")
        if most > 1:
            storeys = Text("{n} storeys", "{n} våningar", n=most)
        sentences.append(
            Text("This plan allows at most {n}.", "Denna plan medger högst {n}.", n=storeys)
        )
    sentences += [IS_REFLECTED if building.reflect else NOT_REFLECTED, _ROUGH]
    return Text.joined(sentences, " ")
