"""The installations that the places call for, and what the store holds (7:12 to 7:44)."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from calculations.rules.closures import Closure
from calculations.sheet import Sheet, Text, Value, ceil, largest, magnitude
from calculations.sheet.sheet import Entry
from calculations.sheet.units import LITRE, M2, ONE
from calculations.shelter.inputs import OUTER_WALLS, Column, Opening

EQUIPMENT = Text("Equipment", "Utrustning")
_STORE = "SR 15 7:41"
_PLACES_PER_FAN, _PLACES_PER_TOILET, _FEWEST_TOILETS, _VESSELS_PER_TOILET = 60, 30, 2, 3
_LITRES_PER_PLACE, _LEAST_LITRES = 10, 300
_SMALLEST_AIRLOCK_M2 = 1.2
_SEALANT_PER_EXIT = 6
# Table 7:41a, as far as it is the same in every shelter
_ALWAYS = (
    (Text("Sealant gun", "Fogspruta"), 2),
    (Text("Pointed spade", "Spetsig grävspade"), 1),
    (Text("Digging bar, 7 kg", "Brytspett, 7 kg"), 1),
    (Text("Crowbar, 750 mm", "Bräckjärn, 750 mm"), 1),
    (Text("Hacksaw frame", "Bågfilsställning"), 1),
    (Text("Hacksaw blade, 300 mm", "Bågfilsblad, 300 mm"), 6),
    (Text("Flat chisel, 150 mm", "Flatmejsel, 150 mm"), 1),
    (Text("Point chisel, 300 mm", "Spetsmejsel, 300 mm"), 1),
    (Text("Slip-joint pliers, 250 mm", "Polygriptång, 250 mm"), 1),
    (Text("Club hammer, 1.5 kg", "Mejselhammare, 1,5 kg"), 1),
    (Text("Sledgehammer, 4 kg", "Verkstadsslägga, 4 kg"), 1),
    (Text("Rope, 10 m, for 5 kN", "Lina, 10 m, för 5 kN"), 1),
    (Text("Adjustable spanner, 375 mm", "Skiftnyckel, 375 mm"), 2),
    (Text("Bucket, 12 l", "Hink, 12 l"), 5),
    (Text("Door spanner, 36 mm", "Dörrnyckel, 36 mm"), 1),
    (Text("Key, for each floor drain", "Nyckel, per golvbrunn"), 1),
    (Text("Hose with nozzle, 10 m", "Vattenslang med munstycke, 10 m"), 1),
    (Text("Preparation drawing, in a tube", "Iordningställanderitning i tub"), 1),
)
_BESIDES = Text(
    "The store also holds the toilet and water vessels, the pressure gauge, any tools that the "
    "peacetime fittings call for, and electric heaters unless the room has heating that can be "
    "set by hand inside it. It is locked, dry, ventilated and free of frost, serves this shelter "
    "alone, and lies in it or within sight of its door.",
    "I förrådet finns också toalett- och vattenkärlen, övertrycksmätaren, de verktyg som "
    "fredsinredningen kräver, och elradiatorer om rummet saknar värme som kan regleras för hand "
    "inifrån. Det är låst, torrt, ventilerat och frostfritt, hör bara till detta skyddsrum och "
    "ligger i det eller inom synhåll från dess dörr.",
)


def _write_installations(sheet: Sheet, places: Value) -> tuple[Value, Value, Value, Value]:
    label = Text(
        "Ventilation units, each with its own intake and overpressure valve",
        "Ventilationsaggregat, vart och ett med eget luftintag och egen övertrycksventil",
    )
    fans = sheet.factor("fans", "n_v", ceil(places / _PLACES_PER_FAN), label, "SR 15 7:13")
    toilets = largest(_FEWEST_TOILETS, ceil(places / _PLACES_PER_TOILET))
    label = Text("Toilet cubicles", "Toalettutrymmen")
    toilets = sheet.factor("toilets", "n_t", toilets, label, "SR 15 7:14")
    label = Text("Toilet vessels of at least 30 l", "Toalettkärl om minst 30 l")
    vessels = sheet.factor("toilet_vessels", "n_k", _VESSELS_PER_TOILET * toilets, label, _STORE)
    least, each = (sheet.constant(it, LITRE) for it in (_LEAST_LITRES, _LITRES_PER_PLACE))
    label = Text("Water, in vessels of 50 to 100 l", "Vatten, i kärl om 50 till 100 l")
    water = sheet.line("water", "V_w", largest(least, each * places), LITRE, label, _STORE)
    label = Text(
        "Double sockets, besides those for the units and in the airlock",
        "Tvåvägsuttag, utöver dem för aggregaten och i luftslussen",
    )
    sheet.factor("sockets", "n_e", 2 * fans, label, "SR 15 7:32")
    return fans, toilets, vessels, water


class Installations(NamedTuple):
    fans: float
    toilets: float
    toilet_vessels: float
    litres: float


def installations(places: int) -> Installations:
    fans, toilets, vessels, water = map(magnitude, _write_installations(Sheet(), places))
    return Installations(fans, toilets, vessels, water / magnitude(Sheet().constant(1, LITRE)))


def store_list(openings: Sequence[Opening], columns: Sequence[Column]) -> list[tuple[Text, int]]:
    items = *_for_closures(openings).values(), *_for_columns(columns).values(), *_ALWAYS
    return [(label, count) for label, count in items if count]


def write_equipment(
    sheet: Sheet, places: Value, openings: Sequence[Opening], columns: Sequence[Column]
) -> None:
    _write_installations(sheet, places)
    label = Text("Least area of the airlock", "Luftslussens minsta area")
    sheet.tabled("airlock", "A_l", _SMALLEST_AIRLOCK_M2, M2, label, "SR 15 7:14")
    if any(it.leaves > 1 for it in _closures(openings, "door")):
        text = Text(
            "An airlock at a door with two leaves is fixed, and of reinforced concrete. A mountable "
            "one may stand only at a door with one leaf.",
            "En luftsluss vid pardörr ska vara fast och av armerad betong. En monterbar får bara "
            "stå vid en enkeldörr.",
        )
        sheet.say(text, "SR 15 7:14")
    _tabulate_store(sheet, openings, columns)


def _closures(openings: Sequence[Opening], kind: str) -> list[Closure]:
    fitted = (it.fitted for it in openings if it.wall in OUTER_WALLS)
    return [it for it in fitted if it and it.kind == kind]


def _for_columns(columns: Sequence[Column]) -> dict[str, tuple[Text, int]]:
    counts = Counter[str]()
    for column in columns:
        if column.mountable:
            counts[column.mountable] += column.count
    named = "Mountable column {it}, with foot plate", "Monterbar pelare {it}, med fotplåt"
    items = {
        f"columns_{number}": (Text(*named, it=name), count)
        for number, (name, count) in enumerate(sorted(counts.items()), 1)
    }
    items["column_spanners"] = Text("Column spanner", "Pelarnyckel"), 2 * bool(counts)
    return items


def _counted(sheet: Sheet, items: Mapping[str, tuple[Text, int]]) -> list[list[Entry]]:
    return [
        [label, sheet.unlisted().tabled(key, "n", count, ONE, label, _STORE)]
        for key, (label, count) in items.items()
        if count
    ]


def _for_closures(openings: Sequence[Opening]) -> dict[str, tuple[Text, int]]:
    doors, exits = _closures(openings, "door"), _closures(openings, "exit")
    return {
        "exit_sealant": (
            Text("Sealant for exits, 0.3 l", "Fogmassa till reservutgångar, 0,3 l"),
            _SEALANT_PER_EXIT * len(exits),
        ),
        "door_sealant": (
            Text("Sealant for doors, 0.3 l", "Fogmassa till dörrar, 0,3 l"),
            sum(it.leaves for it in doors),
        ),
        "mullion_spanners": (
            Text("Mullion spanner, 30 mm", "Mittpostnyckel, 30 mm"),
            2 * any(it.leaves > 1 for it in doors),
        ),
    }


def _tabulate_store(sheet: Sheet, openings: Sequence[Opening], columns: Sequence[Column]) -> None:
    fields = (f"openings.{n}.{it}" for n in range(len(openings)) for it in ("closure", "wall"))
    items = _counted(sheet.by(*fields), _for_closures(openings))
    fields = (f"columns.{n}.{it}" for n in range(len(columns)) for it in ("mountable", "count"))
    items += _counted(sheet.by(*fields), _for_columns(columns))
    items += [[label, count] for label, count in _ALWAYS]
    half = (len(items) + 1) // 2
    items += [[None, None]] * (len(items) % 2)
    head = [Text("Item", "Utrustning"), Text("Number", "Antal")] * 2
    title = Text("The store, by SR 15 table 7:41a", "Förrådet, enligt SR 15 tabell 7:41a")
    sheet.table(title, head, [a + b for a, b in zip(items[:half], items[half:], strict=True)])
    sheet.say(_BESIDES, "SR 15 7:44")
    if any(it.closure is None and it.wall in OUTER_WALLS for it in openings):
        sheet.say(
            Text(
                "The sealant for the openings with no closure named is not counted.",
                "Fogmassan till öppningar utan angiven igensättning är inte medräknad.",
            )
        )
