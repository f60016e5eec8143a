"""The weapon load, from the width of the zone and the ground."""

from dataclasses import dataclass
from itertools import pairwise

from calculations.rules.editions import WEAPON_LOADS, Edition
from calculations.sheet import Sheet, Text, Traced, Value, magnitude
from calculations.sheet.units import KN_PER_M2, ONE, M
from calculations.shelter.inputs import Ground
from calculations.shelter.layout.zone import FULL_ZONE_M

_ON_PILES = Text(
    "The ground may settle away from a floor on piles. That is ground type 3, whatever the soil.",
    "Marken kan sätta sig under ett pålat golv. Det är grundtyp 3, oavsett jordart.",
)


@dataclass(slots=True)
class WeaponLoad(Traced):
    towards: Value
    away: Value
    floor: Value
    needs_thick_floor: bool


def floor_factor(edition: Edition, ground: Ground, *, narrow_zone: bool) -> float:
    beta = edition.floor_factor[ground.type][narrow_zone]
    if not ground.air_space:
        return beta
    return min(max(2 * beta, 0.4), 1.0) if edition.air_space == "doubles" else 1.0


def write_weapon_load(
    sheet: Sheet, edition: Edition, ground: Ground, zone: Value, *, on_piles: bool = False
) -> WeaponLoad:
    clause, zone_m = edition.clause("6:12"), M.from_base(magnitude(zone))
    narrow_zone = zone_m < FULL_ZONE_M
    sheet.heading(Text("Weapon load", "Vapenlast"))
    sheet.say(
        Text(
            "The weapon load follows from the zone boundary. Each member takes it on its own, and "
            "never together with the collapse load.",
            "Vapenlasten följer av zongränsen. Varje byggnadsdel tar den för sig, och aldrig "
            "samtidigt med raslasten.",
        ),
        clause,
    )

    def from_table(key: str, column: int, label: Text) -> Value:
        symbol = f"q_v{column}"
        if not narrow_zone:
            return sheet.tabled(
                key, symbol, WEAPON_LOADS[-1][column], KN_PER_M2, label, clause, [zone]
            )
        near, far = next(rows for rows in pairwise(WEAPON_LOADS) if zone_m < rows[1][0])
        high, low = (sheet.constant(row[column], KN_PER_M2) for row in (near, far))
        share = (zone - sheet.constant(near[0], M)) / sheet.constant(far[0] - near[0], M)
        return sheet.line(key, symbol, high - (high - low) * share, KN_PER_M2, label, clause)

    towards = from_table("q_towards", 1, Text("Towards the shelter", "Mot skyddsrummet"))
    away = from_table("q_away", 2, Text("Away from the shelter", "Från skyddsrummet"))
    fields = ["ground.type", "ground.air_space", "rules.shelter"]
    if on_piles:
        ground, fields = ground.model_copy(update={"type": 3}), ["foundation", "rules.shelter"]
        sheet.say(_ON_PILES, edition.clause("6:13"))
    beta = floor_factor(edition, ground, narrow_zone=narrow_zone)
    label = (
        Text(
            "Floor factor, ground type {n} with an air space",
            "Lastfaktor för golv, grundtyp {n} med luftrum",
            n=ground.type,
        )
        if ground.air_space
        else Text(
            "Floor factor, ground type {n}", "Lastfaktor för golv, grundtyp {n}", n=ground.type
        )
    )
    clause = edition.clause("6:13")
    factor = sheet.by(*fields).tabled("floor_factor", "beta", beta, ONE, label, clause, [zone])
    label = Text("Upwards on the floor", "Uppåt mot golvet")
    floor = sheet.line("q_floor", "q_v,g", factor * towards, KN_PER_M2, label, clause)
    if edition.thick_floor == "by_factor":
        return WeaponLoad(towards, away, floor, beta > 0.2)
    return WeaponLoad(towards, away, floor, narrow_zone or _has_space_below(sheet, ground))


def _has_space_below(sheet: Sheet, ground: Ground) -> bool:
    """Ground type 3 is soft clay or a void, and counts as a void until the engineer says which."""
    if ground.space_below is not None or ground.type != 3:
        return ground.space_below == "yes"
    sheet.warn(
        Text(
            "Is ground type 3 soft clay or a void? Over a void the floor must be 350 mm, and one "
            "is assumed until “A space under the floor” is answered.",
            "Är grundtyp 3 lös lera eller ett tomrum? Över ett tomrum ska golvet vara 350 mm, och "
            "det förutsätts tills ”Utrymme under golvet” är besvarat.",
        )
    )
    return True
