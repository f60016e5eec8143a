"""Design loads on the roof, the walls and the floor."""

from dataclasses import dataclass

from calculations.eurocode.combinations import (
    Loads,
    class_factor,
    combine,
    concrete_weight,
    name_variables,
    ultimate,
)
from calculations.rules.codes import (
    ACCIDENTAL,
    CHARACTERISTIC,
    FREQUENT,
    QUASI_PERMANENT,
    Code,
    Combination,
)
from calculations.rules.editions import Edition
from calculations.rules.sources import d03, d04
from calculations.sheet import Sheet, Text, Traced, Value, largest
from calculations.sheet.units import KN_PER_M, KN_PER_M2, M
from calculations.shelter.geometry import Box
from calculations.shelter.inputs import Shelter
from calculations.shelter.load_cases import Applied
from calculations.shelter.supports import Bearer, between_walls
from calculations.shelter.weapon import WeaponLoad

_PERMANENT = Text("Permanent load, with own weight", "Permanent last, med egentyngd")
_LONG_TERM = Text("Quasi-permanent combination", "Kvasipermanent kombination")


@dataclass(slots=True)
class Basis(Traced):
    """What the design loads are made from."""

    shelter: Shelter
    edition: Edition
    code: Code
    box: Box
    applied: Applied
    weapon: WeaponLoad
    collapse: Value
    reduced_collapse: Value  # on the worst panel
    panel_collapse: list[Value]


@dataclass(slots=True)
class RoofLoads(Traced):
    characteristic: Loads
    peacetime: Value
    long_term: Value
    accompanying: Value  # what is there when a weapon or collapse load comes
    accidental: Value
    suction: Value


@dataclass(slots=True)
class WallLoads(Traced):
    bearer: Bearer
    half_spans: Value  # of the panels beside it
    least: Value  # the permanent load on the member's most lightly loaded wall
    characteristic: Loads
    class_factor: Value
    peacetime: Value
    weapon: Value
    collapse: Value


@dataclass(slots=True)
class FloorLoads(Traced):
    characteristic: Loads
    peacetime: Value
    uplift: Value
    water: Value | None  # net, upwards, in peacetime


def _area_load(
    sheet: Sheet, key: str, symbol: str, rule: Combination, loads: Loads, label: Text
) -> Value:
    return sheet.line(key, symbol, combine(sheet, rule, loads), KN_PER_M2, label, rule.source)


def _slab_loads(sheet: Sheet, thickness: Value, applied: Loads, source: str) -> Loads:
    weight = concrete_weight(sheet) * thickness + applied.permanent
    return Loads(sheet.line("g", "g", weight, KN_PER_M2, _PERMANENT, source), applied.variable)


