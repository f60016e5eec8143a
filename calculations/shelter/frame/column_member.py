"""What a concrete column and a mountable one share."""

from dataclasses import dataclass

from calculations.inputs.located import Located
from calculations.plan.frame import PlanBeam, PlanColumn
from calculations.sheet import Sheet, Text, Value, magnitude
from calculations.sheet.units import MM
from calculations.shelter.frame.column import ColumnDesign
from calculations.shelter.frame.forces import Accidental, write_accidental
from calculations.shelter.layout.box import Box
from calculations.shelter.loads.slabs import RoofLoads
from calculations.shelter.member import Designer, Member, Step
from calculations.shelter.plates.cases import RoofForces
from calculations.shelter.plates.stacked import on_supports
from calculations.shelter.section_rules import ShelterRules


@dataclass(slots=True)
class StandingColumn:
    place: PlanColumn
    given: Located
    beam: PlanBeam | None  # the highest on it
    height: Value  # from the floor to the roof, or to that beam


def standing(place: PlanColumn, given: Located, box: Box) -> StandingColumn:
    above = (it for it in box.plan.beams if it.footprint.holds(place.at))
    beam = max(above, key=lambda it: magnitude(it.height), default=None)
    height = box.height - (beam.height - box.roof) if beam else box.height
    return StandingColumn(place, given, beam, height)


@dataclass(eq=False)
class RoofAbove(Step[RoofForces]):
    """With the roof of a shelter that stands on this one, whose columns stand on these."""

    analysis: Step[RoofForces]
    loads: RoofLoads
    key = "roof"

    def design(self, sheet: Sheet, designer: Designer) -> RoofForces:
        return on_supports(designer.design(self.analysis), self.loads)


class ColumnMember(Member[ColumnDesign]):
    def __init__(self, column: StandingColumn, rules: ShelterRules, roof: RoofAbove) -> None:
        self.key, self.label, self.given = column.place.key, column.place.label, column.given
        self.column, self._rules, self._roof = column, rules, roof

    def write_height(self, sheet: Sheet, clause: str) -> Value:
        label = (
            Text("Clear height, under the beam", "Fri höjd, under balken")
            if self.column.beam
            else Text("Clear height", "Fri höjd")
        )
        return sheet.line("height", "l_c", self.column.height, MM, label, clause)

    def write_accidental(self, forces: Sheet, designer: Designer) -> Accidental:
        if has_beam := self.column.beam is not None:
            text = Text(
                "The column carries a beam, so it takes the collapse load without arching.",
                "Pelaren bär en balk och tar därför raslasten utan kupolverkan.",
            )
            forces.say(text, self._rules.clause("6:15"))
        return write_accidental(forces, self.key, designer.design(self._roof), has_beam=has_beam)
