"""The one list of what the product can calculate, and of what each kind is capable of."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from operator import attrgetter
from typing import Any, Literal

from calculations.blast.inputs import BlastStability, BlastWall
from calculations.blast.stability import calculate_blast_stability
from calculations.blast.wall import calculate_blast_wall
from calculations.building.slab.calculate import calculate_slab
from calculations.building.slab.inputs import SLAB, Slab
from calculations.building.takedown import passed_down
from calculations.building.wall.calculate import calculate_wall
from calculations.building.wall.inputs import WALL, Wall
from calculations.collapse.calculate import as_shelter_inputs, calculate_collapse_load
from calculations.collapse.document import CollapseLoad
from calculations.collapse.site import Site
from calculations.collapse.taken import Placing
from calculations.inputs.bar_sizes import unsold_warnings
from calculations.inputs.fields import EXISTING, Document
from calculations.inputs.notes import place_notes, without_notes
from calculations.inputs.origins import out_of_date_warning
from calculations.inputs.proposal import Proposer
from calculations.inputs.rows import input_rows
from calculations.new_opening.calculate import calculate_new_opening
from calculations.new_opening.inputs import NEW_OPENING, NewOpening
from calculations.new_opening.taken import enclosing_walls, loads_on_walls
from calculations.sheet import Result, Text
from calculations.shelter.calculate import calculate_shelter, known_capacity
from calculations.shelter.facts import ShelterFacts, shelter_facts
from calculations.shelter.inputs import Shelter
from calculations.shelter.inputs.document import MAY_BE_NEW
from calculations.shelter.placing.sketch import SKETCHED, Sketch, sketch_of
from calculations.shelter.proposal.need import PARTS, Need
from calculations.shelter.proposal.propose import propose_shelter
from calculations.shelter.site_plan import site_with_warnings

# What one calculation can take from another, by a link.
Passed = Literal["edge_load", "wall_load", "site_plan", "roof_load", "capacity"]


@dataclass(frozen=True)
class EditablePlan:
    sketch: Callable[[Any], Sketch]
    parts: tuple[str, ...]  # of the document, that the sketch depends on


@dataclass(frozen=True)
class Kind:
    """The app and the command line ask these fields what a kind can do, and never its name."""

    name: str
    label: Text
    inputs: type[Document]
    calculate: Callable[[Any], Result]
    gives: tuple[Passed, ...] = ()
    takes: tuple[Passed, ...] = ()
    # What it gives: the load cases for the member below, or the buildings around.
    loads_passed_down: Callable[..., list[dict[str, Any]]] | None = None
    site_plan_passed_on: Callable[[Any, Placing], dict[str, Any]] | None = None
    roof_load_passed_on: Callable[[Any], dict[str, dict[str, float]]] | None = None  # by wall
    walls_to_open: Callable[[Any], dict[str, Text]] | None = None  # which give that, by name
    capacity_passed_on: Callable[[Any], float] | None = None  # against collapse load
    site_preview: Callable[[Any], tuple[Site, list[Text]]] | None = None  # if it takes a site plan
    walls_to_load: Callable[[Any], dict[str, Text]] | None = None  # if it has several, by name
    has_drawings: bool = False  # and a bar schedule, in its result's appendix
    is_submission: bool = False  # its result also says whether it is complete
    has_best_design: bool = False  # calculations.optimise can search for it
    plan: EditablePlan | None = None  # on which openings and inner walls are placed
    proposer: Proposer | None = None  # makes a first document from the need
    shelter_facts: Callable[[Any, Result | None], ShelterFacts] | None = None  # to search by

    @property
    def can_be_existing(self) -> bool:
        return EXISTING in self.inputs.model_fields

    def passes_to(self, target: "Kind") -> Passed | None:
        """What a link from this kind brings to that one."""
        return next((it for it in self.gives if it in target.takes), None)

    def for_document(self, data: Mapping[str, Any]) -> "Kind":
        """What is already built is not drawn, searched for or submitted anew."""
        if not data.get(EXISTING):
            return self
        is_drawn = any(it.get("new") for name in MAY_BE_NEW for it in data.get(name) or ())
        return replace(self, has_drawings=is_drawn, has_best_design=False, is_submission=False)


KINDS = {
    kind.name: kind
    for kind in (
        Kind(
            "shelter",
            Text("Shelter", "Skyddsrum"),
            Shelter,
            calculate_shelter,
            shelter_facts=shelter_facts,
            gives=("roof_load", "capacity"),
            capacity_passed_on=known_capacity,
            roof_load_passed_on=loads_on_walls,
            walls_to_open=enclosing_walls,
            takes=("edge_load", "wall_load", "site_plan"),
            walls_to_load=attrgetter("wall_names"),
            site_preview=site_with_warnings,
            has_drawings=True,
            is_submission=True,
            has_best_design=True,
            plan=EditablePlan(sketch_of, SKETCHED),
            proposer=Proposer(
                Text("Propose a shelter", "Föreslå ett skyddsrum"), Need, PARTS, propose_shelter
            ),
        ),
        Kind(
            "collapse_load",
            Text("Collapse load", "Raslast"),
            CollapseLoad,
            calculate_collapse_load,
            gives=("site_plan",),
            takes=("capacity",),
            site_plan_passed_on=as_shelter_inputs,
        ),
        Kind(
            "slab", SLAB, Slab, calculate_slab, gives=("edge_load",), loads_passed_down=passed_down
        ),
        Kind(
            "wall",
            WALL,
            Wall,
            calculate_wall,
            gives=("wall_load",),
            takes=("edge_load", "wall_load"),
            loads_passed_down=passed_down,
        ),
        Kind(
            "blast_wall",
            Text("Wall under blast", "Vägg vid explosion"),
            BlastWall,
            calculate_blast_wall,
        ),
        Kind(
            "blast_stability",
            Text("Overturning under blast", "Stjälpning vid explosion"),
            BlastStability,
            calculate_blast_stability,
        ),
        Kind(
            "new_opening",
            NEW_OPENING,
            NewOpening,
            calculate_new_opening,
            takes=("roof_load",),
            has_drawings=True,
            is_submission=True,
        ),
    )
}
SUBMISSIONS = [name for name, kind in KINDS.items() if kind.is_submission]


def calculate(document: Document) -> Result:
    """Raises `Refused` where the rules give no method for valid inputs."""
    result = KINDS[document.kind].calculate(without_notes(document))
    if document.notes:
        place_notes(result, document)
    result.inputs = partial(input_rows, document)
    result.warnings += unsold_warnings(document)
    if warning := out_of_date_warning(document):
        result.warnings.insert(0, warning)
    return result
