"""A slab as the solver sees it, and the same in words."""

from collections.abc import Sequence

from calculations.analysis.plate import Beam, PlateModel, PointSupport, Wall, rigidity
from calculations.plan.layout import Plan
from calculations.sheet import Text, Value, magnitude
from calculations.sheet.analysis import Model

_TO_THE_BARS = 50  # mm, between the two layers of a face

_ELEMENT = Text(
    "A thin elastic plate, uncracked, with Poisson's ratio 0.2, out to the walls' centre lines. "
    "The elements are rectangles with bicubic deflection, and shrink towards columns, wall ends, "
    "re-entrant corners and point loads.",
    "En tunn elastisk platta, osprucken, med tvärkontraktionstalet 0,2, ut till väggarnas "
    "mittlinjer. Elementen är rektanglar med bikubisk nedböjning, och krymper mot pelare, "
    "väggändar, inåtgående hörn och punktlaster.",
)
_WALLS = Text(
    "The walls hold it rigidly along their centre lines, up and down, and take no moment.",
    "Väggarna håller den stelt längs sina mittlinjer, uppåt och nedåt, och tar inget moment.",
)
_COLUMNS = Text(
    "A concrete column holds it rigidly at the column's centre.",
    "En betongpelare håller den stelt i pelarens mitt.",
)
_MOUNTABLE = Text(
    "A mountable column holds it at the column's centre, takes no tension, and is absent in "
    "peacetime.",
    "En monterbar pelare håller den i pelarens mitt, tar ingen dragkraft och saknas i fredstid.",
)
_BEAMS = Text(
    "A beam is a line with its rectangle's bending stiffness, and none in torsion.",
    "En balk är en linje med sin rektangels böjstyvhet, utan vridstyvhet.",
)
_SAFE = Text(
    "The forces are in equilibrium with the load, so with ductile steel the design is safe.",
    "Snittkrafterna är i jämvikt med lasten, så med seg armering är dimensioneringen på säker sida.",
)
_PEAKS = Text(
    "The peaks of moment at a column, a wall's end or a re-entrant corner have no limit in this "
    "theory. They are left out, and the bars there take a mean.",
    "Momenttopparna vid en pelare, en väggände eller ett inåtgående hörn saknar gräns i denna "
    "teori. De utelämnas, och armeringen där tar ett medelvärde.",
)


def nominal_depth(thickness: Value) -> float:
    """It sets the lengths that forces are spread over, before any bars are chosen."""
    return max(magnitude(thickness) - _TO_THE_BARS, _TO_THE_BARS)


def plate_model(plan: Plan, thickness: Value, modulus: Value, *, is_roof: bool) -> PlateModel:
    """Only the roof has beams and mountable columns."""
    e_cm = magnitude(modulus)
    beams = [
        Beam(
            it.key, *it.centre_line, e_cm * magnitude(it.width) * magnitude(it.own_height) ** 3 / 12
        )
        for it in plan.beams
        if is_roof
    ]
    return PlateModel(
        plan.centre_outline,
        rigidity(e_cm, magnitude(thickness)),
        [Wall(it.name, *it.centre_line) for it in plan.walls],
        beams,
        [PointSupport(it.key, it.at) for it in plan.columns if is_roof or not it.is_mountable],
        core=1.5 * nominal_depth(thickness),
    )


def described(model: PlateModel, mountable: Sequence[str], assumptions: Sequence[Text]) -> Model:
    present = {
        _COLUMNS: len(model.supports) > len(mountable),
        _MOUNTABLE: mountable,
        _BEAMS: model.beams,
    }
    supports = [_WALLS, *(text for text, is_there in present.items() if is_there)]
    is_plain = not model.supports and len(model.walls) == 4
    return Model(_ELEMENT, supports, [_SAFE, *([] if is_plain else [_PEAKS]), *assumptions])
