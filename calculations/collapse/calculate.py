"""The kind `collapse_load`: the load on a roof, and whether an existing shelter carries it."""

from typing import Any

from calculations.advice import advised
from calculations.collapse.advice import proposals
from calculations.collapse.document import CollapseLoad
from calculations.collapse.limits import Limits, write_limits
from calculations.collapse.neighbour import Roof
from calculations.collapse.points import write_points
from calculations.collapse.roof_load import write_site_plan, write_site_section
from calculations.collapse.site import (
    Site,
    write_above,
    write_largest,
    write_neighbours,
    write_reduced_load,
)
from calculations.collapse.summary import CODE, conclusion, write_summary
from calculations.collapse.taken import Placing
from calculations.inputs.editing import as_data
from calculations.inputs.fields import enter
from calculations.rules.editions import EDITIONS, Edition
from calculations.sheet import Result, Sheet, Text, TracedSheet, Value, magnitude
from calculations.sheet.line import holds
from calculations.sheet.units import KN_PER_M2, M2


def calculate_collapse_load(document: CollapseLoad) -> Result:
    return advised(document, _work_out, proposals)


def as_shelter_inputs(document: CollapseLoad, placing: Placing) -> dict[str, Any]:
    """The buildings as inputs of a shelter that is so placed, and what it keeps of this plan."""
    site, _ = _write_buildings(Sheet(), EDITIONS[document.rules.shelter], document)
    kept = {
        "edition": document.rules.shelter,
        "roof_length_m": document.roof.length_m,
        "roof_width_m": document.roof.width_m,
        "load_kpa": round(KN_PER_M2.from_base(magnitude(site.load)), 2),
    }
    neighbours = [
        as_data(each) | {"footprint_m": placing.from_shelter(each.footprint_m)}
        for each in document.neighbours
    ]
    taken = {"site_plan": as_data(placing) | kept, "neighbours": neighbours}
    if placing.with_building_above:
        taken["building_above"] = document.building_above
    return dict(as_data(taken))


def _work_out(document: CollapseLoad) -> Result:
    edition = EDITIONS[document.rules.shelter]
    result = Result(Text("Collapse load on a shelter", "Raslast mot skyddsrum"))
    result.rules = [Text.verbatim(edition.name), Text.verbatim("D02-101")]
    sheet = TracedSheet(result)
    if edition.superseded:
        sheet.warn(edition.superseded)
    site, span = _write_buildings(sheet, edition, document)
    reduced = _write_loads(sheet, edition, document, site, span)
    capacity, limits = _write_verdict(sheet.at("design"), edition, document, site)
    write_summary(sheet.at("summary"), document, site, reduced, capacity, limits)
    result.conclusion = conclusion(site, capacity, limits)
    return result


def _write_buildings(
    sheet: Sheet, edition: Edition, document: CollapseLoad
) -> tuple[Site, Value | None]:
    plan, title = document.roof, Text("Geometry", "Geometri")
    geometry = sheet.section("geometry", title).under("roof")
    geometry.say(
        Text(
            "Heights are measured from the top of the roof, and places in plan from its outer "
            "south-west corner, with x along its length.",
            "Höjder räknas från takets överkant, och lägen i plan från dess yttre sydvästra hörn, "
            "med x i längdriktningen.",
        ),
        edition.clause("6:14"),
    )
    length = enter(geometry, plan, "length_m", "roof", "length")
    width = enter(geometry, plan, "width_m", "roof", "width")
    label = Text("Outer area of the roof", "Yttre takarea")
    area = geometry.line("area", "A", length * width, M2, label, edition.clause("6:14"))
    span = None if plan.span_m is None else enter(geometry, plan, "span_m", "roof", "span")
    if (plan.span_m or 0) > max(plan.length_m, plan.width_m):
        sheet.warn(Text("The span is longer than the roof.", "Spännvidden är längre än taket."))

    section = sheet.section("above", Text("Building above", "Ovanliggande byggnad"))
    above = write_above(section, edition, CODE, document.building_above, area)
    section = sheet.section("neighbours", Text("Nearby buildings", "Näraliggande byggnader"))
    roof = Roof((length, width))
    nearby = write_neighbours(section, edition, CODE, document.neighbours, roof)
    section = sheet.at("forces").section("load", Text("Load on the roof", "Raslast på taket"))
    site = write_largest(section, edition, above, nearby, roof)
    write_site_plan(geometry, site)
    return site, span


