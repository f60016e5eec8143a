"""The punching of one site, with its links."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from calculations.concrete.bars import Placed
from calculations.concrete.layers import Face, Reinforced
from calculations.concrete.punching import Punched, PunchingCase, check_punching
from calculations.concrete.punching_choice import GivenRows, choose_rows
from calculations.concrete.punching_links import LinkRows
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, magnitude, untraced
from calculations.sheet.units import KN, KN_PER_M2, MM
from calculations.shelter.detailing.checks import check_face_cover
from calculations.shelter.plates.supports.demands import Demands, Force
from calculations.shelter.plates.supports.sites import Site
from calculations.shelter.section_rules import ShelterRules

_THINNEST_WITH_LINKS = 200  # mm: 9.3.2(1)


@dataclass(slots=True)
class Punching(Traced):
    """Of one face of a slab."""

    key: str  # that a site's keys go on with
    label: Text  # of the slab
    rules: ShelterRules
    face: Face
    other: Reinforced  # the opposite face
    demands: Demands

    def check(
        self,
        sheet: Sheet,
        site: Site,
        layers: Sequence[Placed],
        links: LinkRows | None = None,
        sizes: Sheet | None = None,
        depth: float | None = None,
        printed: int = 0,
    ) -> list[Punched]:
        """`sizes` leads back to the links, and one of the cases is `printed`.

        A search may give a `depth` that it has forces for.
        """
        depth = depth or depth_at(site, layers)
        area, forces = site.area(depth), self.demands.forces(site, depth)
        if not (site.punches and forces):
            return []
        cases = [it.punching for it in forces]
        if sheet.is_traced:
            cases = [
                self._write_force(sheet.within(self.key), site, force, is_printed=place == printed)
                for place, force in enumerate(forces)
            ]
        else:
            area = untraced(area)
        if links:
            self._check_room(sheet.within(self.key), (sizes or sheet), links, layers[0])
        return check_punching(sheet, self.rules, layers, area, cases, links, self.key, sizes)

    def _write_force(
        self, sheet: Sheet, site: Site, force: Force, *, is_printed: bool
    ) -> PunchingCase:
        (case, cause), where = force, (self.label if site.is_member else site.label).lowered()
        key, label = f"force_{case.name}", Text.joined([site.force_label, cause.label])
        own = sheet if is_printed else sheet.unprinted()
        line = own.solved(
            key, "V_Ed", magnitude(case.force), KN, label, ec2("6.4.3"), cause.based_on
        )
        if pressure := magnitude(case.pressure):
            label = Text(
                "Ground pressure round it, less the floor's load",
                "Grundtryck runt den, minus golvets last",
            )
            key, clause = f"pressure_{case.name}", ec2("6.4.4(2)")
            against = own.solved(key, "sigma_g", pressure, KN_PER_M2, label, clause, [line])
            case = replace(case, pressure=against)
        label = Text.joined([where, cause.label])
        return replace(case, force=line, label=label, is_printed=is_printed)

    def _check_room(self, sheet: Sheet, sizes: Sheet, links: LinkRows, main: Placed) -> None:
        """The links go round the inner layers, and so lie level with the outer ones."""
        diameter, face = sizes.constant(links.diameter, MM, "phi_v"), self.face
        label = Text("Thickness of a slab with links", "Tjocklek hos platta med byglar")
        thinnest = sheet.constant(_THINNEST_WITH_LINKS, MM)
        sheet.at_least("thickness", face.thickness, thinnest, label, ec2("9.3.2(1)"))
        if links.diameter < (least := self.rules.edition.thinnest_link):
            label, clause = Text("Thinnest link", "Minsta bygeldiameter"), self.rules.clause("6:25")
            sheet.at_least("link_diameter", diameter, sheet.constant(least, MM), label, clause)
        for name, each, outer in (("near", face, main), ("far", self.other.face, self.other.main)):
            if diameter > outer.diameter:  # else they have the outer bars' cover
                own = sheet.within(name)
                label = Text(
                    "Cover to the links, {it}", "Täckskikt till byglarna, {it}", it=each.label
                )
                cover = own.line("cover", "c_v", _cover(outer, diameter), MM, label, ec2("4.4.1"))
                check_face_cover(own, each, cover, diameter, label)

    def height_of(self, links: LinkRows, main: Placed) -> float:
        covers = (_cover(untraced(it), links.diameter) for it in (main, self.other.main))
        return magnitude(self.face.thickness) - sum(map(magnitude, covers))

    def failures(
        self,
        site: Site,
        layers: Sequence[Placed],
        links: LinkRows | None,
        depth: float | None = None,
    ) -> Sheet:
        trial = Sheet()
        self.check(trial, site, layers, links, depth=depth)
        return trial

    def links_for(self, site: Site, layers: Sequence[Placed], given: GivenRows) -> LinkRows | None:
        """On plain numbers. Unless given, there are none where they are needless or of no use."""
        failed = self.failures(site, layers, None).failed
        is_needed = failed and not (fails_at_face(failed) or self.rules.is_existing)
        depth = depth_at(site, layers)
        if not (is_needed or (any(given) and site.punches and self.demands.forces(site, depth))):
            return None
        return choose_rows(
            site.area(depth).perimeters,
            depth,
            self.rules.properties,
            given,
            lambda trial, links: self.check(trial, site, layers, links),
        )


def fails_at_face(failed: Sequence[str]) -> bool:
    return any(key.startswith("face_") for key in failed)


def _cover(outer: Placed, link: Value) -> Value:
    return outer.cover + outer.diameter - link


def depth_at(site: Site, layers: Sequence[Placed]) -> float:
    mean = (magnitude(layers[0].depth) + magnitude(layers[1].depth)) / 2
    return mean - magnitude(site.head_plate)
