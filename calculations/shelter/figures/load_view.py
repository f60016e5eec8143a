"""The accidental loads, each on a section of its own."""

from calculations.figures.canvas import PAGE_WIDTH
from calculations.figures.drawing import Drawing, View
from calculations.figures.layers import LOADS, SHARED_WALLS
from calculations.figures.shapes import Label, Polygon, SpreadLoad
from calculations.sheet import Text
from calculations.shelter.construction.bar_sets import shrunk, without
from calculations.shelter.construction.built import Built, X, Y, Z
from calculations.shelter.figures.cutting import box, clear_cut, cut_upright, middle

_TITLE = Text("Accidental loads on the shelter", "Olyckslaster på skyddsrummet")
_TOWARDS = Text("Weapon load, towards", "Vapenlast, mot skyddsrummet")
_AWAY = Text("Weapon load, away", "Vapenlast, från skyddsrummet")
_COLLAPSE = Text("Collapse load", "Raslast")
_SHARED = Text(
    "A shared wall, drawn darker, takes twice each shelter's weapon load, one side at a time.",
    "En gemensam vägg, mörkare i figuren, tar dubbla vapenlasten, från en sida i taget.",
)

# Arrows are in proportion to their loads, though none is too short to be seen.
_LONGEST, _SHORTEST = 24.0, 8.0


def loads(
    built: Built, q_towards: float, q_away: float, q_floor: float, q_collapse: float | None
) -> Drawing:
    """Loads in kN/m². Without a collapse load its section is left out."""
    cases = [(_TOWARDS, q_towards), (_AWAY, q_away)]
    if q_collapse is not None:
        cases.append((_COLLAPSE, q_collapse))
    largest = max(q_floor, *(load for _, load in cases)) or 1.0

    def depth(load: float) -> float:
        return max(_SHORTEST, _LONGEST * load / largest)

    (left, right), (far_left, far_right) = built.outer(Y), built.bounds(Y)
    bottom, top = built.bounds(Z)
    concrete, x = cut_upright(built, clear_cut(built, X)), middle((far_left, far_right))
    panel = PAGE_WIDTH / len(cases)
    views = []
    for place, (heading, load) in enumerate(cases):
        centre = (panel * (place + 0.5), 64.0)
        view = View.fitting(
            (far_left, bottom), (far_right, top), top_centre=centre, within=(panel - 68, 130)
        )
        pulls = heading is _AWAY
        view.add(
            *concrete,
            Label(heading, (x, top), (0, 53), bold=True),
            SpreadLoad((left, top), (right, top), depth(load), pulls),
            Label(_pressure(load), (x, top), (0, depth(load) + 8), layer=LOADS),
        )
        faces = (((left, 0), (left, top)), ((right, top), (right, 0)))
        for wall, face in zip((built.lengthwise[0], built.lengthwise[-1]), faces, strict=True):
            if wall.role == "shared":
                view.add(Polygon(SHARED_WALLS, box(wall.faces, (0, built.inner[Z]))))
            elif heading is not _COLLAPSE:
                view.add(SpreadLoad(*face, depth(load), pulls))
        views.append(view)

    height = views[0].on_page((0, bottom))[1] + 6
    if q_floor > 0:
        height += _floor_load(views[0], built, q_floor, depth(q_floor))
    if any(wall.role == "shared" for wall in built.lengthwise):
        views.append(View(1, (PAGE_WIDTH / 2, height + 9), [Label(_SHARED, (0, 0))]))
        height += 18
    return Drawing(_TITLE, height, views)


def _floor_load(view: View, built: Built, load: float, depth: float) -> float:
    """Draws it between the footings, or under them if they leave no room. Gives its overhang."""
    bottom, y, whole = built.bounds(Z)[0], built.floor.underside, (0, built.inner[Y])
    gaps = without(whole, [shrunk(wall.toes, -3 / view.scale) for wall in built.lengthwise])
    if len(gaps) < len(built.lengthwise) - 1 or min(b - a for a, b in gaps) * view.scale < 16:
        gaps, y = [whole], bottom
    below = max(depth - (y - bottom) * view.scale, 0) + 9
    view.add(
        *(SpreadLoad((right, y), (left, y), depth) for left, right in gaps),
        Label(_pressure(load), (middle(whole), bottom), (0, -below), layer=LOADS),
    )
    return below + 3


def _pressure(load: float) -> Text:
    return Text("{q} kN/m²", "{q} kN/m²", q=load)
