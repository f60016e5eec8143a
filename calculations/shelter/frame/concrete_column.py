"""A concrete column: its bars and links, chosen or given."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from calculations.analysis.loads import concrete_weight
from calculations.concrete import cage as cages
from calculations.concrete.bars import SPACING_STEP, Bars, Choice
from calculations.concrete.cage import AXES, CORNERS, Cage
from calculations.concrete.column import LoadedColumn, check_column
from calculations.concrete.groups import Count, choose_count, place_group
from calculations.concrete.layers import layer_of, record
from calculations.concrete.link_choice import LINK_DIAMETERS
from calculations.eurocode.detailing import minimum_column_reinforcement
from calculations.inputs.editing import Changes
from calculations.inputs.located import Located
from calculations.rules import editions
from calculations.rules.sources import ec2
from calculations.sheet import (
    Sheet,
    Text,
    Traced,
    largest,
    magnitude,
    refusal,
    smallest,
    untraced,
)
from calculations.sheet.units import KN, MM, MM2, ONE
from calculations.shelter.detailing.bends import check_link_size
from calculations.shelter.frame.column import ColumnDesign
from calculations.shelter.frame.column_member import ColumnMember, RoofAbove, StandingColumn
from calculations.shelter.frame.cover import cover_to_links
from calculations.shelter.frame.forces import SOURCE, SafetyClass, write_forces
from calculations.shelter.inputs import THICKEST_MM
from calculations.shelter.member import Designer, Step, TrialsOf
from calculations.shelter.plates.cases import FloorForces
from calculations.shelter.section_rules import ShelterRules

CONCRETE_COLUMNS = Text("Concrete columns", "Betongpelare")
_DIAMETERS = (12, 16, 20, 25, 32)
_SIDES = ("width_mm", "depth_mm")
_MODEL = Text(
    "The walls brace the column, and it is taken as pinned at both ends. The imperfection and the "
    "minimum eccentricity act in both directions at once.",
    "Väggarna stagar pelaren, och den räknas som ledad i båda ändar. Imperfektionen och den "
    "minsta excentriciteten verkar i båda riktningarna samtidigt.",
)
_LIFTED = Text(
    "The roof lifts a column under weapon or collapse load. Its bars are checked for that, but "
    "not that its foundation holds it down.",
    "Taket lyfter en pelare vid vapenlast eller raslast. Dess stänger är kontrollerade för det, "
    "men inte att grundläggningen håller ned den.",
)


class BetweenSlabs(NamedTuple):
    roof: RoofAbove
    floor: Step[FloorForces]
    exposed: Located  # the roof's inputs, whose cover and exposure hold here too
    safety: SafetyClass


@dataclass(slots=True)
class _Section(Traced):
    label: Text
    given: Located
    exposed: Located
    column: LoadedColumn

    @property
    def link_mm(self) -> float:
        return float(self.given["links"].diameter_mm or LINK_DIAMETERS[0])

    def between_corners(self, diameter: float) -> list[float]:
        cover = magnitude(cover_to_links(Sheet(), self.exposed, diameter, self.link_mm))
        return [magnitude(it) - 2 * (cover + self.link_mm) - diameter for it in self.column.sides]


class ConcreteColumn(ColumnMember):
    group = CONCRETE_COLUMNS

    def __init__(self, column: StandingColumn, rules: ShelterRules, slabs: BetweenSlabs) -> None:
        super().__init__(column, rules, slabs.roof)
        self._slabs = slabs

    @property
    def size(self) -> Text:
        width, depth = (self.given[name] for name in _SIDES)
        return Text("{b} × {h} mm", "{b} × {h} mm", b=width, h=depth)

    def design(self, sheet: Sheet, designer: Designer) -> ColumnDesign:
        rules, place, slabs = self._rules, self.column.place, self._slabs
        roof, floor = designer.design(slabs.roof), designer.design(slabs.floor)
        own, sides = sheet.at(f"forces.{self.key}"), (place.width, place.depth)
        height = self.write_height(own, ec2("5.8.3.2"))
        label = Text("Area of the section", "Tvärsnittets area")
        area = own.line("area", "A_c", sides[0] * sides[1], MM2, label, SOURCE)
        label = Text("Own weight", "Egentyngd")
        weight = concrete_weight(sheet) * area * height
        if slabs.roof.loads.is_shared:
            weight, label = (
                2 * weight,
                Text("Own weight, and the column above", "Egentyngd, och pelaren ovanför"),
            )
        weight = own.line("own", "G_c", weight, KN, label, SOURCE)
        accidental = self.write_accidental(own, designer)
        forces = write_forces(own, self.key, slabs.safety, weight, accidental, roof, floor)

        if min(accidental.weapon, accidental.collapse) < 0:
            sheet.warn(_LIFTED)
        sheet.say(_MODEL, ec2("5.8"))
        cages.check_proportions(sheet, sides)
        label = Text("Notional size", "Ekvivalent tjocklek")
        notional = sheet.line("h_0", "h_0", area / (sides[0] + sides[1]), MM, label, ec2("(B.6)"))
        creep = rules.write_creep(sheet, notional)
        column = LoadedColumn(sides, area, height, creep, forces.lasting, forces.cases)
        section = _Section(self.label, self.given, slabs.exposed, column)
        plain = untraced(section)
        counts = _candidates(plain)
        if rules.is_existing:
            count = next(counts)
        else:
            count = choose_count(sheet, counts, lambda it, n: _check(it, rules.plain, plain, n))
        cage = _check(sheet, rules, section, count)
        in_peacetime, in_accident = (it.compression for it in forces.cases)
        sheet.summary(self.label.lowered(), [in_peacetime, in_accident])
        return ColumnDesign(
            height, forces.at_foot, cage, (in_peacetime, in_accident), lift=forces.lift
        )

    def thicknesses(self) -> Iterator[tuple[str, float, int]]:
        """The shorter side, until it is square."""
        shorter, longer = sorted(_SIDES, key=self.given.__getitem__)
        yield self.given.own_field(shorter), self.given[shorter], int(self.given[longer])

    def given_sizes(self) -> list[str]:
        return []

    def other_systems(self, trials_of: TrialsOf, freed: Changes) -> Iterable[Changes]:
        """A larger square."""
        longer, both = max(self.given[it] for it in _SIDES), [*map(self.given.own_field, _SIDES)]
        found = trials_of(self.key).thicker(
            longer, THICKEST_MM, lambda side: {**freed, **dict.fromkeys(both, side)}
        )
        return [found] if found else []


def _candidates(section: _Section) -> Iterator[Count]:
    given = section.given["bars"]
    if given.count is not None and (given.count < CORNERS or given.count % 2):
        text = Text(
            "A column has a bar in each corner and as many in opposite faces. Give an even number, at least 4.",
            "En pelare har en stång i varje hörn och lika många i motstående sidor. Ange ett jämnt antal, minst 4.",
        )
        raise refusal(section.given.own_field("bars.count"), text)
    diameters: Iterable[float] = _DIAMETERS if given.diameter_mm is None else (given.diameter_mm,)
    fitting = {it: room for it in diameters if min(room := section.between_corners(it)) >= it}
    if not fitting:
        text = Text(
            "The cover and the links leave no room for the bars in this column.",
            "Täckskiktet och byglarna lämnar ingen plats för stängerna i pelaren.",
        )
        raise refusal(section.given.own_field(min(_SIDES, key=section.given.__getitem__)), text)
    return cages.candidates(given, fitting, editions.WIDEST_SPACING)


def _links_for(section: _Section, diameter: float) -> Choice:
    given = section.given["links"]
    widest = magnitude(cages.widest_link_spacing(diameter, untraced(section.column.sides)))
    usual = round(min(widest, editions.WIDEST_SPACING), 6) // SPACING_STEP * SPACING_STEP
    is_chosen = given.diameter_mm is None or given.spacing_mm is None
    return Choice(Bars(section.link_mm, given.spacing_mm or usual), is_chosen)


def _check(sheet: Sheet, rules: ShelterRules, section: _Section, count: Count) -> Cage:
    column, links, clause = (
        section.column,
        _links_for(section, count.diameter),
        rules.clause("6:25"),
    )
    bars = place_group(sheet, rules, section.given.group, "bars", count)
    link = sheet.of_bars("links").constant(links.bars.diameter, MM, "phi_v")
    spacing = sheet.of_bars("links").constant(links.bars.spacing, MM, "s_v")
    label = Text("Cover to the links", "Täckskikt till byglarna")
    cover = cover_to_links(sheet, section.exposed, bars.diameter, link)
    cover = sheet.line("cover", "c", cover, MM, label, ec2("4.4.1"))
    room = section.between_corners(count.diameter)
    along_x, along_y = cages.spread(count.number, room)
    ties = cages.ties_in(along_x, room[0]), cages.ties_in(along_y, room[1])
    label = Text("From a face to the bars' centres", "Från kanten till stängernas centrum")
    edge = sheet.line("edge", "a_s", cover + link + bars.diameter / 2, MM, label, ec2("6.1"))
    cage = Cage(cover, bars, (along_x, along_y), link, spacing, ties, edge)

    least = largest(
        *(
            minimum_column_reinforcement(
                it.compression, rules.situations[it.situation].f_yd, column.area
            )
            for it in column.cases
        )
    )
    spacings = cages.check_bars(sheet, cage, column.sides, column.area, least)
    widest, label = (
        sheet.constant(editions.WIDEST_SPACING, MM),
        Text("Widest spacing", "Största centrumavstånd"),
    )
    sheet.at_most("widest_spacing", max(spacings, key=magnitude), widest, label, clause)
    _check_faces(sheet, rules, column, cage)
    check_column(sheet, column, cage, rules.situations)

    record(sheet, layer_of(section.given, "links"), links, section.label)
    cages.check_cage_links(sheet, cage, column.sides, widest)
    label = Text("Shorter side of a link", "Bygelns kortare sida")
    shorter = sheet.line(
        "link_width", "b_v", smallest(*column.sides) - 2 * cover - link, MM, label, ec2("9.5.3")
    )
    check_link_size(sheet, rules.edition, link, spacing, shorter)
    return cage


def _check_faces(sheet: Sheet, rules: ShelterRules, column: LoadedColumn, cage: Cage) -> None:
    """SR 15's minimum in each face. Its maximum is not for a column."""
    ratios = []
    for axis, name in enumerate(AXES):
        number = sheet.of_bars("bars").constant(cage.per_face[axis], ONE, f"n_{name}")
        section = column.sides[axis] * (column.sides[1 - axis] - cage.edge)
        ratios.append(cage.bars.area * number / (cage.bars.count * section))
    clause = rules.clause("6:25")
    label = Text("Ratio of steel in the weakest face", "Armeringsinnehåll i den svagaste sidan")
    ratio = sheet.factor("rho_face", "rho_s", min(ratios, key=magnitude), label, clause)
    label = Text("Minimum reinforcement in each face", "Minimiarmering i varje sida")
    sheet.at_least("least_steel_face", ratio, rules.minimum_ratio, label, clause)
