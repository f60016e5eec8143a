"""The members that strengthen an existing shelter: what is assumed of them, and the area they take."""

import math
from typing import Any, NamedTuple

from calculations.inputs.editing import as_data, change_data
from calculations.rules.editions import AREA_PER_PLACE_M2, EDITIONS
from calculations.sheet import Result, Sheet, Text, magnitude
from calculations.sheet.units import M2, M3, ONE
from calculations.shelter.construction import Model
from calculations.shelter.construction.quantities import measure
from calculations.shelter.design import Design
from calculations.shelter.existing.assessment import Assessment
from calculations.shelter.inputs import Shelter
from calculations.shelter.layout.box import write_box
from calculations.shelter.layout.size import places_that_fit, usable_area
from calculations.shelter.member import Member
from calculations.shelter.roof.new_supports import SOURCE

_CLAUSE = "SR 15 9:22, 9:31"
_ASSUMED = (
    Text(
        "The old roof gets no new bars. Its general top bars are assumed to run unbroken over the "
        "new supports, with full anchorage on both sides. Confirm that on site: T12-107 allows no "
        "new wall under a roof without enough top bars.",
        "Det gamla taket får ingen ny armering. Dess överkantsarmering antas gå obruten över de nya "
        "stöden, fullt förankrad på båda sidor. Kontrollera det på plats: T12-107 medger ingen ny "
        "vägg under ett tak utan tillräcklig överkantsarmering.",
    ),
    Text(
        "The old bars' ductility is not known, so they must carry the whole elastic support moment. "
        "Over a new wall its peak is lowered by the reaction times an eighth of the wall's "
        "thickness (EN 1992-1-1 5.3.2.2(4)).",
        "Den gamla armeringens seghet är inte känd, så den ska bära hela det elastiska stödmomentet. "
        "Över en ny vägg minskas momenttoppen med stödreaktionen gånger en åttondel av väggens "
        "tjocklek (EN 1992-1-1 5.3.2.2(4)).",
    ),
    Text(
        "The joint with the old roof is assumed to be tight, and to carry pressure but no moment. "
        "T12-107 gets that with self-compacting concrete C28/35, pumped in from below with air "
        "vents at the roof, and with anchor rails (K12-101) whose anchors are 200 mm apart.",
        "Fogen mot det gamla taket antas vara tät, och föra över tryck men inget moment. I T12-107 "
        "nås det med självkompakterande betong C28/35, som pumpas in nedifrån med luftutsläpp vid "
        "taket, och med förankringsskenor (K12-101) med expandrar c/c 200.",
    ),
    Text(
        "The roof is not jacked up, so the load that is on it today stays on the old span at first. "
        "T12-107 says nothing of that. Here the whole load acts on the new supports, which is safe "
        "for them and for the top bars. The spans get there by yielding. Their cracks and "
        "deflection leave out what is already there.",
        "Taket lyfts inte, så lasten som ligger på det i dag bärs till en början av den gamla "
        "spännvidden. T12-107 säger inget om det. Här verkar hela lasten på de nya stöden, vilket är "
        "på säker sida för dem och för överkantsarmeringen. Fälten når dit genom flytning. Deras "
        "sprickor och nedböjning räknas utan det som redan finns.",
    ),
    Text(
        "The new footings are cast under the floor, which is sawn open and made good, and are "
        "assumed not to settle more than the old ones. T12-107 shows a wall on steel piles, so this "
        "is another solution, which a qualified shelter expert must send to MSB (SR 15 9:23).",
        "De nya fundamenten gjuts under golvet, som sågas upp och återställs, och antas inte sätta "
        "sig mer än de gamla. T12-107 visar en vägg på stålpålar, så detta är en annan lösning, som "
        "en kvalificerad skyddsrumssakkunnig ska skicka till MSB (SR 15 9:23).",
    ),
)
_NOT_COVERED = Text(
    "The new members' ties to the old concrete: anchor rails, their tension under suction, and a "
    "new beam's seat on an old wall",
    "De nya delarnas förankring i den gamla betongen: förankringsskenor, deras dragkraft vid sug, "
    "och en ny balks upplag på en gammal vägg",
)


class Room(NamedTuple):
    area_m2: float  # that gives places
    places: int


def room_of(shelter: Shelter) -> Room:
    """By today's rule, but with no limit on the places: an old shelter may have more than 120."""
    edition = EDITIONS[shelter.rules.shelter]
    area = usable_area(shelter, write_box(Sheet(), shelter, edition))
    unlimited = math.floor((area - edition.equipment_area[-1][1]) / AREA_PER_PLACE_M2 + 1e-9)
    return Room(area, max(places_that_fit(edition, area), unlimited))


