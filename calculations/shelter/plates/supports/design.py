"""The local bars and the links of a plate."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from calculations.concrete.bars import Placed
from calculations.concrete.layers import Layer, Reinforced, layer_of
from calculations.concrete.punching_choice import GivenRows
from calculations.inputs.concrete import GivenBars
from calculations.sheet import Check, Sheet, Text, magnitude
from calculations.sheet.sheet import Entry
from calculations.shelter.plates.cases import PlateCase
from calculations.shelter.plates.supports.checks import Punching, depth_at
from calculations.shelter.plates.supports.choice import Search
from calculations.shelter.plates.supports.demands import Demands
from calculations.shelter.plates.supports.finding import find_sites
from calculations.shelter.plates.supports.group import HEAD, Found, Group
from calculations.shelter.plates.supports.layers import GENERAL, LocalLayers
from calculations.shelter.plates.supports.sites import Kind, Site
from calculations.shelter.plates.supports.slab import SupportedSlab
from calculations.shelter.plates.supports.through import lay_through_columns
from calculations.shelter.plates.supports.words import TITLES, introduce, label_of, warn_if_given
from calculations.shelter.slab import LocalBars, ShearSteel, SlabDesign

_SIGNS = {"top": 1, "bottom": -1}


def design_supports(
    sheet: Sheet,
    slab: SupportedSlab,
    cases: Sequence[PlateCase],
    lasting: Sequence[PlateCase],
    general: SlabDesign,
) -> tuple[list[LocalBars], list[ShearSteel]]:
    """`sheet` is the slab's, `cases` are the ultimate ones and `lasting` the quasi-permanent.

    `general` has the bars of both faces, and in `local` those over walls and beams, which are not
    given back. Bars that are added to a span afterwards leave the result on the safe side.
    """
    if not cases:
        warn_if_given(sheet, slab)
        return [], []
    found, faces = Found(), {"top": general.top, "bottom": general.bottom}
    demands = {side: Demands(cases, lasting, sign) for side, sign in _SIGNS.items()}
    depth = max(magnitude(it.main.depth + it.cross.depth) for it in faces.values()) / 2
    every = find_sites(sheet, slab, cases, depth)
    for kind in Kind:
        sets = [sites for sites in every if sites[0].kind is kind]
        sides = [_Side(slab, kind, it, faces, demands[it], general.local) for it in _SIGNS]
        sides.sort(key=lambda it: -it.largest_force(sets))
        if not sides[0].largest_force(sets):
            if kind is Kind.COLUMN:
                warn_if_given(sheet, slab)
            continue
        introduce(sheet, slab, kind)
        rows = sides[0].design(sheet, sets, found, is_first=True)
        if sides[1].largest_force(sets):
            rows += sides[1].design(sheet, sets, found, is_first=False)
        if rows:
            title = Text("Punching: {it}", "Genomstansning: {it}", it=TITLES[kind].lowered())
            sheet.table(title, HEAD, rows)
        if kind is Kind.COLUMN and sides[0].name == "top" and not slab.rules.is_existing:
            found.local += lay_through_columns(sheet, slab, sets, general.bottom)
    return found.local, found.shear_steel


def punched_slab(check: Check) -> str | None:
    """The slab that must change, where a column's check is one of punching."""
    name = check.key.partition(".")[2]
    if not (check.member.startswith("column") and name.startswith("punching_")):
        return None
    return "floor" if name.startswith("punching_floor_") else "roof"


@dataclass(slots=True)
class _Side:
    """A face of the slab at one kind of site. The one that is worse off is the first."""

    slab: SupportedSlab
    kind: Kind
    name: str
    faces: dict[str, Reinforced]
    demands: Demands
    over_walls: Sequence[LocalBars]

    @property
    def _general(self) -> list[Placed]:
        return [self.faces[self.name].main, self.faces[self.name].cross]

    def largest_force(self, sets: Sequence[Sequence[Site]]) -> float:
        forces = (
            magnitude(force.punching.force)
            for sites in sets
            for site in sites
            for force in self.demands.forces(site, depth_at(site, self._general))
        )
        return max(forces, default=0.0)

    def design(
        self, sheet: Sheet, sets: Sequence[Sequence[Site]], found: Found, *, is_first: bool
    ) -> list[list[Entry]]:
        """Sites that need no more than the general bars get none. Gives the rows of the table."""
        name = self.kind.value if is_first else f"{self.kind.value}_{self.name}"
        group = self._group(name, is_first=is_first)
        is_given = any(group.given_links) or any(
            None not in group.layers.options(which) for which in (0, 1)
        )
        needy: list[Site] = []
        others: list[Site] = []
        for sites in (it for it in sets if self.largest_force([it])):
            may_add = not self.slab.rules.is_existing
            is_needy = is_given or (may_add and not self._search(group, sites).general_is_enough())
            for site in sites:  # over a new column there are only the general bars
                is_new = site.key in self.slab.rules.new_members
                (needy if is_needy and not is_new else others).append(site)
        rows = []
        if needy:
            pair = self._search(group, needy).lightest()
            rows += replace(group, sites=needy).design(sheet, pair, found, in_full=True)
        if needy or is_given:
            group = self._group(f"{name}_other", is_first=is_first)
        if others:
            group.sites = others
            rows += group.design(sheet, GENERAL, found, in_full=is_first and not needy)
        return rows

    def _search(self, group: Group, sites: Sequence[Site]) -> Search:
        axis = self.slab.plan.main_axis
        return Search(group.layers, group.punching, sites, axis, group.given_links)

    def _group(self, name: str, *, is_first: bool) -> Group:
        slab, general = self.slab, self.faces[self.name]
        layers, links = [], GivenRows()
        for way in ("main", "cross"):
            label = label_of(self.kind, self.name, way)
            layer = Layer(f"{name}_{way}", label, GivenBars(), "", is_first=True)
            if name == Kind.COLUMN.value:
                layer = replace(layer_of(slab.given, layer.name, first=True), label=label)
            layers.append(layer)
        if name == Kind.COLUMN.value and (given := slab.given["punching_links"]).is_begun:
            links = GivenRows(given.diameter_mm, given.spacing_mm, given.rows, given.count)
        face = replace(general.face, main=layers[0], cross=layers[1])
        local = LocalLayers(name, slab.rules, general, face, slab.creep, self.kind is Kind.LOAD)
        parts = ["punching", *["floor"] * (not slab.is_roof), *[self.name] * (not is_first)]
        other = next(it for side, it in self.faces.items() if side != self.name)
        punching = Punching("_".join(parts), slab.label, slab.rules, face, other, self.demands)
        return Group(slab, self.name, local, punching, (), links, self.over_walls)
