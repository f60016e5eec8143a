"""What a proposal takes for given beyond the need, as a document holds it and in words."""

from collections.abc import Iterator
from typing import Any

from calculations.inputs.editing import as_data
from calculations.rules.editions import EDITIONS, ROOF_OTHERWISE, THIN_FLOOR, THINNEST_WALL
from calculations.sheet import Language, Text
from calculations.shelter.inputs import Shelter
from calculations.shelter.inputs.ground import SOIL_DEFAULTS
from calculations.shelter.layout.access import LEGS
from calculations.shelter.proposal.need import STOREY_M, Need

# Permanent and imposed load. On the roof in kN/m², and on each wall in kN/m for each storey.
_UNDER_A_BUILDING, _IN_THE_OPEN = (1.5, 2.0), (2.0, 5.0)
_CONCRETE_STOREY, _LIGHTER_STOREY = (25, 6), (15, 6)
_ON_THE_FLOOR = 2.0
_ESCAPE_SLAB = {"span_mm": 1500, "thickness_mm": 200, "wall_thickness_mm": 150, "load_kpa": 2.5}


def ground_level(need: Need) -> float:
    """On the sides that face the ground."""
    return need.ground_level_mm or need.inner_height_mm + ROOF_OTHERWISE


def starting_data(need: Need, language: Language) -> dict[str, Any]:
    """All but the size, the inner walls and the openings. Names are in the language."""
    ground = {"type": need.ground_type, "bearing_kpa": need.bearing_kpa}
    route = {leg: length for leg in LEGS if (length := getattr(need, leg))}
    data: dict[str, Any] = {
        "format": 1,
        "kind": "shelter",
        "name": need.name,
        "rules": {"shelter": need.rules, "code": "BFS2024:6"},
        "places": need.places,
        "materials": {"concrete": "C30/37", "steel": "K500C"},
        "ground": ground,
        "surroundings": {
            it: {"ground_level_mm": ground_level(need)} for it in need.facing("ground")
        },
        # With no shielding counted, a thinner roof lets too much radiation through.
        "roof": {"thickness_mm": ROOF_OTHERWISE},
        "wall": {"thickness_mm": THINNEST_WALL},
        "floor": {"thickness_mm": THIN_FLOOR},
        "footing": {"thickness_mm": 300},
        "access_routes": [{"name": Text("Longest way", "Längsta vägen").to(language), **route}],
        "load_cases": list(_load_cases(need, language)),
    }
    if need.groundwater_mm is not None:
        ground["highest_groundwater_mm"] = need.groundwater_mm
    if need.storeys_above:
        data["building_above"] = {"height_m": need.height_above_m, "concrete": need.concrete}
    if need.fixings == "none":
        data["fixings"] = []
    return dict(as_data(data))


def escape_slab(need: Need, opening_number: int, language: Language) -> dict[str, Any]:
    name = Text("From opening {n}", "Från öppning {n}", n=opening_number).to(language)
    return {"name": name, **_ESCAPE_SLAB, "height_mm": need.inner_height_mm}


def _on_the_roof(need: Need) -> tuple[float, float]:
    return _UNDER_A_BUILDING if need.storeys_above else _IN_THE_OPEN


def _on_the_walls(need: Need) -> tuple[float, float]:
    permanent, imposed = _CONCRETE_STOREY if need.concrete else _LIGHTER_STOREY
    return permanent * need.storeys_above, imposed * need.storeys_above


def _load_cases(need: Need, language: Language) -> Iterator[dict[str, Any]]:
    def case(name: Text, on: str, category: str | None = None, **load: float) -> dict[str, Any]:
        action = {"action": "imposed", "category": category} if category else {}
        name = Text("{it} (assumed)", "{it} (antaget)", it=name)
        return {"name": name.to(language), "on": on, "action": "permanent", **action, **load}

    use, (permanent, imposed) = Text("Use", "Verksamhet"), _on_the_roof(need)
    yield case(Text("Finishes", "Ytskikt"), "roof", load_kpa=permanent)
    yield case(use, "roof", "A" if need.storeys_above else "C", load_kpa=imposed)
    yield case(use, "floor", "A", load_kpa=_ON_THE_FLOOR)
    if need.storeys_above:
        above, (permanent, imposed) = Text("Storeys above", "Våningar ovanför"), _on_the_walls(need)
        yield case(above, "wall_top", load_kn_m=permanent)
        yield case(above, "wall_top", "A", load_kn_m=imposed)