def write_roof_loads(sheet: Sheet, basis: Basis) -> RoofLoads:
    edition, code = basis.edition, basis.code
    sheet.say(
        Text(
            "In peacetime the building code's combinations apply, each variable load leading in turn.",
            "För fredslast gäller konstruktionsreglernas kombinationer, med varje variabel last som huvudlast i tur och ordning.",
        ),
        code.name,
    )
    loads = _slab_loads(sheet, basis.box.roof, basis.applied.roof, d03("1.2.2"))
    factor = class_factor(sheet, code, basis.shelter.roof.safety_class)
    peacetime = ultimate(sheet, "q_peacetime", "q_d,p", KN_PER_M2, code, factor, loads)
    label = Text("Characteristic combination", "Karakteristisk kombination")
    _area_load(sheet, "q_characteristic", "q_char", CHARACTERISTIC, loads, label)
    label = Text("Frequent combination", "Frekvent kombination")
    accompanying = _area_load(sheet, "q_frequent", "q_freq", FREQUENT, loads, label)
    long_term = _area_load(sheet, "q_quasi_permanent", "q_qp", QUASI_PERMANENT, loads, _LONG_TERM)
    sheet.say(
        Text(
            "Weapon load and collapse load are accidental. Each comes on top of the frequent load, "
            "without wind and without partial factors.",
            "Vapenlast och raslast är olyckslaster. Var och en läggs till den frekventa lasten, "
            "utan vind och utan partialkoefficienter.",
        ),
        ACCIDENTAL.source,
    )
    if "wind" in loads.actions:
        label = Text("Frequent combination without wind", "Frekvent kombination utan vind")
        accompanying = _area_load(
            sheet, "q_accompanying", "q_acc", ACCIDENTAL, loads.without_wind(), label
        )
    weapon = sheet.line(
        "q_weapon",
        "q_d,v",
        accompanying + basis.weapon.towards,
        KN_PER_M2,
        Text("With weapon load", "Vapenlastfallet"),
        edition.clause("6:12"),
    )
    collapse = sheet.line(
        "q_collapse",
        "q_d,ras",
        accompanying + basis.reduced_collapse,
        KN_PER_M2,
        Text("With collapse load", "Raslastfallet"),
        edition.clause("6:14"),
    )
    label = Text("Accidental design load", "Dimensionerande olyckslast")
    accidental = sheet.line(
        "q_accidental", "q_d,a", largest(weapon, collapse), KN_PER_M2, label, d03("1.2.2")
    )
    suction = sheet.line(
        "q_suction",
        "q_d,s",
        largest(0, basis.weapon.away - concrete_weight(sheet) * basis.box.roof),
        KN_PER_M2,
        Text("Suction, less the slab's own weight", "Sug, minus plattans egentyngd"),
        edition.clause("6:12"),
    )
    sheet.summary(
        Text("loads on the roof", "last på takplatta"), [peacetime, weapon, collapse, suction]
    )
    return RoofLoads(loads, peacetime, long_term, accompanying, accidental, suction)


_CARRIES = {
    "enclosing": Text(
        "A long wall carries half the roof beside it, with the collapse load unreduced. In the "
        "collapse case the loads on top of the wall are left out, since that building has fallen.",
        "En långvägg bär halva taket intill, med oreducerad raslast. I raslastfallet räknas inte "
        "lasterna på väggens överkant, eftersom den byggnaden har rasat.",
    ),
    "shared": Text(
        "The wall carries half of each shelter's roof beside it, both under this roof's loads, "
        "with the collapse load unreduced.",
        "Väggen bär halva taket intill i båda skyddsrummen, båda med detta taks laster och med "
        "oreducerad raslast.",
    ),
    "inner": Text(
        "The wall carries half the panel on each side, with the collapse load unreduced.",
        "Väggen bär halva fältet på varje sida, med oreducerad raslast.",
    ),
}
_GABLE = Text(
    "A gable carries a third of the widest panel's span. The wall that carries most governs.",
    "En gavel bär en tredjedel av det bredaste fältets spännvidd. Den vägg som bär mest avgör.",
)


def _write_roof_width(sheet: Sheet, box: Box, bearer: Bearer, half_spans: Value) -> Value:
    if len(box.bearers) == 1:
        return box.outer_width / 2
    width = half_spans + bearer.thickness / 2 if bearer.role == "enclosing" else half_spans
    label = Text("Width of roof that it carries", "Bredd av tak som den bär")
    return sheet.line("roof_width", "b_r", width, M, label, d03("1.2.3"))


