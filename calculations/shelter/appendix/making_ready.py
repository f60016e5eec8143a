"""The drawing for making the shelter ready (SR 15 7:42): before, after, and the store's list."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from calculations.figures.drawing import Drawing
from calculations.figures.layers import CLOSURES, HIDDEN
from calculations.figures.listing import Cell, listing, steps
from calculations.figures.shapes import Polygon, Tag
from calculations.figures.sheets import Subject
from calculations.sheet import Text
from calculations.shelter.appendix.cast_in import bare_plan, openings_of
from calculations.shelter.appendix.marks import Marked
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.spans import oriented, shrunk
from calculations.shelter.figures.closures import closures_in_plan
from calculations.shelter.figures.cutting import box
from calculations.shelter.inputs import Shelter
from calculations.shelter.protection.equipment import installations, store_list

# Each closure as it is found, and as it is left.
_STATES = {
    "door": (Text("Door", "Dörr"), Text("Door, shut", "Dörr, stängd")),
    "exit": (
        Text("Emergency exit", "Reservutgång"),
        Text("Emergency exit, sealed", "Reservutgång, tätad"),
    ),
    "plate": (
        Text("Opening for a plate", "Öppning för skyddsplåt"),
        Text("Plate, fitted", "Skyddsplåt, monterad"),
    ),
    None: (Text("Opening", "Öppning"), Text("Opening, closed", "Öppning, igensatt")),
}
_TO_COMPLETE = Text(
    "Before this drawing is put in the store, the designer adds the places of the store, airlock, "
    "ventilation units and toilets, the fittings that are taken down or may stay, and any "
    "dangerous goods nearby that must be removed",
    "Innan ritningen läggs i förrådet kompletterar projektören den med läget för förråd, luftsluss, "
    "ventilationsaggregat och toaletter, den inredning som demonteras eller får sitta kvar, och "
    "farlig vara i närheten som ska avlägsnas",
)


def making_ready(marked: Marked, shelter: Shelter) -> Subject:
    head = [Text("Item", "Utrustning"), Text("Number", "Antal")]
    title = Text("What the store holds", "Förrådets innehåll")
    drawings = {
        "ready_before": _plan(marked, is_ready=False),
        "ready_after": _plan(marked, is_ready=True),
        "ready_steps": steps(Text("What to do", "Gör så här"), list(_steps(marked.built))),
        "ready_store": listing(title, head, list(_store(marked.built, shelter))),
    }
    return Subject(Text("Making the shelter ready", "Iordningställanderitning"), drawings, True)


def _plan(marked: Marked, *, is_ready: bool) -> Drawing:
    built = marked.built
    mountable = [it for it in built.columns if it.mountable]
    standing = [it for it in built.columns if is_ready or not it.mountable]
    view = bare_plan(replace(built, columns=standing))
    if not is_ready:
        view.add(*closures_in_plan(built))
        view.add(*(Polygon(HIDDEN, box(*rect)) for it in mountable for rect in it.rects))
    for wall, opening, at in openings_of(built):
        if wall.outwards or opening.closure:
            state = _STATES[opening.closure.kind if opening.closure else None][is_ready]
            view.tags.append(Tag(Text.verbatim(str(opening.number)), at, state))
            if is_ready:
                leaf = oriented(wall.along, opening.sides, shrunk(wall.faces, wall.thickness / 4))
                view.add(Polygon(CLOSURES, box(*leaf)))
    for column in mountable:
        pattern = ("{n} × column {it}", "{n} × pelare {it}")
        text = Text(*pattern, n=len(column.places), it=column.mountable or "")
        place = Text("Place for {it}", "Plats för {it}", it=text)
        view.tags.append(Tag(text if is_ready else place, column.at))
    if is_ready:
        return marked.drawing(Text("After: ready for use", "Efter: iordningställt"), [view])
    return marked.drawing(
        Text("Before: in peacetime", "Före: i fredstid"), [view], (), _TO_COMPLETE
    )


def _steps(built: Built) -> Iterator[Text]:
    def numbers(kind: str | None) -> str:
        found = (it for wall, it, _ in openings_of(built) if wall.outwards or it.closure)
        return ", ".join(str(it.number) for it in found if (it.closure and it.closure.kind) == kind)

    yield Text(
        "Empty the shelter, and take down the fittings that may not stay. Clear the ways to its "
        "doors and emergency exits.",
        "Töm skyddsrummet och demontera den inredning som inte får sitta kvar. Röj vägarna till "
        "dörrar och reservutgångar.",
    )
    yield Text(
        "Fetch the equipment from the store, and check it against the list.",
        "Hämta utrustningen i förrådet och stäm av den mot förteckningen.",
    )
    if count := sum(len(it.places) for it in built.columns if it.mountable):
        yield Text(
            "Raise the mountable columns, {n} in all, where the plan shows them. Tighten each "
            "foot screw with the column spanner. The roof needs them to hold.",
            "Res de monterbara pelarna, {n} st, där planen visar dem. Dra åt varje fotskruv med "
            "pelarnyckeln. De behövs för att taket ska hålla.",
            n=count,
        )
    work = {
        "exit": (
            "Emergency exit {n}: put the concrete elements in place, and seal them with sealant.",
            "Reservutgång {n}: sätt betongelementen på plats och täta med fogmassa.",
        ),
        "plate": ("Opening {n}: bolt the plate on.", "Öppning {n}: skruva fast skyddsplåten."),
        "door": (
            "Door {n}: fit the sill, the seal and any mullion. Check that it shuts tight.",
            "Dörr {n}: montera tröskel, tätning och eventuell mittpost. Prova att den sluter tätt.",
        ),
        None: ("Opening {n}: fit its closure.", "Öppning {n}: montera igensättningen."),
    }
    yield from (Text(*text, n=numbers(kind)) for kind, text in work.items() if numbers(kind))
    yield Text(
        "Close the peacetime ventilation, and the valves on pipes that pass through the shelter.",
        "Sätt igen fredsventilationen och stäng ventilerna på rör som går genom skyddsrummet.",
    )
    yield Text(
        "Put up the airlock and the toilets. Fit the ventilation units, overpressure valves and "
        "pressure gauge, as the instruction on each says.",
        "Sätt upp luftslussen och toaletterna. Montera ventilationsaggregat, övertrycksventiler "
        "och övertrycksmätare enligt instruktionen på varje del.",
    )
    yield Text("Fill the water vessels.", "Fyll vattenkärlen.")
    yield Text(
        "Shut the doors, run the ventilation, and check that the gauge shows overpressure.",
        "Stäng dörrarna, kör ventilationen och kontrollera att mätaren visar övertryck.",
    )


def _store(built: Built, shelter: Shelter) -> Iterator[list[Cell]]:
    yield from map(list, store_list(shelter.openings, shelter.columns))
    labels = (
        Text(
            "Ventilation unit, with overpressure valve", "Ventilationsaggregat med övertrycksventil"
        ),
        Text("Toilet cubicle", "Toalettutrymme"),
        Text("Toilet vessel, at least 30 l", "Toalettkärl, minst 30 l"),
        Text(
            "Water vessels of 50 to 100 l, litres in all",
            "Vattenkärl om 50 till 100 l, liter totalt",
        ),
    )
    unknown = [Text("by the places", "efter platsantal")] * len(labels)
    counts: Sequence[Cell] = installations(shelter.places) if shelter.places else unknown
    yield from map(list, zip(labels, counts, strict=True))
    yield [Text("Pressure gauge", "Övertrycksmätare"), 1]
    for _, opening, _ in openings_of(built):
        if opening.closure and opening.closure.kind != "door":
            pattern = "Loose parts of {it}, opening {n}", "Lösa delar till {it}, öppning {n}"
            yield [Text(*pattern, it=opening.closure.name, n=opening.number), 1]
    needed = Text("as needed", "efter behov")
    yield [Text("Parts of a mountable airlock", "Delar till monterbar luftsluss"), needed]
    yield [Text("Electric heaters", "Elradiatorer"), needed]
    yield [Text("Tools for the peacetime fittings", "Verktyg för fredsinredningen"), needed]
