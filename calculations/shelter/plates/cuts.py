"""The check that a reader can make by hand: statics on one side of a cut right across a plate."""

from calculations.analysis.plate.model import Axis
from calculations.plan.shapes import X
from calculations.sheet import Sheet, Text, Value
from calculations.sheet.units import KN, KNM, M, Unit
from calculations.shelter.plates.account import SOURCE
from calculations.shelter.plates.cases import PlateCase

INTRODUCTION = Text(
    "Whatever the plate's stiffness, the loads and the reactions on one side of a cut right across "
    "it give the moment in that cut. The span bars must carry it. Each cut lies where the moment "
    "per metre is largest.",
    "Oavsett plattans styvhet ger lasterna och reaktionerna på ena sidan av ett snitt tvärs över "
    "plattan momentet i snittet. Fältarmeringen ska bära det. Varje snitt ligger där momentet per "
    "meter är störst.",
)


def check_cut(sheet: Sheet, case: PlateCase, axis: int, resistance: Value) -> None:
    """`resistance` is that of the span bars along the axis, per metre."""
    way: Axis = "x" if axis == X else "y"
    sign, own = 1 if case.area_load > 0 else -1, sheet.within(f"cut_{way}")
    cut = case.field.statics(way, sign=sign)
    if sign * (cut.moment - cut.beam_moment) <= 0 or not (cut.load and cut.reaction):
        return
    where = Text("{way} = {at} mm", "{way} = {at} mm", way=way, at=round(cut.at) + 0.0)
    side = Text("west", "väster") if axis == X else Text("south", "söder")
    sheet.say(
        Text("The cut at {at}, {case}:", "Snittet vid {at}, {case}:", at=where, case=case.label)
    )

    def read(key: str, symbol: str, value: float, unit: Unit, label: Text) -> Value:
        return own.solved(key, symbol, value, unit, label, SOURCE, case.based_on)

    label = Text("Load {side} of the cut", "Last {side} om snittet", side=side)
    load = read("load", "F", sign * cut.load, KN, label)
    label = Text("Its lever arm", "Dess hävarm")
    load_arm = read("load_arm", "a_F", cut.load_moment / cut.load, M, label)
    label = Text("Reactions {side} of the cut", "Reaktioner {side} om snittet", side=side)
    reaction = read("reaction", "R", sign * cut.reaction, KN, label)
    label = Text("Their lever arm", "Deras hävarm")
    reaction_arm = read("reaction_arm", "a_R", cut.reaction_moment / cut.reaction, M, label)
    moment = reaction * reaction_arm - load * load_arm
    if cut.beam_moment:
        label = Text("Moment in the beams that cross it", "Moment i balkarna som korsar det")
        moment = moment - read("beams", "M_b", sign * cut.beam_moment, KNM, label)
    label = Text("Moment in the slab, by statics", "Moment i plattan, ur jämvikt")
    moment = own.line("moment", "M_Ed", moment, KNM, label, SOURCE)
    width = read("width", "b", cut.width, M, Text("Length of the cut", "Snittets längd"))
    label = Text("What the span bars carry across it", "Vad fältarmeringen bär över snittet")
    capacity = own.line("m_rd", "M_Rd", resistance * width, KNM, label, SOURCE)
    label = Text("The whole cut at {at}", "Hela snittet vid {at}", at=where)
    sheet.check(f"cut_{way}", moment, capacity, label, SOURCE)
