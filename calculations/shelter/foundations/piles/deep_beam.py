"""The checks of a wall as a deep beam (6.5, 9.7), with the bars that it has as a wall."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calculations.analysis.forces import Situation
from calculations.concrete.bending import moment_resistance
from calculations.concrete.layers import Reinforced
from calculations.concrete.materials import Strengths
from calculations.eurocode.shear import cracked_reduction
from calculations.plan.walls import PlanWall
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, largest, magnitude, smallest, untraced
from calculations.sheet.units import KN, KN_PER_M, KNM, KNM_PER_M, MM, MM2_PER_M, ONE, M, Unit
from calculations.shelter.foundations.piles.beam_forces import (
    AtHole,
    BeamForces,
    Shape,
    beam_forces,
)
from calculations.shelter.foundations.piles.head import NODES, check_node
from calculations.shelter.foundations.piles.loads import PileLoads
from calculations.shelter.foundations.piles.sharing import Held
from calculations.shelter.openings.lintel import Lintel
from calculations.shelter.section_rules import ShelterRules
from calculations.shelter.walls.member import DEEP_BEAM_MESH, LEAST_MESH

SOURCE = ec2("6.5, 9.7")
_TRUSS = ec2("6.2.3")
_FLATTEST = 2.5  # cot θ
_LEAST_FORCE = 100  # N; less is round-off


@dataclass(slots=True)
class Hole(Traced):
    number: int
    start: float
    width: Value
    below: float  # the height of wall under it
    lintel: Lintel

    @property
    def depth(self) -> Value:
        lintel = self.lintel
        return lintel.height - lintel.cover - lintel.links.diameter - lintel.bars.diameter / 2


@dataclass(slots=True)
class DeepWall(Traced):
    place: PlanWall
    concrete: tuple[float, float]  # along it, through the walls at its ends
    bars: Reinforced
    height: Value  # of the room
    floor: list[Reinforced]  # its two faces
    roof: list[Reinforced]
    holes: list[Hole]
    pile: Value  # its width

    @property
    def faces(self) -> int:
        return 1 if self.bars.face.is_central else 2

    def depth_and_lever(self) -> tuple[Value, Value]:
        slabs = self.floor[0].face.thickness + self.roof[0].face.thickness
        depth = self.height + slabs
        return depth, smallest(0.8 * depth, self.height + slabs / 2)

    def forces(self, loads: PileLoads, held: Held) -> list[BeamForces]:
        """By situation."""
        start, end = (it[self.place.axis] for it in self.place.centre_line)
        holes = [
            (it.start, it.start + magnitude(it.width), magnitude(it.depth)) for it in self.holes
        ]
        depth, lever = map(magnitude, self.depth_and_lever())
        foot = magnitude(self.pile + self.floor[0].face.thickness)
        shape = Shape((start, end), self.concrete, depth, lever, foot, holes)
        rows = (np.flatnonzero(loads.rows(it)).tolist() for it in Situation)
        return [beam_forces(loads.walls[self.place.name], held, shape, it) for it in rows]


class TieForces(NamedTuple):
    bottom: Value
    top: Value


def check_deep_beam(
    sheet: Sheet,
    rules: ShelterRules,
    wall: DeepWall,
    loads: PileLoads,
    held: Held,
    based_on: Sequence[Value] = (),
) -> list[TieForces]:
    """All but the ties, whose forces it gives by situation."""
    depth, lever = wall.depth_and_lever()
    label = Text("Depth, with floor and roof", "Höjd, med golv och tak")
    depth = sheet.line("h", "h", depth, MM, label, SOURCE)
    label = Text("Lever arm of the whole wall", "Hävarm för hela väggen")
    lever = sheet.line(
        "z", "z", smallest(0.8 * depth, (depth + wall.height) / 2), MM, label, SOURCE
    )
    label, clause = LEAST_MESH, ec2("9.7")
    least = DEEP_BEAM_MESH * wall.place.thickness  # no wall is thin enough for 150 mm²/m to govern
    least = sheet.line(
        "as_mesh_min",
        "A_s,dbmin",
        least if wall.faces == 2 else 2 * least,
        MM2_PER_M,
        label,
        clause,
    )
    text = Text("The lighter of the wall's two layers", "Det svagare av väggens två lager")
    mesh = smallest(wall.bars.main.area, wall.bars.cross.area)
    sheet.at_least(
        "mesh", sheet.line("as_mesh", "A_s", mesh, MM2_PER_M, text, clause), least, label, clause
    )
    ties = []
    for situation, forces in zip(Situation, wall.forces(loads, held), strict=True):
        cases = (it for it in loads.cases if it.above.situation is situation)
        on_floor = max((it.on_floor for it in cases), key=magnitude)
        beam = _Beam(sheet, wall, rules.situations[situation], (depth, lever), based_on)
        ties.append(
            beam.check(
                forces,
                on_floor if sheet.is_traced else magnitude(on_floor),
                loads.walls[wall.place.name].hung_width,
            )
        )
    return ties


class _Beam:
    """In one situation."""

    def __init__(
        self,
        sheet: Sheet,
        wall: DeepWall,
        strengths: Strengths,
        sizes: tuple[Value, Value],
        based_on: Sequence[Value],
    ) -> None:
        self._sheet, self._wall, self._strengths, self._based_on = sheet, wall, strengths, based_on
        self._depth, self._lever = sizes
        self._vertical = wall.faces * wall.bars.main.area * strengths.f_yd
        self._horizontal = wall.faces * wall.bars.cross.area * strengths.f_yd
        self._struts = cracked_reduction(strengths.properties.f_ck) * strengths.f_cd

    def _solved(self, key: str, symbol: str, value: float, unit: Unit, label: Text) -> Value:
        key, based_on = f"{key}_{self._strengths.name}", [*self._based_on, self._lever]
        return self._sheet.solved(key, symbol, value, unit, label, SOURCE, based_on)

    def _line(self, key: str, symbol: str, value: Value, unit: Unit, label: Text) -> Value:
        return self._sheet.line(f"{key}_{self._strengths.name}", symbol, value, unit, label, SOURCE)

    def _check(self, key: str, demand: Value, capacity: Value, what: Text, source: str) -> None:
        label = Text("{what}, {case}", "{what}, {case}", what=what, case=self._strengths.label)
        self._sheet.check(f"{key}_{self._strengths.name}", demand, capacity, label, source)

    def check(self, forces: BeamForces, on_floor: Value, hung_width: float) -> TieForces:
        self._sheet.heading(self._strengths.label.capitalised())
        self._check_node(forces)
        least = self._check_web(forces, on_floor, hung_width)
        self._check_joints(forces)
        self._check_off_centre(*forces.off_centre)
        at_holes = [
            self._check_hole(*it) for it in zip(self._wall.holes, forces.holes, strict=True)
        ]
        bottom, top = self._bending(forces)
        if at_holes:
            bottom += max((it.bottom for it in at_holes), key=magnitude)
            top += max((it.top for it in at_holes), key=magnitude)
        label = Text("Force in the bottom tie", "Kraft i det undre dragbandet")
        bottom = self._line("t_bottom", "T_u", largest(bottom, least), KN, label)
        label = Text("Force in the top tie", "Kraft i det övre dragbandet")
        return TieForces(bottom, self._line("t_top", "T_o", largest(top, least), KN, label))

    def _bending(self, forces: BeamForces) -> TieForces:
        span = self._solved(
            "span",
            "l",
            forces.span.length,
            M,
            Text("The governing span", "Det dimensionerande facket"),
        )
        label = Text("Its moment, as simply supported", "Dess moment, som fritt upplagt")
        simple = self._solved("m_span", "M_0", forces.span.moment, KNM, label)
        label = Text("Its lever arm", "Dess hävarm")
        lever = smallest(0.6 * span, 0.2 * (span + 2 * self._depth), self._lever)
        lever = self._line("z_span", "z_0", lever, MM, label)
        label = Text("Larger sagging moment at its ends", "Största positiva moment vid dess ändar")
        at_ends = self._solved("m_ends", "M_1", _cleared(forces.span.at_ends, 1e5), KNM, label)
        label = Text("Governing hogging moment", "Dimensionerande stödmoment")
        hogging = self._solved("m_hogging", "M_s", _cleared(forces.hogging[0], 1e5), KNM, label)
        arm = self._lever
        if forces.hogging[1] < magnitude(arm):
            label = Text(
                "Lever arm of the cantilever, as of twice its length",
                "Konsolens hävarm, som för dubbla längden",
            )
            arm = self._solved("z_cantilever", "z_k", forces.hogging[1], MM, label)
        return TieForces(simple / lever + at_ends / self._lever, hogging / arm)

    def _check_node(self, forces: BeamForces) -> None:
        if (node := forces.node).force < _LEAST_FORCE:
            return
        force = self._solved(
            "r",
            "R",
            node.force,
            KN,
            Text("From the governing pile", "Från den dimensionerande pålen"),
        )
        label = Text(
            "Its width plus the floor's thickness, within the wall",
            "Dess tvärmått plus golvets tjocklek, inom väggen",
        )
        length = self._sheet.solved(
            f"a_{self._strengths.name}", "a", node.length, MM, label, NODES, [self._wall.pile]
        )
        label = Text(
            "Slope of the strut from the quarter point",
            "Lutning för trycksträvan från fjärdedelspunkten",
        )
        slope = self._solved("cot_node", "cot_theta", node.slope, ONE, label)
        stress = force * (1 + slope**2) / (self._wall.place.thickness * length)
        check_node(self._sheet, stress, self._strengths)

    def _check_web(self, forces: BeamForces, on_floor: Value, hung_width: float) -> Value:
        """Gives the force that the truss puts in each tie."""
        label = Text("Width of floor that hangs in the wall", "Golvbredd som hänger i väggen")
        width = self._solved("hung_width", "b_g", hung_width, M, label)
        label = Text(
            "Shear that no direct strut takes", "Tvärkraft som ingen direkt trycksträva tar"
        )
        shear = self._solved("v", "V", _cleared(forces.shear, _LEAST_FORCE), KN, label)
        spare = magnitude((self._vertical - on_floor * width) * self._lever)
        needed = magnitude(shear) / spare * (1 + 1e-6) if spare > 0 else _FLATTEST
        label = Text("The steepest struts that will do", "De brantaste trycksträvor som räcker")
        slope = self._solved(
            "cot", "cot_theta_v", min(max(np.ceil(10 * needed) / 10, 1), _FLATTEST), ONE, label
        )
        label = Text("Pull on the vertical bars", "Drag i de vertikala stängerna")
        pull = self._line(
            "hanging", "n_v", on_floor * width + shear / (self._lever * slope), KN_PER_M, label
        )
        label = Text("Their resistance", "Deras bärförmåga")
        most = self._line("hanging_rd", "n_Rd", self._vertical, KN_PER_M, label)
        label = Text(
            "Vertical bars carry the floor and the shear",
            "Vertikala stänger bär golvet och tvärkraften",
        )
        self._check("hanging", pull, most, label, _TRUSS)
        most = self._wall.place.thickness * self._lever * self._struts / (slope + 1 / slope)
        label = Text("Crushing of the struts", "Tryckbrott i strävorna")
        self._check(
            "struts", shear, self._line("v_rd_max", "V_Rd,max", most, KN, label), label, _TRUSS
        )
        return 0.5 * shear * slope

    def _check_joints(self, forces: BeamForces) -> None:
        clause = ec2("9.2.5")
        if forces.hung[0] > _LEAST_FORCE:
            label = Text(
                "Another wall or a pile pulls it down with",
                "En annan vägg eller en påle drar ned den med",
            )
            force = self._solved("f_hung", "F_h", forces.hung[0], KN, label)
            label = Text(
                "Wall within a third of its depth from there",
                "Vägg inom en tredjedel av höjden därifrån",
            )
            length = self._solved("l_hung", "l_h", forces.hung[1], M, label)
            label = Text(
                "Vertical bars hang up a point load", "Vertikala stänger hänger upp en punktlast"
            )
            most = self._line("f_hung_rd", "F_Rd,h", self._vertical * length, KN, label)
            self._check("suspension", force, most, label, clause)
        if forces.carried > _LEAST_FORCE:
            label = Text("It hangs in another wall with", "Den hänger i en annan vägg med")
            force = self._solved("f_joint", "F_j", forces.carried, KN, label)
            label = Text(
                "Horizontal bars hold it to the other wall",
                "Horisontella stänger håller den i den andra väggen",
            )
            most = self._line(
                "f_joint_rd", "F_Rd,j", self._horizontal * self._wall.height, KN, label
            )
            self._check("joint", force, most, label, clause)

    def _check_off_centre(self, force: float, distance: float, width: float) -> None:
        if distance < 1 or force < _LEAST_FORCE:
            return
        label = Text(
            "A pile beside the wall's centre line", "En påle vid sidan av väggens mittlinje"
        )
        pile = self._solved("r_off", "R_e", force, KN, label)
        arm = self._solved("e", "e", distance, MM, Text("Its distance", "Dess avstånd"))
        label = Text("Width of floor that takes its moment", "Golvbredd som tar dess moment")
        moment = pile * arm / self._solved("l_off", "b_e", width, M, label)
        moment = self._line(
            "m_off", "m_e", moment, KNM_PER_M, Text("Moment in the floor", "Moment i golvet")
        )
        layers = [it for face in self._wall.floor for it in (face.main, face.cross)]
        most = min(
            moment_resistance(it.area, it.depth, untraced(self._strengths))
            for it in untraced(layers)
        )
        label = Text(
            "Resistance of the floor's weakest layer", "Kapacitet för golvets svagaste lager"
        )
        key = f"m_floor_{self._strengths.name}"
        most = self._sheet.solved(
            key, "m_Rd", magnitude(most), KNM_PER_M, label, ec2("6.1"), [it.area for it in layers]
        )
        label = Text(
            "The floor holds a pile that is off centre", "Golvet håller en excentrisk påle"
        )
        self._check("off_centre", moment, most, label, ec2("6.1"))

    def _check_hole(self, hole: Hole, forces: AtHole) -> TieForces:
        """The parts over and under it share the shear, and each bends against its tie."""
        key, n, thickness = f"opening{hole.number}", hole.number, self._wall.place.thickness
        label = Text("Shear across opening {n}", "Tvärkraft förbi öppning {n}", n=n)
        shear = self._solved(f"{key}_v", "V_o", _cleared(forces.shear, _LEAST_FORCE), KN, label)
        text = Text("Change of moment across it", "Momentets ändring förbi den")
        change = self._solved(f"{key}_m", "M_o", _cleared(forces.moment, 1e5), KNM, text)
        depth = self._line(
            f"{key}_d",
            "d_b",
            hole.depth,
            MM,
            Text("Effective depth of the beam over it", "Effektiv höjd för balken över den"),
        )
        over = hole.lintel.links.truss(self._strengths).strength * thickness * depth
        over = self._line(
            f"{key}_v_over",
            "V_Rd,b",
            over,
            KN,
            Text("What that beam's links carry", "Vad den balkens byglar bär"),
        )
        most, below = over, self._sheet.constant(hole.below, MM, "h_u")
        ties = TieForces(0.0, change / (0.9 * depth))
        if hole.below:
            under = 0.9 * below * smallest(self._vertical, thickness * self._struts / 2)
            under = self._line(
                f"{key}_v_under",
                "V_Rd,u",
                under,
                KN,
                Text("What the wall under it carries", "Vad väggen under den bär"),
            )
            most = self._line(
                f"{key}_v_rd", "V_Rd,o", over + under, KN, Text("Both together", "Båda tillsammans")
            )
            ties = TieForces(change / (0.9 * below) * under / most, ties.top * over / most)
        self._check(f"{key}_shear", shear, most, label, _TRUSS)
        if forces.pile > _LEAST_FORCE:
            label = Text("A pile under opening {n}", "En påle under öppning {n}", n=n)
            force = self._solved(f"{key}_r", "R_o", forces.pile, KN, label)
            bent = 2 * self._horizontal * below**2 / hole.width
            text = Text(
                "What the wall under it takes to the sides",
                "Vad väggen under den för ut till sidorna",
            )
            most = self._line(
                f"{key}_r_rd",
                "R_Rd,o",
                smallest(bent, 0.9 * below * thickness * self._struts / 2),
                KN,
                text,
            )
            self._check(f"{key}_pile", force, most, label, SOURCE)
        return ties


def _cleared(value: float, least: float) -> float:
    """Of round-off."""
    return value if value >= least else 0.0