def assumptions(need: Need, shelter: Shelter) -> Iterator[Text]:
    """Those that may be on the unsafe side first."""
    permanent, imposed = _on_the_roof(need)
    yield Text(
        "The roof carries {g} kN/m² of finishes and {q} kN/m² of imposed load, and the floor "
        "{f} kN/m².",
        "Taket bär {g} kN/m² ytskikt och {q} kN/m² nyttig last, och golvet {f} kN/m².",
        g=permanent,
        q=imposed,
        f=_ON_THE_FLOOR,
    )
    if need.storeys_above:
        yield from _of_the_building(need)
    yield Text(
        "No other building stands near enough to fall on the shelter.",
        "Ingen annan byggnad står så nära att den kan rasa över skyddsrummet.",
    )
    yield from _of_the_ground(need)
    if need.fixings == "none":
        yield Text(
            "Nothing is fixed to the walls or the roof.", "Inget är infäst i väggar eller tak."
        )
    yield Text(
        "The corridors, doors and stairs on the way in are wide enough. Add them as passages to "
        "have that checked.",
        "Korridorer, dörrar och trappor på vägen in är tillräckligt breda. Lägg till dem som "
        "passager för att få det kontrollerat.",
    )
    yield Text(
        "Each opening that scores has a route of its own to the open air. None is of class C.",
        "Varje öppning som ger poäng har en egen väg till det fria. Ingen är av alternativ C.",
    )
    if (routes := EDITIONS[need.rules].routes) and routes.two_apart:
        yield Text(
            "The routes end at least {a} m apart. The openings themselves may lie closer.",
            "Utrymningsvägarna mynnar minst {a} m isär. Själva öppningarna kan ligga tätare.",
            a=round(max(routes.two_apart, need.height_above_m / 3), 1),
        )
    if shelter.escape_slabs:
        yield Text(
            "An emergency exit that opens indoors leads all the way out under an escape slab, "
            "which spans {l} mm and carries {q} kN/m².",
            "En reservutgång som mynnar inomhus leder hela vägen ut under ett förstärkt bjälklag, "
            "som spänner {l} mm och bär {q} kN/m².",
            l=_ESCAPE_SLAB["span_mm"],
            q=_ESCAPE_SLAB["load_kpa"],
        )
    yield Text(
        "The building around gives no shielding against radiation, and no door is protected. "
        "This is on the safe side.",
        "Byggnaden omkring ger inget skydd mot strålning, och ingen dörr sitter i skyddat läge. "
        "Det är på säkra sidan.",
    )


def _of_the_building(need: Need) -> Iterator[Text]:
    permanent, imposed = _on_the_walls(need)
    yield Text(
        "The storeys above put {g} kN/m of permanent and {q} kN/m of imposed load on every wall. "
        "Replace this estimate by the building's take-down.",
        "Våningarna ovanför ger {g} kN/m permanent och {q} kN/m nyttig last på varje vägg. "
        "Ersätt uppskattningen med byggnadens lastnedräkning.",
        g=permanent,
        q=imposed,
    )
    if need.height_m is None or need.storeys is None:
        yield Text(
            "A storey is {h} m high. Storeys: {n}. Height: {total} m.",
            "En våning är {h} m hög. Våningar: {n}. Höjd: {total} m.",
            h=STOREY_M,
            n=need.storeys_above,
            total=need.height_above_m,
        )
    yield Text(
        "The collapse load is that of a building whose mass is unknown.",
        "Raslasten är den för en byggnad med okänd massa.",
    )


def _of_the_ground(need: Need) -> Iterator[Text]:
    if need.facing("ground"):
        yield Text(
            "The fill reaches {z} mm above the floor. It weighs {gamma} kN/m³, its friction angle "
            "is {phi}°, and no load stands on it.",
            "Fyllningen når {z} mm över golvet. Den väger {gamma} kN/m³, har friktionsvinkeln "
            "{phi}° och är obelastad.",
            z=ground_level(need),
            gamma=SOIL_DEFAULTS["unit_weight_kn_m3"],
            phi=SOIL_DEFAULTS["friction_angle_deg"],
        )
    if need.groundwater_mm is None:
        yield Text("The groundwater stays under the footings.", "Grundvattnet står under sulorna.")
    yield Text(
        "No lift pit, culvert or other air space lies in the ground within 5 m.",
        "Ingen hissgrop, kulvert eller annat luftrum finns i marken inom 5 m.",
    )