def _write_loads(
    sheet: Sheet, edition: Edition, document: CollapseLoad, site: Site, span: Value | None
) -> Value | None:
    section, reduced = sheet.at("load").under("collapse"), None
    if span is not None:
        section.say(
            Text(
                "Between the bearing walls the roof may take a load reduced once by arching. "
                "Walls and footings take the unreduced load.",
                "Mellan de bärande väggarna får takets last reduceras en gång för kupolverkan. "
                "Väggar och grundsulor tar den oreducerade lasten.",
            ),
            edition.clause("6:15"),
        )
        reduced = write_reduced_load(section, edition, site, span)
    write_site_section(section, site, document.points_m)
    loads = [site.load] if reduced is None else [site.load, reduced]
    section.summary(Text("collapse load", "raslast"), loads)
    if document.points_m:
        section = sheet.at("forces").section("points", Text("Load at points", "Raslast i punkter"))
        write_points(section, edition, site, document.points_m)
    return reduced


def _write_verdict(
    sheet: Sheet, edition: Edition, document: CollapseLoad, site: Site
) -> tuple[Value | None, list[Limits]]:
    planned = [each for each in site.neighbours if each.given.planned]
    if document.capacity_kpa is None:
        sheet.say(
            Text(
                "No capacity is given, so nothing is checked. Design the shelter for the load above.",
                "Ingen bärförmåga är angiven, så inget kontrolleras. Dimensionera skyddsrummet för "
                "lasten ovan.",
            )
        )
        if planned:
            sheet.warn(
                Text(
                    "Give the known capacity to get the limits for a planned building.",
                    "Ange den kända bärförmågan för att få gränserna för en planerad byggnad.",
                )
            )
        return None, []
    title = Text("Existing shelter", "Befintligt skyddsrum")
    section = sheet.section("capacity", title).member("collapse", title)
    capacity = enter(section, document, "capacity_kpa", "", "capacity")
    if document.capacity_origin:
        text = Text(
            "The capacity is taken from the assessment {it}. It is that of the weakest member, and "
            "counts neither on arching nor on the load being no greater than before.",
            "Bärförmågan är hämtad från bedömningen {it}. Den gäller den svagaste byggnadsdelen, och "
            "tillgodoräknar varken kupolverkan eller att lasten inte är större än förut.",
            it=document.capacity_origin,
        )
        section.say(text)
    label = Text("Collapse load against the known capacity", "Raslast mot känd bärförmåga")
    section.check("capacity", site.load, capacity, label, edition.clause("6:14"))
    if not planned:
        return capacity, []
    section = sheet.section("planned", Text("Planned buildings", "Planerade byggnader"))
    section.say(
        Text(
            "Each limit keeps that building's own load within the capacity. The height varies with "
            "the plan and the weight per volume kept, and the distance with the height kept.",
            "Varje gräns håller den byggnadens egen last inom bärförmågan. Höjden varieras med "
            "oförändrad plan och tyngd per volym, och avståndet med oförändrad höjd.",
        )
    )
    standing = (magnitude(each.on_roof) for each in site.neighbours if not each.given.planned)
    if not holds(max([site.everywhere, *standing]), magnitude(capacity)):
        sheet.warn(
            Text(
                "The load exceeds the capacity even without the planned buildings, so no height or "
                "distance of theirs makes the shelter pass.",
                "Lasten överstiger bärförmågan även utan de planerade byggnaderna, så ingen höjd "
                "och inget avstånd för dem gör att skyddsrummet klarar sig.",
            )
        )
    return capacity, [
        write_limits(section.by(f"neighbours.{each.number - 1}.planned"), edition, each, capacity)
        for each in planned
    ]
