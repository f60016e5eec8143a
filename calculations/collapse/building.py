"""The mass of one building, and the load when it falls."""

from dataclasses import dataclass

from calculations.analysis.loads import concrete_weight, own_or
from calculations.collapse.inputs import Building, Slabs, Snow
from calculations.inputs.fields import enter, enter_inline, fields_of
from calculations.rules.codes import Code, Psi
from calculations.rules.editions import Edition
from calculations.rules.materials import CONCRETE_WEIGHT_KN_M3
from calculations.rules.sources import ec1
from calculations.sheet import (
    Sheet,
    Text,
    Traced,
    Value,
    magnitude,
    number_in,
    refusal,
    smallest,
    sqrt,
    total,
    with_unit,
)
from calculations.sheet.line import holds
from calculations.sheet.units import KN_PER_M2, ONE, M

_STOREYS_FOR_FACTOR = ((1.3, 4), (1.2, 6), (1.1, 7), (1.0, 8), (0.9, 9))


@dataclass(slots=True)
class BuildingLoad(Traced):
    height: Value
    load: Value  # not lifted to the minimum collapse load
    mass: Value | None = None  # None where it is unknown; so is the centroid
    centroid: Value | None = None
    number: int = 0  # of a neighbour; 0 for the building above


def unknown_mass_load(edition: Edition, height: Value) -> Value:
    h = number_in(height, M)
    load = 3 * h**1.5 if edition.collapse_formulas == "2019" else 1.5 * h**1.5 + 3 * h
    return with_unit(load, KN_PER_M2)


def known_mass_load(edition: Edition, mass: Value, centroid: Value, k: Value) -> Value:
    fall = sqrt(number_in(centroid, M))
    return k * mass * fall if edition.collapse_formulas == "2019" else (0.7 * fall + 1) * mass


def building_load(
    edition: Edition, height: Value, mass: Value | None, centroid: Value | None, k: Value
) -> Value:
    if mass is None or centroid is None:
        return unknown_mass_load(edition, height)
    load = known_mass_load(edition, mass, centroid, k)
    if edition.collapse_formulas == "2019":
        return load
    return smallest(load, unknown_mass_load(edition, height))


def write_building(
    sheet: Sheet,
    edition: Edition,
    code: Code,
    building: Building,
    path: str,
    plan_area: Value,
    ending: str = "",
    *,
    number: int = 0,
    source: str = "",
) -> BuildingLoad:
    """`ending` ends the keys, and `plan_area` is what the walls are spread over by default.

    A neighbour has a `number`, and may have its own `source` for the load of a known mass.
    """
    clause = edition.clause("6:14")
    height_symbol, symbol = (f"h_n,{number}", f"q_n,{number}") if number else ("h_n", "q_b")
    _refuse_if_overfilled(building, path)
    _warn(sheet, edition, building)
    height = enter(sheet, building, "height_m", path, f"height{ending}", height_symbol)
    mass = _write_mass(sheet, edition, code, building, path, height, plan_area, ending)
    label = Text("Collapse load of the building", "Byggnadens raslast")
    if mass is None:
        label = Text("Collapse load, unknown mass", "Raslast, okänd massa")
        centroid, source = None, clause
    elif building.centroid_height_m is None:
        half = Text("Height of the centre of mass", "Tyngdpunktens höjd")
        centroid = sheet.line(f"centroid{ending}", "h_t", height / 2, M, half, clause)
    else:
        centroid = enter(sheet, building, "centroid_height_m", path, f"centroid{ending}")
    load = building_load(
        edition, height, mass, centroid, enter_inline(sheet, building, "k", path, "k")
    )
    load = sheet.by("rules.shelter").line(
        f"q{ending}", symbol, load, KN_PER_M2, label, source or clause
    )
    return BuildingLoad(height, load, mass, centroid, number)


def _refuse_if_overfilled(building: Building, path: str) -> None:
    """Not a rule of the document, so that one stored earlier still opens."""
    if not holds(building.slabs_m, building.height_m):
        message = Text(
            "The slabs are together {t} m thick, and the building is {h} m high.",
            "Bjälklagen är tillsammans {t} m tjocka, och byggnaden är {h} m hög.",
            t=building.slabs_m,
            h=building.height_m,
        )
        raise refusal(f"{path}.height_m", message)


def _warn(sheet: Sheet, edition: Edition, building: Building) -> None:
    if (building.mass_kpa or 0) > CONCRETE_WEIGHT_KN_M3 * building.height_m:
        sheet.warn(
            Text(
                "A building weighs more than solid concrete of its height. If the height is too "
                "low, so is its collapse load.",
                "En byggnad väger mer än massiv betong av samma höjd. Är höjden för låg blir även "
                "raslasten för låg.",
            )
        )
    if building.has_take_down and not building.slabs:
        sheet.warn(
            Text(
                "A building's take-down has no slabs, so its collapse load may be far too low.",
                "En byggnads lastnedräkning saknar bjälklag, så raslasten kan vara alldeles för låg.",
            )
        )
    if edition.collapse_formulas == "2019" and building.k < 1.4:
        sheet.warn(
            Text(
                "The collapse factor {k} needs a building that meets SR 15 (2019) 6:17, with at "
                "least {n} storeys. That is not checked here.",
                "Rasfaktorn {k} kräver en byggnad som uppfyller SR 15 (2019) 6:17, med minst {n} "
                "våningar. Det kontrolleras inte här.",
                k=building.k,
                n=next(storeys for least, storeys in _STOREYS_FOR_FACTOR if building.k >= least),
            )
        )