def write_wall_loads(sheet: Sheet, basis: Basis, roof: RoofLoads, bearer: Bearer) -> WallLoads:
    edition, source, on_top = basis.edition, d03("1.2.3"), basis.applied.wall_top
    sheet.say(_CARRIES[bearer.role], edition.clause("6:15"))
    if basis.shelter.building_above and not any(
        case.on == "wall_top" for case in basis.shelter.load_cases
    ):
        sheet.warn(
            Text(
                "The weight of the building above is not on the walls in peacetime. If they carry it, "
                "add it as a load on top of the wall.",
                "Den ovanliggande byggnadens tyngd belastar inte väggarna i fredstid. Om de bär den, "
                "lägg till den som last på väggens överkant.",
            )
        )
    halves = between_walls(sheet, basis.box.plan, bearer)
    if bearer.role == "enclosing" and len(basis.box.plan.panels) > 1:
        sheet.say(_GABLE, d04("3.4"))
    half = _write_roof_width(sheet, basis.box, bearer, halves[-1])
    carried = roof.characteristic.over(half) + on_top
    permanent = sheet.line(
        "g", "G", carried.permanent, KN_PER_M, Text("Permanent load", "Permanent last"), source
    )
    least = permanent
    if halves[0] < halves[-1]:
        least = (halves[0] + bearer.thickness / 2) * roof.characteristic.permanent
        label = Text(
            "Permanent load on the lighter long wall", "Permanent last på minst belastad långvägg"
        )
        least = sheet.line("g_least", "G_min", least + on_top.permanent, KN_PER_M, label, source)
    loads = Loads(permanent, name_variables(sheet, carried, "Q", KN_PER_M, source))
    factor = class_factor(sheet, basis.code, basis.shelter.wall.safety_class)
    peacetime = ultimate(sheet, "n_peacetime", "N_p", KN_PER_M, basis.code, factor, loads)
    weapon = sheet.line(
        "n_weapon",
        "N_v",
        combine(sheet, ACCIDENTAL, loads.without_wind()) + half * basis.weapon.towards,
        KN_PER_M,
        Text("With weapon load on the roof", "Med vapenlast på taket"),
        edition.clause("6:12"),
    )
    collapse = sheet.line(
        "n_collapse",
        "N_ras",
        half * (roof.accompanying + basis.collapse),
        KN_PER_M,
        Text("With collapse load on the roof", "Med raslast på taket"),
        edition.clause("6:14"),
    )
    title = Text("loads, {wall}", "last, {wall}", wall=bearer.label.lowered())
    sheet.summary(title, [peacetime, weapon, collapse])
    return WallLoads(bearer, halves[-1], least, loads, factor, peacetime, weapon, collapse)


def write_floor_loads(sheet: Sheet, basis: Basis) -> FloorLoads:
    code, water = basis.code, basis.applied.water_under_floor
    sheet.say(
        Text(
            "The weapon load and any water pressure lift the floor. Its permanent load holds it "
            "down; the imposed load would help too, and is left out.",
            "Vapenlasten och eventuellt vattentryck lyfter golvet. Den permanenta lasten håller "
            "emot; den nyttiga lasten är också gynnsam och räknas inte med.",
        ),
        basis.edition.clause("6:12"),
    )
    loads = _slab_loads(sheet, basis.box.floor, basis.applied.floor, d03("1.2.4"))
    factor = class_factor(sheet, code, basis.shelter.floor.safety_class)
    peacetime = ultimate(sheet, "q_peacetime", "q_d,p", KN_PER_M2, code, factor, loads)
    uplift = sheet.line(
        "q_uplift",
        "q_d,u",
        largest(0, basis.weapon.floor + water - loads.permanent),
        KN_PER_M2,
        Text("Net uplift under weapon load", "Uppåtriktad last i vapenlastfallet"),
        basis.edition.clause("6:13"),
    )
    net_water = None
    if water:
        factored = max(combine(sheet, rule, Loads(water)) for rule in code.ultimate)
        net_water = sheet.line(
            "q_water",
            "q_d,w",
            largest(0, factor * factored - loads.permanent),
            KN_PER_M2,
            Text("Net water pressure in peacetime", "Uppåtriktad last av vattentryck i fredstid"),
            code.name,
        )
    shown = [peacetime, uplift] if net_water is None else [peacetime, uplift, net_water]
    sheet.summary(Text("loads on the floor", "last på golvplatta"), shown)
    return FloorLoads(loads, peacetime, uplift, net_water)
