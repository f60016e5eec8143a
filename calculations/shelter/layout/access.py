"""Getting in: the routes' lengths, the passages' widths and the doors' capacity (5:31, 5:32)."""

from collections.abc import Sequence

from calculations.inputs.fields import enter, label_of
from calculations.rules import routes as rules
from calculations.rules.editions import Edition
from calculations.rules.routes import RouteRules
from calculations.sheet import Sheet, Text, Value, largest, magnitude, total
from calculations.sheet.sheet import Entry
from calculations.sheet.units import ONE, M
from calculations.shelter.inputs import Opening, Shelter
from calculations.shelter.inputs.access import PASSAGE, ROUTE, AccessRoute, Passage
from calculations.shelter.layout.closures import may_be_door
from calculations.shelter.layout.escape import scoring_openings
from calculations.shelter.layout.lookup import write_by_persons

ACCESS = Text("Access", "Inrymning")
LEGS = ("outdoor_m", "under_concrete_m", "stairs_m")


def doors_in(shelter: Shelter) -> dict[int, Opening]:
    """By their numbers. Nobody may come in through another shelter."""
    enclosing = shelter.enclosing_sides
    return {
        number: it
        for number, it in enumerate(shelter.openings, 1)
        if it.kind == "door" and it.wall in enclosing
    }


def has_access(shelter: Shelter) -> bool:
    """The document says something about getting in, or names its ways out."""
    ways = shelter.access_routes or shelter.passages or doors_in(shelter)
    return bool(ways or scoring_openings(shelter))


def access_in_short(shelter: Shelter) -> Text | None:
    people = sum(it.fitted.people for it in doors_in(shelter).values() if it.fitted)
    return Text("doors for {n}", "dörrar för {n}", n=people) if people else None


def check_access(
    sheet: Sheet, edition: Edition, routes: RouteRules, shelter: Shelter, places: Value
) -> None:
    if shelter.access_routes:
        _check_routes(sheet, edition.clause("5:31"), routes, shelter.access_routes)
    if shelter.passages:
        _check_passages(sheet, edition.clause("5:32"), shelter.passages)
    _check_doors(sheet, edition.clause("5:32"), shelter, places)


def _named(item: Text, number: int, name: str) -> Text:
    pattern = "{item} {n}, {name}" if name.strip() else "{item} {n}"
    return Text(pattern, pattern, item=item, n=number, name=name)


def _check_routes(
    sheet: Sheet, clause: str, routes: RouteRules, given: Sequence[AccessRoute]
) -> None:
    sheet.heading(Text("Length of the access routes", "Inrymningsvägarnas längd"))
    sheet.say(
        Text(
            "l₁ is level and has no concrete above, l₂ is level under reinforced concrete, and l₃ "
            "is in stairs, which count by {how}.",
            "l₁ är horisontell väg utan betongtak, l₂ horisontell väg under armerad betong och l₃ "
            "väg i trappa, som räknas med {how}.",
            how=routes.stairs_length,
        ),
        clause,
    )
    for number, route in enumerate(given, 1):
        own, path = sheet.under(f"route{number}"), f"access_routes.{number - 1}"
        level, covered, stairs = (
            enter(own.unlisted(), route, leg, path, leg.removesuffix("_m")) for leg in LEGS
        )
        factor = own.by("rules.shelter").constant(routes.stairs_factor, ONE)
        weighted = level + rules.UNDER_CONCRETE * covered + factor * stairs
        length = own.line("length", "l_dim", weighted, M, _named(ROUTE, number, route.name), clause)
        label = Text("Length of access route {n}", "Längd för inrymningsväg {n}", n=number)
        longest = sheet.constant(rules.LONGEST_ACCESS, M)
        sheet.at_most(f"route{number}", length, longest, label, clause)


def _check_passages(sheet: Sheet, clause: str, given: Sequence[Passage]) -> None:
    sheet.heading(Text("Width of the passages", "Passagernas bredd"))
    sheet.say(
        Text(
            "A passage needs k·b₀, and a door at least 0.80 m. The basic width b₀ is interpolated "
            "in table 5:32a, for the people who pass.",
            "En passage behöver k·b₀, och en dörr minst 0,80 m. Grundbredden b₀ interpoleras i "
            "tabell 5:32a, för de personer som passerar.",
        ),
        clause,
    )
    rows: list[list[Entry]] = []
    widths = []
    for number, passage in enumerate(given, 1):
        own, path = sheet.under(f"passage{number}").unlisted(), f"passages.{number - 1}"
        persons, kind = enter(own, passage, "persons", path, "persons"), label_of(passage, "type")
        label = Text("Basic width", "Grundbredd")
        basic = write_by_persons(
            own, "basic_width", "b_0", rules.BASIC_WIDTHS, persons, label, clause
        )
        factor = rules.PASSAGE_FACTORS[passage.type]
        k = own.by(f"{path}.type").tabled("k", "k", factor, ONE, kind, clause)
        needed = k * basic
        if passage.type == "door":
            needed = largest(needed, own.constant(rules.NARROWEST_DOOR, M))
        label = Text("Width required", "Erforderlig bredd")
        needed = own.line("width_required", "b_min", needed, M, label, clause)
        widths.append((enter(own, passage, "width_mm", path, "width"), needed))
        rows.append(
            [Text.verbatim(passage.name.strip() or str(number)), kind, persons, basic, k, needed]
        )
    head = [PASSAGE, Text("Type", "Typ"), Text("People", "Personer")]
    head += [Text.verbatim("b₀"), Text.verbatim("k"), Text("Width required", "Erforderlig bredd")]
    sheet.table(Text("Passages on the way in", "Passager på vägen in"), head, rows)
    for number, (passage, (width, needed)) in enumerate(zip(given, widths, strict=True), 1):
        name = _named(PASSAGE, number, passage.name).lowered()
        label = Text("Width of {it}", "Bredd för {it}", it=name)
        sheet.at_least(f"passage{number}", width, needed, label, clause)


def _check_doors(sheet: Sheet, clause: str, shelter: Shelter, places: Value) -> None:
    doors = {n: it.fitted.people for n, it in doors_in(shelter).items() if it.fitted}
    # An opening with no closure may yet turn out to be the door that is missing.
    outer = [it for it in shelter.openings if it.wall in shelter.enclosing_sides]
    is_settled = bool(shelter.openings) and all(it.closure or not may_be_door(it) for it in outer)
    if not is_settled and sum(doors.values()) < max(magnitude(places), 1):
        sheet.say(
            Text(
                "The doors' capacity is checked once every opening has a closure.",
                "Dörrarnas kapacitet kontrolleras när alla öppningar har en igensättning.",
            )
        )
        return
    sheet.heading(Text("The doors' capacity", "Dörrarnas kapacitet"))
    people = total(
        sheet.by(f"openings.{n - 1}.closure").constant(count, ONE, f"Q_{n}")
        for n, count in doors.items()
    )
    label = Text(
        "People through the doors in the enclosing walls",
        "Personer genom dörrarna i begränsningsväggarna",
    )
    walls = (f"openings.{n - 1}.wall" for n in doors)
    capacity = sheet.by(*walls).factor("door_capacity", "Q_d", people, label, "D01-103 3.2")
    label = Text("Doors for all the places", "Dörrar för alla platser")
    advice = Text("Add a door.", "Lägg till en dörr.")
    sheet.at_least("door_capacity", capacity, places, label, clause, advice)
