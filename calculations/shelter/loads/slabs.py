"""Design loads on the roof and the floor."""

from dataclasses import dataclass
from typing import NamedTuple

from calculations.analysis.combinations import class_factor, combine, ultimate
from calculations.analysis.loads import Loads, concrete_weight
from calculations.inputs.located import Located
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
from calculations.shelter.loads.arching import CollapseLoads
from calculations.shelter.loads.cases import Applied
from calculations.shelter.loads.stacked import SHELTER_ABOVE, SHELTER_BELOW, write_shared_load
from calculations.shelter.loads.weapon import WeaponLoad

_PERMANENT = Text("Permanent load, with own weight", "Permanent last, med egentyngd")
_UPLIFT = Text("Net uplift under weapon load", "Uppåtriktad last i vapenlastfallet")
_ON_THE_FLOOR = Text("loads on the floor", "last på golvplatta")
_LONG_TERM = Text("Quasi-permanent combination", "Kvasipermanent kombination")


class SlabLoads(NamedTuple):
    """What a slab's design loads are made from."""

    edition: Edition
    code: Code
    thickness: Value
    applied: Loads
    given: Located

    def write_peacetime(self, sheet: Sheet, source: str) -> tuple[Loads, Value, Value]:
        """The characteristic loads, the factor of its safety class, and the design load."""
        weight = concrete_weight(sheet) * self.thickness + self.applied.permanent
        weight = sheet.line("g", "g", weight, KN_PER_M2, _PERMANENT, source)
        loads, given = Loads(weight, self.applied.variable), self.given
        factor = class_factor(sheet, self.code, given["safety_class"], given.field("safety_class"))
        return (
            loads,
            factor,
            ultimate(sheet, "q_peacetime", "q_d,p", KN_PER_M2, self.code, factor, loads),
        )


@dataclass(slots=True)
class RoofLoads(Traced):
    characteristic: Loads
    peacetime: Value
    long_term: Value
    accompanying: Value  # what is there when a weapon or collapse load comes
    accidental: Value
    suction: Value
    weapon: Value  # on its own, as is the collapse load
    collapse: CollapseLoads
    is_shared: bool  # another shelter stands on it

    @property
    def on_supports(self) -> Loads:
        """With the roof of a shelter above."""
        return self.characteristic.over(2) if self.is_shared else self.characteristic

    @property
    def accompanying_on_supports(self) -> Value:
        return 2 * self.accompanying if self.is_shared else self.accompanying


@dataclass(slots=True)
class FloorLoads(Traced):
    characteristic: Loads
    peacetime: Value
    uplift: Value
    water: Value | None  # net, upwards, in peacetime
    water_pressure: Value
    is_suspended: bool  # soft clay or a void cannot be trusted to carry it
    downward: Value | None = None  # with the weapon load on a floor between two shelters
    weapon: Value | None = None  # that load on its own


def _area_load(
    sheet: Sheet, key: str, symbol: str, rule: Combination, loads: Loads, label: Text
) -> Value:
    return sheet.line(key, symbol, combine(sheet, rule, loads), KN_PER_M2, label, rule.source)


def write_roof_loads(
    sheet: Sheet, slab: SlabLoads, blast: WeaponLoad, fallen: CollapseLoads
) -> RoofLoads:
    edition, code = slab.edition, slab.code
    sheet.say(
        Text(
            "In peacetime the building code's combinations apply, each variable load leading in turn.",
            "För fredslast gäller konstruktionsreglernas kombinationer, med varje variabel last som huvudlast i tur och ordning.",
        ),
        code.name,
    )
    loads, _, peacetime = slab.write_peacetime(sheet, d03("1.2.2"))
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
    towards, away, is_shared = blast.towards, blast.away, slab.given["shared"]
    if is_shared:
        sheet.say(SHELTER_ABOVE, edition.clause("6:16"))
        towards = away = write_shared_load(sheet, edition, slab.given, blast.towards)
    weapon = sheet.by(slab.given.field("shared")).line(
        "q_weapon",
        "q_d,v",
        accompanying + towards,
        KN_PER_M2,
        Text("With weapon load", "Vapenlastfallet"),
        edition.clause("6:12"),
    )
    collapse = sheet.line(
        "q_collapse",
        "q_d,ras",
        accompanying + fallen.reduced,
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
        largest(0, away - concrete_weight(sheet) * slab.thickness),
        KN_PER_M2,
        Text("Suction, less the slab's own weight", "Sug, minus plattans egentyngd"),
        edition.clause("6:12"),
    )
    sheet.summary(
        Text("loads on the roof", "last på takplatta"), [peacetime, weapon, collapse, suction]
    )
    return RoofLoads(
        loads, peacetime, long_term, accompanying, accidental, suction, towards, fallen, is_shared
    )


def write_floor_loads(
    sheet: Sheet, slab: SlabLoads, blast: WeaponLoad, applied: Applied, *, is_suspended: bool
) -> FloorLoads:
    if slab.given["shared"]:
        return _write_shared_floor_loads(sheet, slab, blast)
    code, water = slab.code, applied.water_under_floor
    sheet.say(
        Text(
            "The weapon load and any water pressure lift the floor. Its permanent load holds it "
            "down; the imposed load would help too, and is left out.",
            "Vapenlasten och eventuellt vattentryck lyfter golvet. Den permanenta lasten håller "
            "emot; den nyttiga lasten är också gynnsam och räknas inte med.",
        ),
        slab.edition.clause("6:12"),
    )
    loads, factor, peacetime = slab.write_peacetime(sheet, d03("1.2.4"))
    uplift = sheet.by(*applied.floor_fields, slab.given.field("shared")).line(
        "q_uplift",
        "q_d,u",
        largest(0, blast.floor + water - loads.permanent),
        KN_PER_M2,
        _UPLIFT,
        slab.edition.clause("6:13"),
    )
    net_water = None
    if water:
        factored = max(combine(sheet, rule, Loads(water)) for rule in code.ultimate)
        net_water = sheet.line(
            "q_water_net" if applied.has_level else "q_water",  # which a level's pressure has
            "q_d,w",
            largest(0, factor * factored - loads.permanent),
            KN_PER_M2,
            Text("Net water pressure in peacetime", "Uppåtriktad last av vattentryck i fredstid"),
            code.name,
        )
    shown = [peacetime, uplift] if net_water is None else [peacetime, uplift, net_water]
    sheet.summary(_ON_THE_FLOOR, shown)
    return FloorLoads(loads, peacetime, uplift, net_water, water, is_suspended)


def _write_shared_floor_loads(sheet: Sheet, slab: SlabLoads, blast: WeaponLoad) -> FloorLoads:
    clause = slab.edition.clause("6:16")
    sheet.say(SHELTER_BELOW, clause)
    loads, _, peacetime = slab.write_peacetime(sheet, d03("1.2.4"))
    weapon = write_shared_load(sheet, slab.edition, slab.given, blast.towards)
    uplift = sheet.line(
        "q_uplift", "q_d,u", largest(0, weapon - loads.permanent), KN_PER_M2, _UPLIFT, clause
    )
    downward = combine(sheet, ACCIDENTAL, loads.without_wind()) + weapon
    label = Text("With weapon load from above", "Med vapenlast uppifrån")
    downward = sheet.line("q_accidental", "q_d,a", downward, KN_PER_M2, label, clause)
    sheet.summary(_ON_THE_FLOOR, [peacetime, uplift, downward])
    return FloorLoads(loads, peacetime, uplift, None, 0.0, True, downward, weapon)
