"""Sites that have the same bars. The one that governs is printed, and all are in a table."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import partial

from calculations.concrete.bars import Placed
from calculations.concrete.punching import Punched
from calculations.concrete.punching_choice import GivenRows
from calculations.concrete.punching_links import LinkRows
from calculations.inputs.fields import fields_of
from calculations.plan.shapes import Rect
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, magnitude, untraced
from calculations.sheet.sheet import Entry
from calculations.shelter.plates.cases import PlateCase
from calculations.shelter.plates.supports import extent
from calculations.shelter.plates.supports.checks import Punching, depth_at
from calculations.shelter.plates.supports.figure import control_perimeter
from calculations.shelter.plates.supports.layers import GENERAL, LocalLayers, Pair
from calculations.shelter.plates.supports.sites import Site
from calculations.shelter.plates.supports.slab import SupportedSlab
from calculations.shelter.slab import LocalBars, ShearSteel

_LINKS = Text("Links against punching", "Byglar mot genomstansning")

_BENDING = Text("Bending", "Böjning")
_GENERAL_BENDING = Text("Bending, with the general bars", "Böjning, med grundarmeringen")
_BENDING_HEAD = (
    Text("Bars", "Armering"),
    Text("Case", "Lastfall"),
    Text("Moment", "Moment"),
    Text("Resistance", "Kapacitet"),
    Text("Used", "Nyttjat"),
)


@dataclass(slots=True)
class Found:
    local: list[LocalBars] = field(default_factory=list)
    shear_steel: list[ShearSteel] = field(default_factory=list)


@dataclass(slots=True)
class Group:
    slab: SupportedSlab
    side: str
    layers: LocalLayers
    punching: Punching
    sites: Sequence[Site]
    given_links: GivenRows
    over_walls: Sequence[LocalBars]

    def design(self, sheet: Sheet, pair: Pair, found: Found, *, in_full: bool) -> list[list[Entry]]:
        """Gives the rows of the table. Nothing else is printed unless `in_full`."""
        sheet = sheet if in_full else sheet.unprinted()
        own, placed = self._check_bending(sheet, pair)
        plain, bare = untraced(self.punching), untraced(placed)
        links = {it: plain.links_for(it, bare, self.given_links) for it in self.sites}
        worst = None
        if sheet.is_traced:
            worst = max(self.sites, key=lambda it: _rank(plain, it, bare, links[it]))
        rows = {}
        for site in sorted(self.sites, key=lambda it: it is not worst):
            is_shown = in_full and site is worst
            rows[site] = self._check_site(
                sheet, site, placed, links[site], found, is_shown=is_shown
            )
        self._lay(sheet, pair, own, links, found)
        return [row for site in self.sites for row in rows[site]]

    def _axis(self, which: int) -> int:
        return self.slab.plan.main_axis ^ which

    def _check_bending(self, sheet: Sheet, pair: Pair) -> tuple[list[Placed], list[Placed]]:
        """Gives the local layers, and the same with the general bars that run on."""
        layers, own, placed, rows = self.layers, list[Placed](), [], []
        depth = sum(magnitude(it.depth) for it in untraced(layers).place(Sheet(), pair)) / 2
        for which, bars in enumerate(pair):
            layer, place = layers.layer(which), sheet if bars else sheet.unprinted()
            if bars:
                chosen = layer.given.diameter_mm is None or layer.given.spacing_mm is None
                sheet.bars(layer.name, layer.label, *bars, chosen=chosen, field=layer.field)
            own.append(
                layers.place_cross(sheet, pair, own[0]) if own else layers.place_main(sheet, pair)
            )
            placed.append(layers.in_all(sheet, which, pair, own[which]))
            moments = self.punching.demands.moments(self.sites, self._axis(which), depth)
            rows += layers.check(place, which, bars, placed[which], moments)
        if pair != GENERAL:
            layers.check_detailing(sheet, own)
        if rows:
            sheet.table(_BENDING if pair != GENERAL else _GENERAL_BENDING, _BENDING_HEAD, rows)
        return own, placed

    def _check_site(
        self,
        sheet: Sheet,
        site: Site,
        placed: Sequence[Placed],
        links: LinkRows | None,
        found: Found,
        *,
        is_shown: bool,
    ) -> list[list[Entry]]:
        sheet = sheet if is_shown else sheet.unprinted()
        punching, depth = self.punching, depth_at(site, placed)
        forces = punching.demands.forces(site, depth)
        if not (site.punches and forces):
            return []
        sheet.heading(Text("Punching: {it}", "Genomstansning: {it}", it=site.label.lowered()))
        name, perimeters = f"{site.key}_{punching.key}_links", site.area(depth).perimeters
        if links:
            self._record(sheet, name, site, links)
            height, legs = punching.height_of(links, placed[0]), links.legs(perimeters)
            found.shear_steel.append(ShearSteel(name, _LINKS, site.key, links, legs, height))
        own = sheet.of_member(site.key) if site.is_member else sheet.within(site.key)
        if not sheet.is_traced:
            punching.check(own, site, placed, links)
            return []
        if links and any(self.given_links[2:]):
            own = own.by(*fields_of(self.slab.given.own_field("punching_links"), "rows", "count"))
        used = [
            _used(it) for it in untraced(punching).check(Sheet(), site, untraced(placed), links)
        ]
        worst = used.index(max(used))
        checked = punching.check(own, site, placed, links, sheet.of_bars(name), printed=worst)
        if is_shown:
            caption = Text(
                "Control perimeter: {it}", "Kontrollsnitt: {it}", it=site.label.lowered()
            )
            geometry = self.slab.plan, perimeters, depth, checked[worst].distance, links
            draw = partial(control_perimeter, caption, *geometry)
            sheet.figure(f"{self.slab.given.path}_{site.key}_{punching.key}", caption, draw)
        return [
            _row(own, punching.key, site, force.case, punched, links)
            for place, (force, punched) in enumerate(zip(forces, checked, strict=True))
            if is_shown or place == worst
        ]

    def _record(self, sheet: Sheet, name: str, site: Site, links: LinkRows) -> None:
        is_column = self.layers.layer(0).field != ""
        path = self.slab.given.own_field("punching_links") if is_column else ""
        label = Text.joined([_LINKS, site.label.lowered()])
        sheet.bars(
            name,
            label,
            links.diameter,
            links.spacing,
            chosen=not all(self.given_links[:2]),
            field=path,
        )
        counts = Text.verbatim(" + ".join(map(str, links.counts)))
        text = Text(
            "Closed links stand in rows round the loaded area, the first {first} mm from it. From the "
            "inside the rows have {counts} links, each {width} mm wide. They go round the inner layer of "
            "bars in both faces.",
            "Slutna byglar står i rader runt den belastade ytan, den första {first} mm från den. Inifrån "
            "har raderna {counts} byglar, var och en {width} mm bred. De omsluter det inre armeringslagret "
            "i båda kanter.",
            first=links.first,
            counts=counts,
            width=links.width,
        )
        sheet.say(text, ec2("9.4.3"))

    def _lay(
        self,
        sheet: Sheet,
        pair: Pair,
        placed: Sequence[Placed],
        links: dict[Site, LinkRows | None],
        found: Found,
    ) -> None:
        slab, demands, layers = self.slab, self.punching.demands, self.layers
        plate = Rect.around(slab.plan.centre_outline)
        rows: dict[Site, list[Entry]] = {site: [site.label] for site in self.sites}
        for which in (it for it, bars in enumerate(pair) if bars):
            axis, layer = self._axis(which), layers.layer(which)
            beyond = extent.anchorage(slab.rules, magnitude(placed[which].diameter), self.side)
            others = [it for it in self.over_walls if (it.side, it.axis) == (self.side, axis)]
            for site in self.sites:
                depth, general = depth_at(site, placed), layers.general_bars(which)
                corners = [*extent.needed_at(site, axis, depth, links[site], demands)]
                corners += extent.overloaded(
                    site, axis, depth, slab.rules, general, others, demands
                )
                west, south, east, north = rectangle = extent.rectangle_of(
                    Rect.around(corners), site.at, axis, beyond, plate
                )
                found.local.append(
                    LocalBars(
                        layer.name,
                        layer.label,
                        self.side,
                        axis,
                        rectangle,
                        placed[which],
                        layers.is_extra,
                    )
                )
                sizes = round(east - west), round(north - south)
                rows[site].append(Text("{a} × {b}", "{a} × {b}", a=sizes[axis], b=sizes[1 - axis]))
        if pair != GENERAL:
            title = Text(
                "Length with anchorage × width that the bars cover, mm",
                "Längd med förankring × bredd som stängerna täcker, mm",
            )
            head = [layers.layer(which).label for which, bars in enumerate(pair) if bars]
            sheet.table(title, [PLACE, *head], list(rows.values()))


def _used(punched: Punched) -> float:
    return max(
        magnitude(punched.stress) / magnitude(punched.strength),
        magnitude(punched.face_stress) / magnitude(punched.face_strength),
    )


def _rank(
    punching: Punching, site: Site, layers: Sequence[Placed], links: LinkRows | None
) -> tuple[float, bool, float]:
    """One that fails goes first, and then one with links."""
    trial = Sheet()
    used = max(map(_used, punching.check(trial, site, layers, links)), default=0)
    return round(trial.worst, 6), bool(links), round(used, 6)


PLACE = Text("Place", "Läge")
HEAD = (
    PLACE,
    Text("Load case", "Lastfall"),
    Text("Force", "Kraft"),
    Text("Perimeter", "Snitt"),
    Text("Stress", "Spänning"),
    Text("Strength", "Hållfasthet"),
    Text("Links", "Byglar"),
    Text("Used", "Nyttjat"),
    Text("At the face", "Vid kanten"),
)


def _row(
    sheet: Sheet, key: str, site: Site, case: PlateCase, punched: Punched, links: LinkRows | None
) -> list[Entry]:
    steel = Text("{n}φ{d}", "{n}φ{d}", n=sum(links.counts), d=links.diameter) if links else None
    checks = (sheet.cell_of(f"{key}_{part}{case.situation.key}") for part in ("", "face_"))
    numbers = punched.force, punched.perimeter, punched.stress, punched.strength
    return [site.label, case.label.capitalised(), *numbers, steel, *checks]
