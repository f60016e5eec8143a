"""The anchor rails, which tie the new concrete to the old."""

from calculations.inputs.fields import enter
from calculations.new_opening.basis import Basis, sections_of
from calculations.new_opening.inputs import ANCHORS
from calculations.new_opening.sources import RAIL_SOLUTION
from calculations.sheet import Sheet, Text, Value
from calculations.sheet.units import KN, KN_PER_M

_SIDE = Text("rail at a pier's outer edge, in tension", "skena i pelarens ytterkant, dragen")
_END = Text("rail at a pier's head or foot, in shear", "skena i pelarens topp eller fot, skjuvad")


def check_anchors(sheet: Sheet, basis: Basis, reaction: Value) -> None:
    """The forces are always written. A check needs the stated resistance."""
    given = basis.given.anchors
    forces, design = sections_of(sheet.member("anchors", ANCHORS), "anchors", ANCHORS)
    forces.say(
        Text(
            "The weapon load on the sawn hole presses the new concrete off the old wall, and the "
            "upright rails hold all of it. The level rails are given a pier's whole reaction too. "
            "No friction, and no rail in the cut, is counted.",
            "Vapenlasten på hålet trycker den nya betongen bort från den gamla väggen, och de "
            "stående skenorna håller hela den lasten. De liggande skenorna får dessutom pelarens "
            "hela reaktion. Ingen friktion, och ingen skena i hålets kant, räknas med.",
        ),
        RAIL_SOLUTION,
    )
    spacing, shown = enter(design, given, "spacing_mm", "anchors", "spacing"), []
    for name, rail, taken, field in (
        ("side", _SIDE, basis.weapon * basis.cut / 2, "tension"),
        ("end", _END, reaction, "shear"),
    ):
        label = Text(
            "Force into the old concrete: {it}", "Kraft in i den gamla betongen: {it}", it=rail
        )
        force = forces.line(f"force_{name}", f"F_{name[0]}", taken, KN_PER_M, label, RAIL_SOLUTION)
        label = Text("On one anchor: {it}", "På en expander: {it}", it=rail)
        one = design.line(
            f"{field}_on_one", f"F_{name[0]},1", force * spacing, KN, label, RAIL_SOLUTION
        )
        shown += [force, one]
        if getattr(given, f"{field}_kn") is None:
            design.say(
                Text(
                    "Not checked: no resistance is stated.",
                    "Inte kontrollerat: ingen kapacitet är angiven.",
                )
            )
        else:
            resistance = enter(design, given, f"{field}_kn", "anchors", f"{field}_resistance")
            label = Text("Anchors: {it}", "Expandrar: {it}", it=rail)
            design.check(field, one, resistance, label, RAIL_SOLUTION)
    design.summary(ANCHORS.lowered(), shown)
