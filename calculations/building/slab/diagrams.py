"""The slab's moment and shear diagrams, in each direction that carries."""

from calculations.analysis.diagrams import PER_METRE, between_supports, show_diagrams
from calculations.analysis.strip_method import WAYS
from calculations.building.loads import DESIGN_LOAD
from calculations.building.slab.forces import Forces
from calculations.building.slab.inputs import LONG_EDGES, SHORT_EDGES, Slab
from calculations.figures.diagrams import Diagrams, Row
from calculations.sheet import Sheet, Text, magnitude

_ONE_WAY = Text("from south to north", "från söder till norr")
_TWO_WAY = Text(
    "from south to north and from west to east. The lettered values are the method's, and the "
    "curves between them are schematic",
    "från söder till norr och från väster till öster. De angivna värdena är metodens, och kurvorna "
    "mellan dem är schematiska",
)


def show_slab_diagrams(sheet: Sheet, slab: Slab, forces: Forces) -> None:
    def row(way: str, span: float, edges: tuple[str, str]) -> Row:
        support = magnitude(forces.moments.get(f"{way}_support", 0.0))
        first, last = (support if edge in slab.fixed_edges else 0.0 for edge in edges)
        moments = first, magnitude(forces.moments[f"{way}_span"]), last
        start, end = (magnitude(forces.reactions[edge]) for edge in edges)
        diagram = between_supports(DESIGN_LOAD.lowered(), span, moments, (start, end))
        return Row([diagram], (0, span), WAYS[way])

    def draw() -> Diagrams:
        rows = [row("short", magnitude(forces.short), LONG_EDGES)]
        if not slab.one_way:
            rows.append(row("long", magnitude(forces.long), SHORT_EDGES))
        return Diagrams(rows, PER_METRE)

    show_diagrams(sheet.at("forces.moments"), "slab", _ONE_WAY if slab.one_way else _TWO_WAY, draw)
