"""Getting out: the points, the emergency exits and the distance between openings (5:41, 5:42)."""

from collections.abc import Mapping
from itertools import combinations, pairwise

from calculations.inputs.fields import typed_point
from calculations.plan.layout import Plan
from calculations.plan.outline import Outline
from calculations.rules import routes as rules
from calculations.rules.editions import Edition
from calculations.rules.routes import RouteRules
from calculations.sheet import Sheet, Text, Value, largest, magnitude, smallest, total
from calculations.sheet.sheet import Entry
from calculations.sheet.units import ONE, M
from calculations.shelter.inputs import WALL_NAMES, Opening, Shelter
from calculations.shelter.layout.lookup import write_by_persons

ESCAPE = Text("Escape", "Utrymning")
Scoring = Mapping[int, Opening]  # by their numbers


def scoring_openings(shelter: Shelter) -> dict[int, Opening]:
    """None while an opening for escape lacks its closure: it may be a door or an exit."""
    marked = {n: it for n, it in enumerate(shelter.openings, 1) if it.escape}
    return marked if all(it.closure for it in marked.values()) else {}


def points_of(scoring: Scoring) -> int:
    return sum(rules.POINTS[it.escape] for it in scoring.values() if it.escape)


def exits_of(shelter: Shelter) -> dict[int, Opening]:
    """The emergency exits in the enclosing walls, whether they score or not."""
    enclosing = shelter.enclosing_sides
    numbered = enumerate(shelter.openings, 1)
    return {n: it for n, it in numbered if it.kind == "exit" and it.wall in enclosing}


def exits_needed(exits: Mapping[int, Opening]) -> int:
    return 1 if any(it.escape == "C" for it in exits.values()) else 2


def station_of(outline: Outline, plan: Plan, opening: Opening) -> float:
    return outline.station(plan.wall(opening.wall).side, opening.offset_mm + opening.width / 2)


def fields_placing(number: int) -> list[str]:
    return [f"openings.{number - 1}.{it}" for it in ("offset_mm", "wall", "closure", "width_mm")]


def warn_of_unchecked_routes(sheet: Sheet, edition: Edition, shelter: Shelter) -> None:
    """Under an edition for which they are not calculated."""
    named = any(it.closure or it.escape for it in shelter.openings)
    if named or shelter.access_routes or shelter.passages:
        sheet.warn(
            Text(
                "Closures, access routes, passages and escape routes are not checked under {e}. "
                "A closure gives only its size and its shielding against radiation.",
                "Igensättningar, inrymningsvägar, passager och utrymningsvägar kontrolleras inte "
                "enligt {e}. En igensättning ger bara sina mått och sitt skydd mot strålning.",
                e=edition.name,
            )
        )


def check_escape(
    sheet: Sheet, edition: Edition, routes: RouteRules, shelter: Shelter, plan: Plan, places: Value
) -> None:
    scoring, outline = scoring_openings(shelter), Outline(plan.corners)
    start = Text("anticlockwise from the south-west corner", "moturs från det sydvästra hörnet")
    if shelter.geometry.outline_mm:
        start = Text(
            "in the order of the sides from the corner at {at} mm",
            "i sidornas ordning från hörnet i {at} mm",
            at=typed_point(plan.corners[0]),
        )
    sheet.say(
        Text(
            "A door or an emergency exit scores by its route: class A 1 point, B 2 and C 4. Class B "
            "indoors needs an escape slab, which carries the collapse load, all the way out. Each "
            "centre is measured along the inside of the walls, {start}.",
            "En dörr eller reservutgång får poäng efter sin utrymningsväg: alternativ A 1 poäng, "
            "B 2 och C 4. Alternativ B inomhus kräver ett bjälklag som bär raslasten hela vägen ut. "
            "Varje centrum mäts längs väggarnas insida, {start}.",
            start=start,
        ),
        edition.clause("5:42"),
    )
    points, stations = _tabulate(sheet, edition, scoring, plan, outline)
    _check_count(sheet, edition, scoring, points, shelter)
    if len(scoring) < 2:
        if routes.two_apart is None:
            write_a_min(sheet, edition, places, scoring)
        return
    sheet.heading(Text("Distance between the openings", "Avstånd mellan öppningarna"))
    label = Text("Round the inside of the walls", "Runt väggarnas insida")
    lengths = [wall.length for wall in plan.walls if not wall.is_inner]
    around = sheet.line("perimeter", "u_i", total(lengths), M, label, edition.clause("5:41"))
    least = _write_least(sheet, edition.clause("5:41"), stations, around)
    if routes.two_apart is None:
        a_min = write_a_min(sheet, edition, places, scoring)
        label = Text(
            "Distance between openings for escape", "Avstånd mellan öppningar för utrymning"
        )
        sheet.at_least("distance", least, a_min, label, edition.clause("5:41"))
    else:
        _check_two_apart(sheet, edition.clause("5:42"), routes.two_apart, stations, around, outline)


