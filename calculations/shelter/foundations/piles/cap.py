"""A cap under a column, by struts and ties (6.5, 9.8.1), with shear and punching."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from calculations.analysis.forces import Situation
from calculations.concrete.bars import Bars, Choice, Placed, bar_area
from calculations.concrete.face_design import choose, refuse_if_no_room
from calculations.concrete.layers import Face, Reinforced, layer_of, place_main
from calculations.concrete.materials import Strengths
from calculations.concrete.punching import LoadedArea, PunchingCase, check_punching
from calculations.concrete.shear import shear_stress
from calculations.eurocode.detailing import minimum_bending_reinforcement
from calculations.inputs.located import Located
from calculations.plan.shapes import X, Y
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Traced, Value, largest, magnitude, passes, smallest
from calculations.sheet.units import KN, KN_PER_M, MM, ONE
from calculations.shelter.foundations.piles.head import check_head, check_node
from calculations.shelter.foundations.piles.loads import Array
from calculations.shelter.foundations.piles.sharing import shares_in_cap
from calculations.shelter.section_rules import ShelterRules

SOURCE = ec2("6.5, 9.8.1")
EDGE = 150  # mm of cap outside a pile or the column
_STEP = 50
_FLATTEST = 1.5  # cot θ of a strut
_NEAREST = 0.25  # 6.2.2(6): a support within 0.5d counts as standing there


class Group(NamedTuple):
    """Piles under one column."""

    offsets: Array  # from its centre
    sides: tuple[float, float]  # of the cap
    thickness: float

    @property
    def volume(self) -> float:
        return self.sides[X] * self.sides[Y] * self.thickness


def sides_round(
    offsets: Array, pile: float, column: Sequence[float], least: float
) -> tuple[float, float]:
    wanted = np.maximum(2 * np.abs(offsets).max(axis=0) + pile, column) + 2 * EDGE
    x, y = (max(math.ceil(it / _STEP - 1e-6) * _STEP, least) for it in wanted)
    return x, y


@dataclass(slots=True)
class Cap(Traced):
    key: str
    given: Located
    offsets: Array
    sides: tuple[Value, Value]
    thickness: Value
    column: tuple[Value, Value]  # its sides, or those round a group of plates
    beta: float
    pile: Value  # its width
    forces: list[Value]  # on its piles together, by situation

    @property
    def face(self) -> Face:
        layer, given = layer_of(self.given, "main", first=True), self.given
        label, cast = Text("bottom", "underkant"), given["cast_against"]
        return Face(
            self.key, label, self.thickness, layer, layer, given, given["cover_mm"], False, cast
        )


def choose_cap_bars(sheet: Sheet, rules: ShelterRules, cap: Cap, *, for_shear: bool) -> Choice:
    """On plain numbers. Without `for_shear`, shear is left to the thickness."""
    face = cap.face
    refuse_if_no_room(rules, face)
    f_ctm, f_yk = rules.properties.f_ctm, rules.properties.f_yk
    least = minimum_bending_reinforcement(cap.thickness, cap.thickness / 2, f_ctm, f_yk)
    steel, whole = (partial(_check, rules, cap, it) for it in (False, True))
    in_step = "lower_least", "tie"
    choice = choose(sheet, rules, face.main, steel, magnitude(least), in_step)
    if not for_shear or passes(whole, choice.bars):
        return choice
    heavier = choose(sheet, rules, face.main, whole, magnitude(bar_area(*choice.bars)), in_step)
    return heavier if passes(whole, heavier.bars) else choice


def check_cap(sheet: Sheet, rules: ShelterRules, cap: Cap, bars: Bars) -> Reinforced:
    return _check(rules, cap, True, sheet, bars)


def _check(rules: ShelterRules, cap: Cap, is_whole: bool, sheet: Sheet, bars: Bars) -> Reinforced:
    face = cap.face
    outer = place_main(sheet, face, bars)
    named = replace(face.main, label=Text("Lower layer", "Undre lagret"))
    rules.check_reinforcement(sheet.within("lower"), face, named, outer, is_bent=True)
    label = Text("Effective depth of the upper layer", "Effektiv höjd för det övre lagret")
    inner = replace(
        outer, depth=sheet.line("d_upper", "d_2", outer.depth - outer.diameter, MM, label, SOURCE)
    )
    model = _Model(sheet, cap, inner)
    for force, strengths in zip(cap.forces, rules.situations, strict=True):
        sheet.heading(strengths.label.capitalised())
        model.check_tie(force, strengths)
        if is_whole:
            model.check_concrete(force, strengths)
    if is_whole and len(cap.offsets) > 1:
        sheet.heading(Text("Punching", "Genomstansning"))
        area = LoadedArea.on_pad(cap.column, cap.sides, cap.beta)
        cases = [
            PunchingCase(
                it.key, it.label, it, force, relief=partial(model.inside, magnitude(force))
            )
            for it, force in zip(Situation, cap.forces, strict=True)
        ]
        check_punching(sheet, rules, (outer, inner), area, cases)
    return Reinforced(face, outer, inner)


class _Model:
    """Each strut runs from the column's quarter point to a pile."""

    def __init__(self, sheet: Sheet, cap: Cap, bars: Placed) -> None:
        self._sheet, self._cap, self._bars = sheet, cap, bars
        self._shares, _ = shares_in_cap(cap.offsets)
        column, distances = np.array([magnitude(it) for it in cap.column]), np.abs(cap.offsets)
        self._arms, self._clear = (distances - column / 4).clip(0), (distances - column / 2).clip(0)
        self._is_single = len(cap.offsets) == 1
        if self._is_single:
            return
        self._lever = sheet.line(
            "z", "z", 0.85 * bars.depth, MM, Text("Lever arm", "Hävarm"), SOURCE
        )
        label = Text("Longest strut, on the plan", "Längsta trycksträva, i plan")
        reach = self._solved("reach", "a", np.hypot(*self._arms.T).max(), label)
        label = Text("Its slope", "Dess lutning")
        self._slope = sheet.factor("cot", "cot_theta", reach / self._lever, label, SOURCE)
        self._axis, arm = max(
            ((axis, self._beyond(axis, self._arms[:, axis])) for axis in (X, Y)),
            key=lambda it: it[1] / magnitude(cap.sides[1 - it[0]]),
        )
        label = Text(
            "Sum of share times arm, for the piles on one side",
            "Summa av andel gånger hävarm, för pålarna på ena sidan",
        )
        self._arm = self._solved("arm", "e", arm, label)

    def _solved(self, key: str, symbol: str, length: float, label: Text) -> Value:
        based_on = [*self._cap.sides, *self._cap.column]
        return self._sheet.solved(key, symbol, length, MM, label, SOURCE, based_on)

    def _beyond(self, axis: int, weights: Array) -> float:
        """The larger sum of the piles' shares times their weights, on either side."""
        at, weighted = self._cap.offsets[:, axis], self._shares.clip(0) * weights
        return float(max(weighted[at > 0].sum(), weighted[at < 0].sum()))

    def inside(self, force: float, distance: float) -> float:
        return force * float(self._shares[np.hypot(*self._clear.T) <= distance].sum())

    def check_tie(self, force: Value, strengths: Strengths) -> None:
        sheet, cap, name = self._sheet, self._cap, strengths.name
        if self._is_single:
            width, loaded = smallest(*cap.sides), smallest(cap.pile, *cap.column)
            label = Text(
                "Splitting force, per width of cap", "Spjälkkraft, per bredd av fundamentet"
            )
            pull = 0.25 * (1 - loaded / largest(*cap.sides)) * force / width
        else:
            label = Text(
                "Force in the tie, per width of cap", "Kraft i dragbandet, per bredd av fundamentet"
            )
            pull = force * self._arm / (self._lever * cap.sides[1 - self._axis])
        pull = sheet.line(f"t_{name}", "T", pull, KN_PER_M, label, ec2("6.5.3"))
        label = Text("Resistance of the bars", "Armeringens bärförmåga")
        most = sheet.line(
            f"t_rd_{name}", "T_Rd", self._bars.area * strengths.f_yd, KN_PER_M, label, SOURCE
        )
        sheet.check(
            f"tie_{name}",
            pull,
            most,
            Text("Tie, {case}", "Dragband, {case}", case=strengths.label),
            SOURCE,
        )

    def check_concrete(self, force: Value, strengths: Strengths) -> None:
        sheet, cap, name = self._sheet, self._cap, strengths.name
        share = sheet.constant(round(float(self._shares.max()), 4), ONE, "k_p")
        pile = sheet.line(
            f"r_{name}",
            "R",
            share * force,
            KN,
            Text("On the most loaded pile", "På den mest belastade pålen"),
            SOURCE,
        )
        check_head(sheet, pile, cap.pile, cap.pile + sheet.constant(2 * EDGE, MM), strengths)
        if self._is_single:
            return
        if strengths.name == Situation.PEACETIME.key:
            label = Text("The struts are steep enough", "Trycksträvorna är tillräckligt branta")
            sheet.at_most("slope", self._slope, _FLATTEST, label, SOURCE)
        label = Text(
            "Side of the node, at the level of the bars", "Nodens sida, i nivå med armeringen"
        )
        side = cap.pile + 2 * smallest(cap.thickness - self._bars.depth, sheet.constant(EDGE, MM))
        side = sheet.line(f"node_side_{name}", "a_n", side, MM, label, SOURCE)
        check_node(sheet, pile * (1 + self._slope**2) / side**2, strengths)
        self._check_shear(force, strengths)

    def _check_shear(self, force: Value, strengths: Strengths) -> None:
        """Right across the cap, with each pile's force reduced as it is near the column."""
        sheet, cap, name, depth = self._sheet, self._cap, strengths.name, self._bars.depth
        gaps = (self._clear - magnitude(cap.pile) / 2) / (2 * magnitude(depth))
        counted = gaps.clip(_NEAREST, 1) * (self._clear > 0)
        axis, share = max(
            ((it, self._beyond(it, counted[:, it])) for it in (X, Y)),
            key=lambda it: it[1] / magnitude(cap.sides[1 - it[0]]),
        )
        clause = ec2("6.2.2(6)")
        label = Text(
            "From the piles on one side, each times a_v/2d",
            "Från pålarna på ena sidan, var och en gånger a_v/2d",
        )
        shear = sheet.solved(
            f"v_{name}", "V_Ed", share * magnitude(force), KN, label, clause, [force, depth]
        )
        most = (
            shear_stress(sheet, name, self._bars.area, depth, strengths)
            * cap.sides[1 - axis]
            * depth
        )
        most = sheet.line(
            f"v_rd_{name}",
            "V_Rd,c",
            most,
            KN,
            Text("Shear resistance", "Tvärkraftskapacitet"),
            clause,
        )
        sheet.check(
            f"shear_{name}",
            shear,
            most,
            Text("Shear, {case}", "Tvärkraft, {case}", case=strengths.label),
            clause,
        )