def _write_mass(
    sheet: Sheet,
    edition: Edition,
    code: Code,
    building: Building,
    path: str,
    height: Value,
    plan_area: Value,
    ending: str,
) -> Value | None:
    key = f"mass{ending}"
    if building.mass_kpa is not None:
        return enter(sheet, building, "mass_kpa", path, key)
    if building.unit_weight_kn_m3 is not None:
        mass = enter_inline(sheet, building, "unit_weight_kn_m3", path, "gamma_b") * height
    elif building.has_take_down:
        mass = _permanent(sheet, edition, building, path, plan_area) + _variable(
            sheet, edition, code, building, path
        )
    else:
        return None
    label = Text("Weight of the building per area", "Byggnadens tyngd per area")
    imposed = (
        f"{path}.slabs.{at}.imposed_kpa"
        for at, it in enumerate(building.slabs)
        if not it.imposed_kpa
    )
    return sheet.by(*imposed).line(key, "m", mass, KN_PER_M2, label, edition.clause("6:14"))


def _count(sheet: Sheet, count: int) -> Value:
    return 1 if count == 1 else sheet.constant(count, ONE, "n")


def _permanent(
    sheet: Sheet, edition: Edition, building: Building, path: str, plan_area: Value
) -> Value:
    clause, gamma, parts = edition.clause("6:14"), concrete_weight(sheet), []
    for number, slabs in enumerate(building.slabs, 1):
        own = f"{path}.slabs.{number - 1}"
        one = gamma * enter_inline(sheet, slabs, "thickness_mm", own, "h")
        one = one + enter_inline(sheet, slabs, "finishes_kpa", own, "g_k")
        label = Text("Slab {n}, with finishes", "Bjälklag {n}, med ytskikt", n=number)
        counted = sheet.by(f"{own}.count")
        weight = _count(counted, slabs.count) * one
        parts.append(
            counted.line(f"slab{number}", f"m_s{number}", weight, KN_PER_M2, label, clause)
        )
    for number, walls in enumerate(building.walls, 1):
        own, spread = f"{path}.walls.{number - 1}", plan_area
        if walls.spread_over_m2 is not None:
            spread = enter_inline(sheet, walls, "spread_over_m2", own, "A")
        weight = (
            gamma
            * enter_inline(sheet, walls, "thickness_mm", own, "t")
            * enter_inline(sheet, walls, "area_m2", own, "A_w")
            / spread
        )
        label = Text("Wall {n}, spread over the plan", "Vägg {n}, fördelad över planen", n=number)
        parts.append(sheet.line(f"wall{number}", f"m_w{number}", weight, KN_PER_M2, label, clause))
    return total(parts)


def _psi(source: Slabs | Snow, tabled: Psi) -> Psi:
    return own_or((source.psi_0, source.psi_1, source.psi_2), tabled)


def _variable(sheet: Sheet, edition: Edition, code: Code, building: Building, path: str) -> Value:
    loads = [
        (
            slabs.count,
            enter_inline(sheet, slabs, "imposed_kpa", f"{path}.slabs.{number - 1}", f"q_k{number}"),
            _psi(slabs, code.imposed_psi[slabs.category[0]]),
        )
        for number, slabs in enumerate(building.slabs, 1)
        if slabs.imposed_kpa
    ]
    if snow := building.snow:
        shape = enter_inline(sheet, snow, "shape", f"{path}.snow", "mu")
        on_roof = shape * enter_inline(sheet, snow, "ground_kpa", f"{path}.snow", "s_k")
        load = sheet.line(
            "snow", "s", on_roof, KN_PER_M2, Text("Snow load", "Snölast"), ec1("1-3 (5.1)")
        )
        loads.append((1, load, _psi(snow, code.psi_of_snow(snow.ground_kpa))))
    if not loads:
        return 0.0

    def share(count: int, load: Value, psi: Psi, index: int) -> Value:
        factor = sheet.constant(psi[index], ONE, f"psi_{index}")
        return _count(sheet, count) * factor * load if count else 0.0

    if edition.collapse_formulas == "2019":
        label = Text("Variable loads in the building", "Variabla laster i byggnaden")
        terms = [share(count, load, psi, 0) for count, load, psi in loads]
    else:
        label = Text(
            "Variable loads: one storey or the snow frequent, the rest long-term",
            "Variabla laster: ett plan eller snön frekvent, övriga långtidsvärde",
        )
        gains = [(psi[1] - psi[2]) * magnitude(load) for _, load, psi in loads]
        leader = gains.index(max(gains))
        terms = [share(1, *loads[leader][1:], 1)]
        terms += [
            share(count - (place == leader), load, psi, 2)
            for place, (count, load, psi) in enumerate(loads)
        ]
    groups = [f"{path}.snow", *(f"{path}.slabs.{at}" for at in range(len(building.slabs)))]
    factors = [
        it for group in groups for it in fields_of(group, "category", "psi_0", "psi_1", "psi_2")
    ]
    return sheet.by(*factors).line(
        "variable", "m_q", total(terms), KN_PER_M2, label, edition.clause("6:14")
    )