def _tabulate(
    sheet: Sheet, edition: Edition, scoring: Scoring, plan: Plan, outline: Outline
) -> tuple[list[Value], dict[int, Value]]:
    """Each opening's points, and the station of its centre."""
    points, stations = [], {}
    rows: list[list[Entry]] = []
    cells, lengths = sheet.unlisted(), [wall.length for wall in plan.walls]
    for n, opening in scoring.items():
        route = opening.escape or ""
        label = Text("Opening {n}, class {c}", "Öppning {n}, alternativ {c}", n=n, c=route)
        points.append(
            cells.by(f"openings.{n - 1}.escape").tabled(
                f"points{n}", f"P_{n}", rules.POINTS[route], ONE, label, edition.clause("5:42")
            )
        )
        label = Text(
            "Centre of opening {n}, along the walls", "Centrum av öppning {n}, längs väggarna", n=n
        )
        station, clause = station_of(outline, plan, opening), edition.clause("5:41")
        stations[n] = cells.by(*fields_placing(n)).solved(
            f"station{n}", f"s_{n}", station, M, label, clause, lengths
        )
        names = map(Text.verbatim, (opening.closure or "", route))
        rows.append(
            [Text.verbatim(str(n)), WALL_NAMES[opening.wall], *names, points[-1], stations[n]]
        )
    head = [
        Text("Opening", "Öppning"),
        Text("Wall", "Vägg"),
        Text("Closure", "Igensättning"),
        Text("Class", "Alternativ"),
        Text("Points P", "Poäng P"),
        Text("Centre s", "Centrum s"),
    ]
    sheet.table(Text("Openings for escape", "Öppningar för utrymning"), head, rows)
    return points, stations


