"""Earth and water on the walls and under the floor, from the levels of ground and groundwater."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from calculations.analysis.bands import Band
from calculations.analysis.loads import Loads, Variable
from calculations.analysis.one_way import Pressure
from calculations.inputs.fields import enter, specs
from calculations.rules.codes import Code
from calculations.rules.materials import WATER_WEIGHT_KN_M3
from calculations.sheet import Sheet, Text, Value, largest, magnitude, smallest
from calculations.sheet.sheet import Entry
from calculations.sheet.units import DEGREE, KN_PER_M2, KN_PER_M3, KNM_PER_M, MM, ONE
from calculations.shelter.inputs import OUTER_WALLS, Ground, ShelterLoadCase
from calculations.shelter.inputs.ground import SOIL_DEFAULTS
from calculations.shelter.inputs.surroundings import Surroundings, level_field
from calculations.shelter.layout.box import Box
from calculations.shelter.loads.cases import Applied, LowerFace, OnWall

AT_REST, _WATER = "EN 1997-1 9.5.2", "EN 1997-1 9.6"
_SURCHARGE = "C"  # its category of imposed load
_TITLE = Text("Earth and water", "Jord och vatten")
_EARTH = Text("Earth pressure", "Jordtryck")
_WATER_PRESSURE = Text("Water pressure", "Vattentryck")
_MODEL = Text(
    "The fill presses at rest, from each side's ground level. Water at its highest level lightens "
    "the soil below it, and stands no higher than that side's ground. The pressures are "
    "characteristic, at the floor's top, and add to the load cases. The moment is that of the "
    "pinned wall under both. Its load is taken in parts: the soil as if dry, up to the ground, "
    "and what the water adds, up to its level.",
    "Fyllningen ger vilojordtryck från varje sidas marknivå. Vatten på högsta nivå minskar jordens "
    "tunghet under sig, och står inte högre än den sidans mark. Trycken är karakteristiska, vid "
    "golvets överkant, och läggs till lastfallen. Momentet gäller den ledade väggen under båda. "
    "Lasten delas upp i jorden som om den vore torr, upp till marken, och vattnets tillskott, upp "
    "till dess nivå.",
)


@dataclass(slots=True)
class Soil:
    weight: Value
    at_rest: Value
    surcharge: Value

    def surcharge_pressure(self, code: Code) -> Variable:
        return Variable(_SURCHARGE, code.imposed_psi[_SURCHARGE], self.at_rest * self.surcharge)


def write_site_loads(
    sheet: Sheet, ground: Ground, around: Surroundings | None, box: Box, code: Code, cases: Applied
) -> Applied:
    """Gives the load cases with these loads added."""
    has_water = getattr(ground, ground.water_field) is not None
    filled = [it for it in box.wall_types if it.ground_level]
    if not (has_water or filled):
        return cases
    sheet = sheet.section("loads.site", _TITLE).under("ground")
    water, applied = None, cases
    if has_water:
        water = enter(sheet, ground, ground.water_field, "ground", "water_level", "z_w")
        label = Text("Water pressure under the floor", "Vattentryck under golvet")
        lift = _water_weight(sheet) * largest(0, water + box.floor)
        lift = sheet.under("floor").line("q_water", "u", lift, KN_PER_M2, label, _WATER)
        applied = replace(cases, water_under_floor=cases.water_under_floor + lift, has_level=True)
    if around is None or not filled:
        return applied
    sheet.say(_MODEL, AT_REST)
    soil, earth = write_soil(sheet, ground), {}
    rows: list[list[Entry]] = []
    written = set()
    for side in (side for side in OUTER_WALLS if any(side in it.sides for it in filled)):
        # Sides that are alike share a wall type, which is designed from the first one's lines.
        (alike,) = (it.sides for it in filled if side in it.sides)
        level = around.ground_level(side)
        own = sheet.under(side).unlisted() if level in written else sheet.under(side)
        written.add(level)
        label = Text("{side}: ground level", "{side}: marknivå", side=OUTER_WALLS[side])
        fields = [level_field(it) for it in alike if it != side]
        z = own.by(*fields).given("ground_level", "z_g", level, MM, label, level_field(side))
        earth[side], values = _write_side(own, soil, z, water, box.height, code)
        rows.append([OUTER_WALLS[side], z, *values])
    head = [Text("Wall", "Vägg"), Text("Ground level", "Marknivå"), _EARTH, _WATER_PRESSURE]
    title = Text("Summary: earth and water", "Sammanfattning jord och vatten")
    sheet.table(title, [*head, Text("Moment", "Moment")], rows, ends_section=True)
    return replace(applied, earth=earth)


def _water_weight(sheet: Sheet) -> Value:
    return sheet.constant(WATER_WEIGHT_KN_M3, KN_PER_M3, "gamma_w")


def write_soil(sheet: Sheet, ground: Ground) -> Soil:
    def given(name: str, key: str) -> Value:
        if getattr(ground, name) is not None:
            return enter(sheet, ground, name, "ground", key)
        spec, usual = specs(Ground)[name], SOIL_DEFAULTS[name]
        label = spec.ask.label.with_ending(Text(", assumed", ", antagen"))
        return sheet.tabled(key, spec.ask.symbol, usual, spec.unit, label, "") if usual else 0.0

    weight, angle = given("unit_weight_kn_m3", "weight"), given("friction_angle_deg", "angle")
    sine = math.sin(math.radians(DEGREE.from_base(magnitude(angle))))
    label = Text("Sine of the friction angle", "Sinus för friktionsvinkeln")
    sine_line = sheet.solved("sine", "s_phi", sine, ONE, label, AT_REST, [angle])
    label = Text("Coefficient of earth pressure at rest", "Vilojordtryckskoefficient")
    at_rest = sheet.factor("k0", "K_0", 1 - sine_line, label, AT_REST)
    return Soil(weight, at_rest, given("surcharge_kpa", "surcharge"))


def _write_side(
    sheet: Sheet, soil: Soil, ground: Value, water: Value | None, height: Value, code: Code
) -> tuple[OnWall, list[Value]]:
    """The loads on its face. And the two pressures at the floor, with their moment."""
    weight = _water_weight(sheet)
    is_wet = water is not None and magnitude(water) > 0
    head: Value = 0.0
    if water is not None and is_wet:
        head = smallest(water, ground) if water > ground else water
    stress = soil.weight * ground + (soil.surcharge or 0.0)
    stress = stress - weight * head if is_wet else stress
    label = Text("Effective earth pressure", "Effektivt jordtryck")
    if soil.surcharge:
        label = label.with_ending(Text(", with the surcharge", ", med last på markytan"))
    earth = sheet.line("p_earth", "p_j", soil.at_rest * stress, KN_PER_M2, label, AT_REST)
    wet = (sheet if is_wet else sheet.unlisted()).line(
        "p_water", "p_w", weight * head if is_wet else 0.0, KN_PER_M2, _WATER_PRESSURE, _WATER
    )

    def wedge(gradient: Value, level: Value) -> Band:
        top = gradient * (level - height) if level > height else 0.0
        return Band(top, gradient * level, min(height, level))

    # The soil as if it were dry, and what the water adds to that
    permanent = [wedge(soil.at_rest * soil.weight, ground)]
    if is_wet:
        permanent.append(wedge((1 - soil.at_rest) * weight, head))
    faces = [LowerFace(Loads(it.top), Loads(it.bottom), it.height) for it in permanent]
    bands = list(permanent)
    if soil.surcharge:
        imposed = (soil.surcharge_pressure(code),)
        even, dry = imposed[0].value, permanent[0]
        bands[0] = Band(dry.top + even, dry.bottom + even, dry.height)
        faces[0] = LowerFace(Loads(dry.top, imposed), Loads(dry.bottom, imposed), dry.height)
    moment = _write_moment(sheet, bands, height)
    on_wall = OnWall(Loads(), Loads(), Loads(), Loads())
    for face in faces:
        if magnitude(face.height) == magnitude(height):
            on_wall += OnWall(face.top, face.bottom, Loads(), Loads())
        else:
            on_wall += OnWall(Loads(), Loads(), Loads(), Loads(), (face,))
    return on_wall, [earth, wet, moment]


def _write_moment(sheet: Sheet, bands: Sequence[Band], height: Value) -> Value:
    if not sheet.is_traced:  # nothing is designed from it
        return 0.0
    pressure = Pressure(0.0, 0.0, tuple(bands)).write(sheet, "site", "k", _TITLE, AT_REST)
    moment, _ = pressure.write_forces(sheet, "earth", height)
    label = Text("Largest moment of earth and water", "Största moment av jord och vatten")
    return sheet.line("m_earth", "M_k", moment, KNM_PER_M, label, AT_REST)


def warn_of_site(
    sheet: Sheet,
    ground: Ground,
    around: Surroundings | None,
    cases: Sequence[ShelterLoadCase],
    box: Box,
) -> None:
    level = getattr(ground, ground.water_field)
    if around is None and level is not None and level > 0:
        sheet.warn(
            Text(
                "The groundwater stands above the floor, but without the surroundings it presses "
                "on the floor only. Give each wall's ground level, or its earth and water as load "
                "cases.",
                "Grundvattnet står över golvet, men utan omgivningen trycker det bara mot golvet. "
                "Ange marknivån vid varje vägg, eller dess jord- och vattentryck som lastfall.",
            )
        )
    if around is None and any(getattr(ground, name) for name in SOIL_DEFAULTS):
        sheet.warn(
            Text(
                "The fill is described, but without the surroundings it does not press on the "
                "shelter's walls. Give each wall's ground level, or its earth as a load case.",
                "Fyllningen är angiven, men utan omgivningen trycker den inte mot skyddsrummets "
                "väggar. Ange marknivån vid varje vägg, eller dess jordtryck som lastfall.",
            )
        )
    filled = {side for it in box.wall_types if it.ground_level for side in it.sides}
    for number, case in enumerate(cases, 1):
        is_on_fill = case.on == "wall_face" and bool(filled & {case.side} if case.side else filled)
        is_under = case.on == "floor" and case.action == "water" and level is not None
        if is_under or (is_on_fill and case.action in ("permanent", "water")):
            sheet.warn(
                Text(
                    "Load case {n} is added to the earth and water that follow from the ground "
                    "and groundwater levels. If it is the same load, remove it, or it counts twice.",
                    "Lastfall {n} läggs till det jord- och vattentryck som följer av mark- och "
                    "grundvattennivåerna. Är det samma last, ta bort det, annars räknas den dubbelt.",
                    n=number,
                )
            )
    if around is None:
        return
    for wall in box.wall_types:
        if wall.role == "shared" and around.ground_level(wall.sides[0]) > 0:
            sheet.warn(
                Text(
                    "{wall} has another shelter outside it, so its ground level is not used.",
                    "{wall} har ett annat skyddsrum utanför sig, så dess marknivå används inte.",
                    wall=wall.label,
                )
            )
    if any(around.ground_level(side) > magnitude(box.height + box.roof) for side in filled):
        sheet.warn(
            Text(
                "The ground lies above the roof's top. Soil on the roof is not added by itself: "
                "give it as a load case.",
                "Marken ligger över takets överkant. Jord på taket läggs inte till automatiskt: "
                "ange den som ett lastfall.",
            )
        )
