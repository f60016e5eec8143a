"""What a submission needs, and the document has not given."""

from collections.abc import Iterator
from dataclasses import replace

from calculations.rules.editions import Edition
from calculations.sheet import Text
from calculations.sheet.submission import OpenItem
from calculations.shelter.inputs import Shelter
from calculations.shelter.inputs.common import OUTER_WALLS

_CLOSURES = OpenItem(
    "closures",
    Text("closures", "igensättningar"),
    Text(
        "The shelter has no door or emergency exit. Add the openings, each with its closure.",
        "Skyddsrummet saknar dörr och reservutgång. Lägg till öppningarna med igensättningar.",
    ),
    "openings",
)
_ESCAPE = OpenItem(
    "escape",
    Text("escape routes", "utrymningsvägar"),
    Text(
        "No opening has an escape route, so escape is not checked.",
        "Ingen öppning har en utrymningsväg, så utrymningen är inte kontrollerad.",
    ),
    "openings",
)
_ACCESS = OpenItem(
    "access",
    Text("access routes", "inrymningsvägar"),
    Text(
        "No access route is given, so the way to the shelter is not checked.",
        "Ingen inrymningsväg är angiven, så vägen till skyddsrummet är inte kontrollerad.",
    ),
    "access_routes",
)
_SURROUNDINGS = OpenItem(
    "surroundings",
    Text("surroundings", "omgivning"),
    Text(
        "The ground levels and shielding around the shelter are not given, so radiation is not "
        "checked.",
        "Marknivåer och avskärmning runt skyddsrummet är inte angivna, så strålningen är inte "
        "kontrollerad.",
    ),
    "surroundings",
)
_FIXINGS = OpenItem(
    "fixings",
    Text("fixings", "infästningar"),
    Text(
        "The fixings are not given. List them, or say that there are none.",
        "Infästningarna är inte angivna. Räkna upp dem, eller ange att det inte finns några.",
    ),
    "fixings",
)


def open_items(shelter: Shelter, edition: Edition) -> list[OpenItem]:
    if edition.routes:
        return list(_not_given(shelter))
    # Giving them closes nothing where the edition's rules for them are not built.
    return [
        item if item is _SURROUNDINGS else _not_checked(item, edition)
        for item in (_CLOSURES, _ESCAPE, _ACCESS, _SURROUNDINGS, _FIXINGS)
        if item is not _SURROUNDINGS or shelter.surroundings is None
    ]


def _not_given(shelter: Shelter) -> Iterator[OpenItem]:
    outer = {index: it for index, it in enumerate(shelter.openings) if it.wall in OUTER_WALLS}
    if not outer:
        yield _CLOSURES
    elif unnamed := [index for index, it in outer.items() if it.closure is None]:
        message = Text(
            "No closure is named for opening {n}.",
            "Ingen igensättning är vald för öppning {n}.",
            n=", ".join(str(index + 1) for index in unnamed),
        )
        yield replace(_CLOSURES, message=message, field=f"openings.{unnamed[0]}.closure")
    if not any(it.escape for it in outer.values()):
        ways = (index for index, it in outer.items() if not it.fitted or it.fitted.kind != "plate")
        yield replace(_ESCAPE, field=next((f"openings.{n}.escape" for n in ways), "openings"))
    if not shelter.access_routes:
        yield _ACCESS
    if shelter.surroundings is None:
        yield _SURROUNDINGS
    if shelter.fixings is None:
        yield _FIXINGS


def _not_checked(item: OpenItem, edition: Edition) -> OpenItem:
    message = Text(
        "{what} are not checked under {edition}. A submission needs a later edition.",
        "{what} kontrolleras inte enligt {edition}. Bygghandlingar kräver en senare utgåva.",
        what=item.label.capitalised(),
        edition=edition.name,
    )
    return replace(item, message=message, field="rules.shelter")