def as_designed(design: Design, result: Result) -> Shelter:
    """With the bars and sizes that were chosen, so that trials under other loads keep them."""
    shelter, members = design.conditions.shelter, design.members
    new, by_key = shelter.new_members, members.by_key()
    changes: dict[str, Any] = {}
    for layer in (it for it in result.layers.values() if it.member in new and it.is_chosen):
        given, name = by_key[layer.member].given, layer.key.partition(".")[2]
        if hasattr(given.group, name):
            changes[given.own_field(name)] = layer.sizes
    footings: list[Member[Any]] = [*members.footings.values(), *members.pads]
    for footing in (it for it in footings if it.key in new):
        own = design.by_key[footing.key]
        changes[footing.given.own_field("width_mm")] = magnitude(own.width)
        changes[footing.given.own_field("thickness_mm")] = magnitude(own.bottom.face.thickness)
    return Shelter.model_validate(change_data(as_data(shelter), changes))


def write_strengthening(sheet: Sheet, design: Design, assessment: Assessment) -> None:
    title, shelter = Text("The strengthening", "Förstärkningen"), assessment.shelter
    sheet = sheet.at("design").section("design.strengthening", title).under("strengthening")
    sheet.heading(
        Text("Assumptions, which are not confirmed", "Antaganden, som inte är bekräftade")
    )
    for text in _ASSUMED:
        sheet.say(text, SOURCE)
    sheet.not_covered(_NOT_COVERED)
    _warn(sheet, assessment)

    sheet.heading(Text("Lost area", "Förlorad area"))
    before, after = room_of(assessment.earlier), room_of(shelter)
    basis = design.conditions.size_summary[:2]
    areas, places = [], []
    for name, mark, when, room in (
        ("before", "0", Text("before", "före"), before),
        ("after", "1", Text("after", "efter"), after),
    ):
        label = Text("Area that gives places, {w}", "Area som ger platser, {w}", w=when)
        area = M2.to_base(room.area_m2)
        areas.append(sheet.solved(f"area_{name}", f"A_{mark}", area, M2, label, _CLAUSE, basis))
        label = Text("Places that fit, {w}", "Platser som ryms, {w}", w=when)
        key = f"places_{name}"
        places.append(sheet.solved(key, f"Q_{mark}", room.places, ONE, label, _CLAUSE, areas[-1:]))
    label = Text("Lost area", "Förlorad area")
    lost = sheet.line("lost_area", "A_f", areas[0] - areas[1], M2, label, _CLAUSE)
    volume = M3.to_base(measure(Model(design, None).built, []).total.concrete_m3)
    label = Text("New concrete, with the footings", "Ny betong, med fundamenten")
    concrete = sheet.solved("concrete", "V_c", volume, M3, label, SOURCE, basis[:1])
    sheet.summary(title.lowered(), [concrete, lost, *places])


def _warn(sheet: Sheet, assessment: Assessment) -> None:
    shelter, earlier = assessment.shelter, assessment.earlier
    is_given = shelter.roof.top_inner.is_begun and not (earlier.inner_walls or earlier.beams)
    at_columns = shelter.roof.column_main, shelter.roof.column_cross, shelter.roof.punching_links
    if is_given or (any(it.is_begun for it in at_columns) and not earlier.columns):
        text = Text(
            "The roof's bars over inner walls and at columns are not counted at a new support.",
            "Takets armering över innerväggar och vid pelare räknas inte vid ett nytt stöd.",
        )
        sheet.warn(text)
    pierced = {it.wall for it in shelter.openings}
    for n, wall in enumerate(shelter.inner_walls, 1):
        if wall.new and wall.centre_mm is not None and f"inner{n}" not in pierced:
            text = Text(
                "{wall} divides the shelter and has no opening. Give it a passage.",
                "{wall} delar skyddsrummet och saknar öppning. Ge den en passage.",
                wall=shelter.wall_names[f"inner{n}"],
            )
            sheet.warn(text)


def in_short(result: Result, assessment: Assessment) -> Text:
    """For the conclusion."""
    lost, before, after = (
        result.lines[f"strengthening.{it}"].number
        for it in ("lost_area", "places_before", "places_after")
    )
    text = Text(
        "The strengthening takes {a} m² of the area that gives places, which needs a partial "
        "decommissioning (SR 15 9:22): {before} places fit before it, and {after} after.",
        "Förstärkningen tar {a} m² av den area som ger platser, vilket kräver delavveckling "
        "(SR 15 9:22): {before} platser ryms före, och {after} efter.",
        a=round(lost, 2),
        before=round(before),
        after=round(after),
    )
    if not lost:
        return Text("The strengthening takes no floor area.", "Förstärkningen tar ingen golvarea.")
    if (places := assessment.shelter.places) and places > after:
        return text.with_ending(
            Text(" The shelter has {n} today.", " Skyddsrummet har {n} i dag.", n=places)
        )
    return text
