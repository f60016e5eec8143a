"""The words that engineers write, beside the form's own labels. Commas part them."""

import re
import unicodedata
from functools import lru_cache

VARIABLE = "variable"  # what qk says of a load's action

# For a field, by its name, or by its name without the unit.
HEADINGS = {
    "name": "benämning, beteckning, load case, lastfall, lastnamn, building, byggnad, hus",
    "load": "last, laster, loads, value, värde, lastvärde, karakteristiskt värde, karakteristisk, "
    "kar. last, kar. värde, characteristic value, storlek, intensitet, q, pk, Fk",
    "load_kpa": "ytlast, ytlaster, utbredd last, jämnt utbredd last, area load, surface load",
    "load_kn_m": "linjelast, linjelaster, line load",
    "action": "type, typ, load type, typ av last, lastslag, lastart",
    "category": "kat, lastkategori, load category, lokaltyp",
    "ground": "snözon, snölast på mark, grundvärde",
    "on": "member, byggnadsdel, konstruktionsdel, del, element, placering, läge, belastar, på",
    "side": "sida, väderstreck, vilken vägg",
    "count": "antal våningar, antal bjälklag, antal plan, våningar, storeys",
    "thickness": "t, h, plattjocklek, bjälklagstjocklek, väggtjocklek",
    "finishes": "ytskikt, finishes, permanent last, påförd last, övrig permanent last, pågjutning",
    "imposed": "nyttig, nyttolast, NL, variabel last, live load",
    "height": "höjd, hushöjd",
    "width": "b",
    "footprint": "corners, hörn, kontur, koordinater, coordinates",
    "area": "yta, area, väggyta",
    "pressure": "tryck, övertryck, maxtryck, overpressure",
    "impulse": "impuls, impulsintensitet",
    "duration": "tid, lastvaraktighet",
    "reflect": "reflektera, oreflekterat, side-on, reflect it",
    "sill": "bröstning, bröstningshöjd, underkant",
}
# Of a blast load that has been reflected already, by the field's name.
REFLECTED = {
    "pressure_kpa": "reflekterat tryck, reflekterat övertryck, reflektionstryck, reflected pressure",
    "impulse_kpa_s": "reflekterad impuls, reflekterad impulstäthet, reflected impulse",
}
# These leave open whether a load acts on the wall's face or on its top.
WALL = "vägg, väggar, yttervägg, ytterväggar, ytterväggen, wall, outer wall, external wall"
SIDEWAYS = "jordtryck, earth pressure"  # as wind and water act
# Of columns for the reader, unless a field has them.
REMARKS = (
    "comment, comments, note, notes, remark, remarks, description, source, name, storey, level, no, "
    "row, id, ref, reference, sum, total, kommentar, kommentarer, anm, anmärkning, anmärkningar, "
    "not, notering, beskrivning, källa, referens, namn, benämning, våning, plan, bjälklag, nr, rad, "
    "pos, littera, summa, totalt"
)
# These name an action wherever they stand: in its column, as a load's heading, or as its name.
ACTIONS = {
    "permanent": "egentyngd, egentyngder, egenvikt, permanent last, permanenta laster, ständig last, "
    "jordtryck, jordlast, dead load, permanent load, self-weight, earth pressure, gk",
    "imposed": "nyttig last, nyttiga laster, nyttolast, imposed load, live load",
    "snow": "snölast, snölaster, snö, snow load, snow",
    "wind": "vindlast, vindlaster, vindtryck, vindsug, wind load, wind",
    "water": "vattentryck, grundvattentryck, vattenlast, water pressure",
    VARIABLE: "qk, variabel last, variabel, variable, variabla laster, variable load",
}
# For a choice, by the field's name and the value.
_COMPASS = {
    "south": "söder, syd, S",
    "north": "norr, nord, N",
    "west": "väster, väst, västra väggen, V, W",
    "east": "öster, öst, östra väggen, Ö, E",
}
CHOICES = {
    "action": {
        "permanent": f"{ACTIONS['permanent']}, ständig, permanenta, dead, G, EG",
        "imposed": f"{ACTIONS['imposed']}, live, NL, Q, qk",
        "snow": ACTIONS["snow"],
        "wind": ACTIONS["wind"],
        "water": f"{ACTIONS['water']}, grundvatten",
    },
    "on": {
        "roof": "takplatta, takplattan, taket, takbjälklag, skyddsrumstak, roof slab",
        "floor": "golvplatta, golvplattan, golvet, bottenplatta, platta på mark, skyddsrumsgolv, "
        "floor slab",
        "wall_face": f"väggsida, väggyta, mot vägg, sida vägg, {WALL}",
        "wall_top": "väggtopp, väggkrön, överkant vägg, vägg överkant, ök vägg, top of wall, "
        + WALL,
        "footing": "sula, grundsulan, grundsulor, väggsula, fundament, foundation, strip footing",
    },
    "category": {"A": "bostad", "D": "butik, butiker", "E": "förråd"},
    "wall": _COMPASS,
    "side": _COMPASS,
}
# For a choice that is left empty, beside the form's own words for that.
NO_CHOICE = {"side": "alla, samtliga, samtliga väggar, all, all walls"}
# A name seldom holds these, whereas a real load may well be called "Total installationslast".
SUMS = "summa, summor, sum, delsumma, totalsumma, slutsumma, subtotal, s:a, Σ, ∑, sammanlagt"
TOTALS = "total, totalt, totala, totals, tot, totallast"
# What may stand beside them without naming a load of its own.
OF_WHAT = (
    "last, laster, lasten, load, loads, grand, sub, alla, all, av, of, på, on, för, for, per, the, "
    "plan, våning, hus, storey, level, nyttig, nyttiga, variabel, variabla, variable, ytlast, "
    "linjelast, karakteristisk, vägg, väggar, wall, walls, bjälklag, slabs"
)
_CATEGORY = re.compile(
    r"\b(?:(?:last)?kategori|kat|category|cat)\b[.:\s]*([A-G][1-5]?)\b", re.IGNORECASE
)
_WITH_CATEGORY = re.compile(
    r"(.+?)[\s,(]+(?:(?i:(?:last)?kategori|kat|category|cat)[.:\s]*)?([A-G][1-5]?)\)?"
)


def spelling(text: str) -> str:
    """Without case, accents, spaces and punctuation."""
    plain = unicodedata.normalize("NFKD", text).casefold().replace("∑", "σ")
    return "".join(each for each in plain if each.isalnum()).replace("ψ", "psi")


@lru_cache(maxsize=200)
def spellings(words: str) -> frozenset[str]:
    return frozenset(map(spelling, words.split(","))) - {""}


def action_named(name: str) -> str | None:
    """By its first words, as in "Snölast på tak"."""
    words = name.split(maxsplit=2)
    starts = {spelling("".join(words[:count])) for count in (1, 2)}
    return next((action for action, names in ACTIONS.items() if starts & spellings(names)), None)


def category_named(name: str) -> str | None:
    """As in "Lager, kat. E" and "Nyttig last (E)"."""
    return found[1].upper() if (found := _CATEGORY.search(name)) else imposed_category(name)


def imposed_category(text: str) -> str | None:
    """Of a text that says nothing but "Nyttig last (E)", or the like."""
    found = _WITH_CATEGORY.fullmatch(text) if len(text) <= 60 else None
    is_imposed = found and spelling(found[1]) in spellings(f"{ACTIONS['imposed']}, nyttig, imposed")
    return found[2] if found and is_imposed else None
