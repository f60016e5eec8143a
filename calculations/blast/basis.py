"""What is given of a wall: its span, its materials and its section."""

from dataclasses import dataclass

from calculations.blast.inputs import DEPTH, STEEL, BlastWall, Method
from calculations.concrete.materials import Properties, Strengths
from calculations.eurocode.bending import yield_limit
from calculations.inputs.fields import enter, specs
from calculations.rules.materials import CONCRETE, E_S
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, number_in, with_unit
from calculations.sheet.units import GPA, MM, MM2_PER_M, MPA, ONE, PERCENT

GAMMA_C = 1.2
_FIELDS = specs(BlastWall)


@dataclass(slots=True)
class Basis(Traced):
    """All that is the same whatever the thickness."""

    method: Method
    is_plastic: bool
    span: Value
    f_y: Value
    f_cd: Value
    f_ctm: Value
    e_c: Value
    e_s: Value
    density: Value
    omega_limit: Value
    rupture_strain: Value | None
    plastic_rotation: Value | None
    strengths: Strengths | None  # for shear, which needs the concrete's class


@dataclass(slots=True)
class Section(Traced):
    thickness: Value
    depth: Value
    area: Value


@dataclass(slots=True)
class Proportions(Traced):
    """How a wall of any thickness is reinforced."""

    steel_ratio: Value
    axis_distance: Value


def write_basis(geometry: Sheet, sheet: Sheet, wall: BlastWall) -> Basis:
    def given(name: str, key: str) -> Value:
        return enter(sheet, wall, name, "", key)

    def if_given(name: str, key: str) -> Value | None:
        return None if getattr(wall, name) is None else given(name, key)

    span = enter(geometry, wall, "span_mm", "", "span")
    f_cd, e_c = if_given("f_cd_mpa", "f_cd"), if_given("e_c_gpa", "e_c")
    gamma_c = sheet.constant(GAMMA_C, ONE, "gamma_C")
    if wall.concrete is not None:
        concrete, table = CONCRETE[wall.concrete], ec2("tab. 3.1")
        label = Text("Compressive strength, {c}", "Tryckhållfasthet, {c}", c=wall.concrete)
        f_ck = sheet.by("concrete").tabled("f_ck", "f_ck", concrete.f_ck, MPA, label, table)
        if f_cd is None:
            label = _FIELDS["f_cd_mpa"].ask.label
            f_cd = sheet.line("f_cd", "f_cd", f_ck / gamma_c, MPA, label, ec2("(3.15)"))
        if e_c is None:
            label = _FIELDS["e_c_gpa"].ask.label
            e_c = sheet.by("concrete").tabled(
                "e_c", "E_c", GPA.from_base(concrete.e_cm), GPA, label, table
            )
    assert f_cd is not None and e_c is not None  # noqa: PT018
    f_ctm = _write_tensile_strength(sheet, wall, gamma_c * f_cd)
    density, f_y = given("density_kg_m3", "density"), given("f_y_mpa", "f_y")
    label = Text("Modulus of the steel", "Armeringens elasticitetsmodul")
    e_s = sheet.tabled("e_s", "E_s", GPA.from_base(E_S), GPA, label, ec2("3.2.7"))
    strain = if_given("rupture_strain_percent", "rupture_strain")
    rotation = if_given("plastic_rotation_mrad", "plastic_rotation")
    label = Text(
        "Highest ratio of reinforcement that yields", "Största armeringsinnehåll som flyter"
    )
    limit = sheet.factor("omega_limit", "omega_lim", yield_limit(f_y, e_s), label, ec2("6.1"))
    strengths = None
    if wall.concrete is not None:
        properties = Properties(f_ck, concrete.f_ctm, concrete.f_ctk, e_c, f_y, e_s)
        f_ctd, case = concrete.f_ctk / GAMMA_C, Text("blast", "explosion")
        strengths = Strengths("blast", case, properties, gamma_c, f_cd, f_ctd, f_y, limit)
    is_plastic = wall.response == "plastic"
    return Basis(
        wall.method,
        is_plastic,
        span,
        f_y,
        f_cd,
        f_ctm,
        e_c,
        e_s,
        density,
        limit,
        strain,
        rotation,
        strengths,
    )


def _write_tensile_strength(sheet: Sheet, wall: BlastWall, f_ck: Value) -> Value:
    """`f_ck` is what the design strength implies, for a wall without a class."""
    label, table = Text("Mean tensile strength", "Draghållfasthet, medelvärde"), ec2("tab. 3.1")
    if wall.concrete is not None:
        return sheet.by("concrete").tabled(
            "f_ctm", "f_ctm", CONCRETE[wall.concrete].f_ctm, MPA, label, table
        )
    f_ctm = 0.3 * number_in(f_ck, MPA) ** (sheet.constant(2, ONE) / 3)
    return sheet.line("f_ctm", "f_ctm", with_unit(f_ctm, MPA), MPA, label, table)


def write_given_section(sheet: Sheet, wall: BlastWall) -> tuple[Section, Proportions]:
    """The proportions are the given ones, or else the section's own."""
    h = enter(sheet, wall, "thickness_mm", "", "thickness")
    d = area = None
    if wall.effective_depth_mm is not None:
        d = enter(sheet, wall, "effective_depth_mm", "", "effective_depth")
    if wall.as_mm2_m is not None:
        area = enter(sheet, wall, "as_mm2_m", "", "as")
    if area is not None and wall.steel_ratio_percent is None:
        label = _FIELDS["steel_ratio_percent"].ask.label
        ratio = sheet.line("steel_ratio", "rho_h", area / h, PERCENT, label, "")
    else:
        ratio = enter(sheet, wall, "steel_ratio_percent", "", "steel_ratio")
    if d is not None and wall.axis_distance_mm is None:
        label = _FIELDS["axis_distance_mm"].ask.label
        axis = sheet.line("axis_distance", "a_s", h - d, MM, label, "")
    else:
        axis = enter(sheet, wall, "axis_distance_mm", "", "axis_distance")
    proportions = Proportions(ratio, axis)
    return write_section(sheet, h, proportions, d, area), proportions


def write_proportions(sheet: Sheet, wall: BlastWall) -> Proportions:
    return Proportions(
        enter(sheet, wall, "steel_ratio_percent", "", "steel_ratio"),
        enter(sheet, wall, "axis_distance_mm", "", "axis_distance"),
    )


def write_section(
    sheet: Sheet,
    h: Value,
    proportions: Proportions,
    d: Value | None = None,
    area: Value | None = None,
) -> Section:
    if d is None:
        d = sheet.line("effective_depth", "d", h - proportions.axis_distance, MM, DEPTH, "")
    if area is None:
        area = sheet.line("as", "A_s", proportions.steel_ratio * h, MM2_PER_M, STEEL, "")
    return Section(h, d, area)
