"""How much of a slab each edge carries."""

from dataclasses import dataclass

from calculations.building.slab.inputs import EDGES, LONG_EDGES, SHORT_EDGES, Slab
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, smallest, sqrt
from calculations.sheet.units import ONE, M

SOURCE = ec2("5.6")


@dataclass(slots=True)
class Tributary(Traced):
    """The width of slab that an edge carries: where it is widest, and on average."""

    peak: Value
    mean: Value


def write_tributaries(sheet: Sheet, slab: Slab, short: Value, long: Value) -> dict[str, Tributary]:
    if slab.one_way:
        return _of_strip(sheet, slab, short)
    sheet.say(
        Text(
            "Each edge carries the area inside lines from its corners. They run at 45°, or at 60° "
            "from a fixed edge that meets a pinned one, so a fixed edge reaches √3 times as far.",
            "Varje kant bär ytan innanför linjer från hörnen. De går i 45°, eller i 60° från en "
            "inspänd kant som möter en fritt upplagd, så en inspänd kant når √3 gånger så långt.",
        ),
        SOURCE,
    )
    one, root = sheet.constant(1, ONE), sqrt(sheet.constant(3, ONE))
    fixed = slab.fixed_edges
    weights = {edge: root if edge in fixed else one for edge in EDGES}
    across, along = (weights[first] + weights[last] for first, last in (LONG_EDGES, SHORT_EDGES))
    label = Text("Reach of a pinned edge", "Räckvidd för en fritt upplagd kant")
    reach = sheet.line("reach", "a_0", smallest(short / across, long / along), M, label, SOURCE)
    found = {}
    for edge in EDGES:
        length, ends = (long, along) if edge in LONG_EDGES else (short, across)
        peak = _write_peak(sheet, edge, root * reach) if edge in fixed else reach
        label = Text("{e}: mean width carried", "{e}: medelbredd som bärs", e=EDGES[edge])
        mean = peak * (1 - ends * reach / (2 * length))
        found[edge] = Tributary(
            peak, sheet.line(f"mean_width_{edge}", f"a_m,{edge[0].upper()}", mean, M, label, SOURCE)
        )
    return found


def _write_peak(sheet: Sheet, edge: str, width: Value) -> Value:
    label = Text("{e}: greatest width carried", "{e}: största bredd som bärs", e=EDGES[edge])
    return sheet.line(f"width_{edge}", f"a_{edge[0].upper()}", width, M, label, SOURCE)


def _of_strip(sheet: Sheet, slab: Slab, span: Value) -> dict[str, Tributary]:
    sheet.say(
        Text(
            "The long edges carry the whole load, as the ends of a strip.",
            "Långsidorna bär hela lasten, som ändarna av en strimla.",
        ),
        ec2("5.4"),
    )
    found = {}
    for edge in LONG_EDGES:
        eighths = 5 if edge in slab.fixed_edges else 3
        width = eighths * span / 8 if slab.fixed_long_edges == 1 else span / 2
        peak = _write_peak(sheet, edge, width)
        found[edge] = Tributary(peak, peak)
    return found
