"""Design loads on the roof and the floor."""

from dataclasses import dataclass

from calculations.analysis.combinations import (
    Loads,
    class_factor,
    combine,
    concrete_weight,
    ultimate,
)
from calculations.inputs.fields import fields_of
from calculations.rules.codes import (
    ACCIDENTAL,
    CHARACTERISTIC,
    FREQUENT,
    QUASI_PERMANENT,
    Code,
    Combination,
)
from calculations.rules.editions import Edition
from calculations.rules.sources import d03
from calculations.sheet import Sheet, Text, Traced, Value, largest
from calculations.sheet.units import KN_PER_M2
from calculations.shelter.inputs import Shelter
from calculations.shelter.layout.box import Box
from calculations.shelter.loads.cases import Applied
from calculations.shelter.loads.weapon import WeaponLoad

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
    collapse_above: Value  # when no neighbour falls
    neighbours_collapse: Value  # when the worst neighbour does; 0 if none reaches the roof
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
    factor = class_factor(sheet, code, basis.shelter.roof.safety_class, "roof.safety_class")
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
    factor = class_factor(sheet, code, basis.shelter.floor.safety_class, "floor.safety_class")
    peacetime = ultimate(sheet, "q_peacetime", "q_d,p", KN_PER_M2, code, factor, loads)
    cases = (
        f"load_cases.{at}" for at, it in enumerate(basis.shelter.load_cases) if it.on == "floor"
    )
    uplift = sheet.by(*(it for case in cases for it in fields_of(case, "on", "action"))).line(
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
