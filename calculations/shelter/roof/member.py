"""The roof: one way, on four sides or as a plate, with links or without."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from calculations.analysis.reactions import EdgeReaction
from calculations.collapse.inputs import BuildingAbove
from calculations.concrete.bars import Bars
from calculations.concrete.compression import Column
from calculations.concrete.layers import Layer, Reinforced, record
from calculations.concrete.link_choice import choose_links
from calculations.concrete.links import ACROSS_THE_SPAN, ALONG_THE_SPAN, PlacedLinks, place_links
from calculations.inputs.editing import Changes
from calculations.rules import editions
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, magnitude, untraced
from calculations.sheet.units import MM
from calculations.shelter.detailing.bends import check_links
from calculations.shelter.loads.slabs import RoofLoads
from calculations.shelter.member import Designer, Member, OtherBars, Step, TrialsOf
from calculations.shelter.plates.analysis import RoofAnalysis
from calculations.shelter.plates.demands import PlateDemands
from calculations.shelter.plates.design import design_plate_slab
from calculations.shelter.plates.slab import PlateSlab, punching_loads
from calculations.shelter.roof.edges import Restraint
from calculations.shelter.roof.one_way import design_one_way
from calculations.shelter.roof.remedies import other_roofs, with_links
from calculations.shelter.roof.two_way import design_two_way
from calculations.shelter.slab import SlabDesign, SlabOnWalls

LINKS = Text("Links", "Byglar")
_WIDEST_LINK, _WIDTH_STEP = 400, 50
_ABOVE_THE_BARS = 90  # of the thickness, with the heaviest bars that are chosen


@dataclass(slots=True)
class RoofDesign(Traced):
    slab: SlabDesign
    links: PlacedLinks | None

    def faces(self) -> list[Reinforced]:
        return self.slab.faces()

    def other_bars(self) -> list[OtherBars]:
        return [OtherBars("links", LINKS, self.links.diameter, True, True)] if self.links else []


def thinnest_roof(above: BuildingAbove | None) -> float:
    return editions.ROOF_UNDER_CONCRETE if above and above.concrete else editions.ROOF_OTHERWISE


class RoofMember(Member[RoofDesign]):
    def __init__(
        self, slab: SlabOnWalls, loads: RoofLoads, edges: Mapping[str, Step[Restraint]]
    ) -> None:
        """`edges` are the outer walls of a roof on four sides, by their keys."""
        self.key, self.label, self.given = slab.key, slab.label, slab.given
        self._slab, self._loads, self._edges = slab, loads, edges

    def design(self, sheet: Sheet, designer: Designer) -> RoofDesign:
        walls = {key: designer.design(edge).column for key, edge in self._edges.items()}
        self.begin(sheet)
        slab, loads = self._slab, self._loads

        def design(own: Sheet, links: PlacedLinks | None) -> SlabDesign:
            if own is sheet:
                return _design(own, slab, loads, walls, links)
            columns = {key: untraced(column) for key, column in walls.items()}
            return _design(own, *untraced((slab, loads)), columns, links)

        return self._with_links(sheet, design, is_two_way=bool(walls))

    def _with_links(
        self,
        sheet: Sheet,
        design: Callable[[Sheet, PlacedLinks | None], SlabDesign],
        *,
        is_two_way: bool,
    ) -> RoofDesign:
        """If the document asks for any. Their search hands `design` plain sheets of its own."""
        if (given := self.given["links"]) is None:
            return RoofDesign(design(sheet, None), None)
        slab, plain = self._slab, untraced(self._slab)
        choice = choose_links(
            sheet,
            slab.rules,
            given,
            lambda trial, bars: design(
                trial, _place_links(trial, plain, bars, is_two_way=is_two_way)
            ),
        )
        record(sheet, Layer("links", LINKS, given, self.given.field("links")), choice, self.label)
        links = _place_links(sheet, slab, choice.bars, is_two_way=is_two_way)
        return RoofDesign(design(sheet, links), links)

    def reactions_on(self, wall: str, designer: Designer) -> list[EdgeReaction]:
        """What a roof on four sides adds to the halves of its spans."""
        reactions = designer.design(self).slab.reactions if self._edges else []
        return [each for each in reactions if each.wall.member == wall]

    def given_bars(self) -> list[str]:
        """Links stay, but their sizes are chosen."""
        layers = [field for field in super().given_bars() if field != "roof.links"]
        return layers + [f"roof.links.{name}" for name, it in self.given["links"] or () if it]

    def other_systems(self, trials_of: TrialsOf, freed: Changes) -> Iterator[Changes]:
        return other_roofs(trials_of, freed)


class PlateRoofMember(RoofMember):
    def __init__(self, analysis: RoofAnalysis, loads: RoofLoads) -> None:
        super().__init__(analysis.roof.slab, loads, {})
        self.analysis = analysis

    def design(self, sheet: Sheet, designer: Designer) -> RoofDesign:
        analysis, forces = self.analysis, designer.design(self.analysis)
        self.begin(sheet)
        loads = list(punching_loads(analysis.placed, self._slab.thickness))
        cases = forces.ultimate, [forces.quasi_permanent]
        demands = PlateDemands(PlateSlab(self._slab, analysis.roof.plan, True, *cases, loads))
        return self._with_links(
            sheet, lambda own, links: design_plate_slab(own, demands, links), is_two_way=True
        )

    def other_systems(self, trials_of: TrialsOf, freed: Changes) -> Iterator[Changes]:
        return with_links(trials_of, freed)


def _design(
    sheet: Sheet,
    slab: SlabOnWalls,
    loads: RoofLoads,
    walls: Mapping[str, Column],
    links: PlacedLinks | None,
) -> SlabDesign:
    if walls:
        return design_two_way(sheet, slab, loads, walls, links)
    return design_one_way(sheet, slab, loads, links)


def _place_links(sheet: Sheet, slab: SlabOnWalls, bars: Bars, *, is_two_way: bool) -> PlacedLinks:
    sheet.say(
        Text(
            "Closed links enclose the main bars over the whole roof. They stand side by side with "
            "their legs evenly spaced, so each serves twice its width.",
            "Slutna byglar omsluter huvudarmeringen i hela taket. De står sida vid sida med jämnt "
            "avstånd mellan skären, så varje bygel betjänar sin dubbla bredd.",
        ),
        ec2("9.3.2"),
    )
    label = Text("Width of a link", "Bygelns bredd")
    if (given := slab.given["links"].width_mm) is None:
        # On four sides the shear runs both ways, and the legs must be as close both ways.
        in_depths = ALONG_THE_SPAN if is_two_way else ACROSS_THE_SPAN
        widest = in_depths * (magnitude(slab.thickness) - _ABOVE_THE_BARS)
        usual = float(min(max(widest // _WIDTH_STEP, 2) * _WIDTH_STEP, _WIDEST_LINK))
        width = sheet.solved("link_width", "b_v", usual, MM, label, ec2("9.3.2"))
    else:
        width = sheet.given("link_width", "b_v", given, MM, label, "roof.links.width_mm")
    links = place_links(sheet, bars, width, 2 * width, slab.rules.situations)
    check_links(sheet, slab.rules.edition, links, width)
    return links
