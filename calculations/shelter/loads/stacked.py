"""A slab between two shelters, one on the other."""

from calculations.inputs.located import Located
from calculations.rules.editions import Edition
from calculations.sheet import Sheet, Text, Value, largest
from calculations.sheet.units import KN_PER_M2

FROM_ABOVE = Text("weapon load from above", "vapenlast uppifrån")
SHELTER_ABOVE = Text(
    "Another shelter stands on this roof, which therefore takes no collapse load. That shelter is "
    "taken to have this one's plan, height and roof loads. Its roof takes the collapse load, and "
    "its walls and columns bring that down on those of this shelter.",
    "Ett annat skyddsrum står på detta tak, som därför inte får någon raslast. Det skyddsrummet "
    "antas ha samma plan, höjd och taklaster som detta. Dess tak tar raslasten, och dess väggar "
    "och pelare för ned den på detta skyddsrums.",
)
SHELTER_BELOW = Text(
    "The floor is the roof of another shelter, whose walls carry this one. So there are no "
    "footings here. The floor spans freely, with the weapon load from above or from below.",
    "Golvet är tak i ett annat skyddsrum, vars väggar bär detta. Därför finns inga grundsulor "
    "här. Golvet är fribärande, med vapenlast uppifrån eller nedifrån.",
)


def write_shared_load(sheet: Sheet, edition: Edition, slab: Located, own: Value) -> Value:
    """The weapon load on it, in either direction. `own` is this shelter's."""
    if slab["other_q_kpa"] is not None:
        own = largest(own, slab.enter(sheet, "other_q_kpa", "other_q"))
    label = Text("Weapon load on a shared slab", "Vapenlast mot gemensamt bjälklag")
    return sheet.by(slab.field("shared")).line(
        "q_shared", "q_v,s", 2 * own, KN_PER_M2, label, edition.clause("6:16")
    )
