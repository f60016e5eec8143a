"""The accidental loads, each on a section of its own."""

from calculations.figures.canvas import PAGE_WIDTH
from calculations.figures.drawing import Drawing, View
from calculations.figures.layers import LOADS
from calculations.figures.shapes import Label, SpreadLoad
from calculations.sheet import Text
from calculations.shelter.figures.built import Built, cut_concrete

_TITLE = Text("Accidental loads on the shelter", "Olyckslaster på skyddsrummet")
_TOWARDS = Text("Weapon load, towards", "Vapenlast, mot skyddsrummet")
_AWAY = Text("Weapon load, away", "Vapenlast, från skyddsrummet")
_COLLAPSE = Text("Collapse load", "Raslast")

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

    x = built.width / 2 + built.wall
    far, top, bottom = (
        x + max(built.toe, 0),
        built.height + built.roof,
        -built.floor - built.footing,
    )
    panel = PAGE_WIDTH / len(cases)
    views = []
    for place, (heading, load) in enumerate(cases):
        centre = (panel * (place + 0.5), 64.0)
        view = View.fitting((-far, bottom), (far, top), top_centre=centre, within=(panel - 68, 130))
        pulls = heading is _AWAY
        view.add(
            *cut_concrete(built),
            Label(heading, (0, top), (0, 53), bold=True),
            SpreadLoad((-x, top), (x, top), depth(load), pulls),
            Label(_pressure(load), (0, top), (0, depth(load) + 8), layer=LOADS),
        )
        if heading is not _COLLAPSE:
            view.add(
                SpreadLoad((-x, 0), (-x, top), depth(load), pulls),
                SpreadLoad((x, top), (x, 0), depth(load), pulls),
            )
        views.append(view)

    height = views[0].on_page((0, bottom))[1] + 6
    if q_floor > 0:
        height += _floor_load(views[0], built, q_floor, depth(q_floor))
    return Drawing(_TITLE, height, views)


def _floor_load(view: View, built: Built, load: float, depth: float) -> float:
    """Draws it between the footings, or under them if they leave no room. Gives its overhang."""
    bottom = -built.floor - built.footing
    x, y = built.width / 2 - max(built.toe, 0) - 3 / view.scale, -built.floor
    if x * view.scale < 8:
        x, y = built.width / 2, bottom
    below = max(depth - (y - bottom) * view.scale, 0) + 9
    view.add(
        SpreadLoad((x, y), (-x, y), depth),
        Label(_pressure(load), (0, bottom), (0, -below), layer=LOADS),
    )
    return below + 3


def _pressure(load: float) -> Text:
    return Text("{q} kN/m²", "{q} kN/m²", q=load)