def _check_count(
    sheet: Sheet, edition: Edition, scoring: Scoring, points: list[Value], shelter: Shelter
) -> None:
    clause = edition.clause("5:42")

    def count(key: str, symbol: str, numbers: list[int], label: Text) -> Value:
        names = ("escape", "closure", "wall")
        fields = (f"openings.{n - 1}.{name}" for n in (*scoring, *numbers) for name in names)
        return sheet.by(*fields).solved(key, symbol, len(numbers), ONE, label, clause)

    label = Text("Points for escape", "Utrymningspoäng")
    scored = sheet.factor("points", "P", total(points), label, clause)
    # No class gives six points, so these come from at least two openings.
    advice = Text(
        "Add a door or an emergency exit with a route of its own.",
        "Lägg till en dörr eller reservutgång med egen utrymningsväg.",
    )
    sheet.at_least("points", scored, rules.LEAST_POINTS, label, clause, advice)

    enclosing = shelter.enclosing_sides
    exits = exits_of(shelter)
    found = count("exits", "n_r", list(exits), Text("Emergency exits", "Reservutgångar"))
    needed = exits_needed(exits)
    label = Text(
        "Two emergency exits, or one of class C", "Två reservutgångar, eller en enligt alternativ C"
    )
    advice = Text(
        "Add an emergency exit, and give its class.",
        "Lägg till en reservutgång och ange dess alternativ.",
    )
    is_met = sheet.at_least("exits", found, needed, label, clause, advice)
    if is_met and len(exits.keys() & scoring.keys()) < needed:
        sheet.warn(
            Text(
                "One of the two emergency exits that the shelter needs has no escape route. "
                "Confirm that it leads to the open, and not by the other exit's route ({clause}).",
                "En av de två reservutgångar som skyddsrummet behöver saknar utrymningsväg. "
                "Kontrollera att den leder till det fria, och inte samma väg som den andra "
                "({clause}).",
                clause=clause,
            )
        )

    if shelter.shared_walls:
        label = Text("Routes through another shelter", "Utrymningsvägar genom annat skyddsrum")
        through = [n for n, it in scoring.items() if it.wall not in enclosing]
        found = count("through_neighbour", "n_g", through, label)
        sheet.at_most("through_neighbour", found, 1, label, clause)
    indoors = (
        it.escape == "B" and it.wall in enclosing and not it.shaft for it in scoring.values()
    )
    if any(indoors) and not shelter.escape_slabs:
        sheet.warn(
            Text(
                "An escape route of class B that runs indoors needs an escape slab, and none is "
                "given ({clause}).",
                "En utrymningsväg enligt alternativ B som går inomhus kräver ett förstärkt "
                "bjälklag, och inget är angivet ({clause}).",
                clause=clause,
            )
        )


def write_a_min(sheet: Sheet, edition: Edition, places: Value, scoring: Scoring) -> Value:
    clause = edition.clause("5:41")
    label = Text("Basic distance, table 5:41a", "Grundavstånd, tabell 5:41a")
    basic = write_by_persons(sheet, "a_0", "a_0", rules.BASIC_DISTANCES, places, label, clause)
    label = Text("Openings that score", "Öppningar som ger poäng")
    marked = sheet.by(*(f"openings.{n - 1}.escape" for n in scoring))
    count = marked.solved("openings", "n", len(scoring), ONE, label, clause)
    needed = largest(3 * basic / count, sheet.constant(rules.LEAST_DISTANCE, M))
    label = Text(
        "Distance required between their centres", "Erforderligt avstånd mellan deras centrum"
    )
    return sheet.line("a_min", "a_min", needed, M, label, clause)


def _write_least(sheet: Sheet, clause: str, stations: Mapping[int, Value], around: Value) -> Value:
    """The nearest two follow each other along the walls."""
    ordered = sorted(stations.values(), key=magnitude)
    gaps = [after - before for before, after in pairwise(ordered)]
    least = smallest(*gaps, around - ordered[-1] + ordered[0])
    label = Text("Least distance between two centres", "Minsta avstånd mellan två centrum")
    return sheet.line("least_distance", "a", least, M, label, clause)


def _check_two_apart(
    sheet: Sheet,
    clause: str,
    needed_m: float,
    stations: Mapping[int, Value],
    around: Value,
    outline: Outline,
) -> None:
    first, second = max(
        combinations(stations, 2),
        key=lambda pair: outline.between(*(magnitude(stations[n]) for n in pair)),
    )
    before, after = sorted((stations[first], stations[second]), key=magnitude)
    one_way = after - before
    label = Text(
        "Openings {a} and {b}, which are furthest apart, the shorter way round",
        "Öppning {a} och {b}, som ligger längst isär, kortaste vägen runt",
        a=first,
        b=second,
    )
    placed = sheet.by(*(field for n in stations for field in fields_placing(n)))
    apart = placed.line(
        "greatest_distance", "a_max", smallest(one_way, around - one_way), M, label, clause
    )
    label = Text(
        "Two openings for escape far enough apart",
        "Två öppningar för utrymning tillräckligt långt isär",
    )
    needed = sheet.by("rules.shelter").constant(needed_m, M)
    sheet.at_least("distance", apart, needed, label, clause)
