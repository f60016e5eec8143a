"""The accidental loads, each on a section of its own."""

from collections.abc import Sequence
from dataclasses import replace

from calculations.figures.canvas import PAGE_WIDTH
from calculations.figures.drawing import Drawing, View
from calculations.figures.layers import LOADS, SHARED_WALLS
from calculations.figures.shapes import Label, Polygon, SpreadLoad
from calculations.sheet import Text
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.spans import covering, middle, shrunk, size, without
from calculations.shelter.figures.cutting import Profile, box, profile, section_cuts
from calculations.shelter.figures.placed_loads import placed_loads
from calculations.shelter.loads.cases import PlacedLoad

_TITLE = Text("Accidental loads on the shelter", "Olyckslaster på skyddsrummet")
_TOWARDS = Text("Weapon load, towards", "Vapenlast, mot skyddsrummet")
_AWAY = Text("Weapon load, away", "Vapenlast, från skyddsrummet")
_COLLAPSE = Text("Collapse load", "Raslast")
_SHARED = Text(
    "A shared wall, drawn darker, takes twice each shelter's weapon load, one side at a time.",
    "En gemensam vägg, mörkare i figuren, tar dubbla vapenlasten, från en sida i taget.",
)
_SHARED_SLAB = Text(
    "A slab between two shelters takes twice the weapon load, from above or from below.",
    "Ett bjälklag mellan två skyddsrum tar dubbla vapenlasten, uppifrån eller nedifrån.",
)

# Arrows are in proportion to their loads, though none is too short to be seen.
_LONGEST, _SHORTEST = 24.0, 8.0


def loads(
    built: Built,
    q_towards: float,
    q_away: float,
    q_floor: float,
    q_collapse: float | None,
    placed: Sequence[PlacedLoad] = (),
    *,
    shared_roof: float | None = None,
    shared_floor: float | None = None,
) -> Drawing:
    """Loads in kN/m². Without a collapse load its section is left out.

    A slab between two shelters has its own load, which is the same both ways.
    """
    cases = [(_TOWARDS, q_towards), (_AWAY, q_away)]
    if q_collapse is not None:
        cases.append((_COLLAPSE, q_collapse))
    largest = max(q_floor, shared_roof or 0, shared_floor or 0, *(load for _, load in cases)) or 1.0

    def depth(load: float) -> float:
        return max(_SHORTEST, _LONGEST * load / largest)

    met = profile(built, section_cuts(built)["A"])
    (far_left, far_right), (bottom, top), x = met.across, met.up, middle(met.across)
    panel = PAGE_WIDTH / len(cases)
    views = []
    for place, (heading, load) in enumerate(cases):
        centre = (panel * (place + 0.5), 64.0)
        view = View.fitting(
            (far_left, bottom), (far_right, top), top_centre=centre, within=(panel - 68, 130)
        )
        pulls, on_roof = heading is _AWAY, shared_roof or load
        view.add(
            *met.shapes,
            Label(heading, (x, top), (0, 53), bold=True),
            *(
                SpreadLoad((it.outer[0], top), (it.outer[1], top), depth(on_roof), pulls)
                for it in met.runs
            ),
            Label(_pressure(on_roof), (x, top), (0, depth(on_roof) + 8), layer=LOADS),
        )
        for wall in (it for it in met.walls if it.outwards):
            face = [(wall.outer_face, level) for level in (0, top)][:: wall.inwards]
            if wall.role == "shared":
                view.add(Polygon(SHARED_WALLS, box(wall.faces, (0, built.height))))
            elif heading is not _COLLAPSE:
                view.add(SpreadLoad(face[0], face[1], depth(load), pulls))
        if shared_roof:  # else the roof's label serves the walls too
            beside = (x, built.height / 2)
            view.add(
                Label(Text("Walls: {q}", "Väggar: {q}", q=_pressure(load)), beside, layer=LOADS)
            )
        views.append(view)

    height = views[0].on_page((0, bottom))[1] + 6
    if shared_floor:
        away = _floor_load(views[1], built, met, shared_floor, depth(shared_floor), pulls=True)
        height += max(away, _floor_load(views[0], built, met, shared_floor, depth(shared_floor)))
    elif q_floor > 0:
        height += _floor_load(views[0], built, met, q_floor, depth(q_floor))
    notes = {
        _SHARED: any(wall.role == "shared" for wall in met.walls),
        _SHARED_SLAB: shared_roof or shared_floor,
    }
    for note in filter(notes.get, notes):
        views.append(View(1, (PAGE_WIDTH / 2, height + 9), [Label(note, (0, 0))]))
        height += 18
    if placed:
        below = placed_loads(built, placed)
        views += [
            replace(it, origin=(it.origin[0], it.origin[1] + height + 8)) for it in below.views
        ]
        height += below.height + 8
    return Drawing(_TITLE, height, views)


def _floor_load(
    view: View, built: Built, met: Profile, load: float, depth: float, *, pulls: bool = False
) -> float:
    """Draws it between the footings, or under them if they leave no room. Gives its overhang."""
    bottom, y, whole = met.up[0], built.floor.underside, [run.clear for run in met.runs]
    under = [rect[met.cut.axes[0]] for _, rect in built.footings() if met.cut.meets(rect)]
    under = [shrunk(span, -3 / view.scale) for span in under]
    gaps = [gap for span in whole for gap in without(span, under)]
    if (
        len(gaps) < len(met.rooms)
        or min(map(size, gaps), default=0) * view.scale < 16
        or built.piles
    ):
        gaps, y = whole, bottom
    below = max(depth - (y - bottom) * view.scale, 0) + 9
    view.add(
        *(SpreadLoad((right, y), (left, y), depth, pulls) for left, right in gaps),
        Label(_pressure(load), (middle(covering(whole)), bottom), (0, -below), layer=LOADS),
    )
    return below + 3


def _pressure(load: float) -> Text:
    return Text("{q} kN/m²", "{q} kN/m²", q=load)
