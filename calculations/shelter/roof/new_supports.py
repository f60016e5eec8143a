"""An old roof over a new wall: the support moment that its top bars must carry (T12-107)."""

from collections.abc import Sequence

import numpy as np

from calculations.analysis.forces import Situation
from calculations.analysis.strip_method import PanelStrip
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, largest, magnitude
from calculations.sheet.functions import not_negative
from calculations.sheet.units import KN_PER_M, KNM_PER_M
from calculations.shelter.roof.panel_checks import Capacity
from calculations.shelter.section_rules import ShelterRules

SOURCE = "MSB T12-107"
_ROUNDING = ec2("5.3.2.2(4)")
_MODEL = Text(
    "The strip method lets a support take whatever its bars carry, but an old roof was not "
    "reinforced for a support here. So its top bars must also carry the moment of an elastic strip "
    "across the shelter, pinned at the outer walls, with the whole load on every span. The peak is "
    "rounded off over the wall's thickness. No moment is moved to the spans.",
    "I strimlemetoden tar ett stöd det som armeringen där bär, men ett gammalt tak är inte armerat "
    "för ett stöd här. Överkantsarmeringen ska därför också bära momentet i en elastisk strimla "
    "tvärs skyddsrummet, ledad vid ytterväggarna, med hela lasten på alla fält. Momenttoppen "
    "avrundas över väggens tjocklek. Inget moment omfördelas till fälten.",
)


def check_new_supports(
    sheet: Sheet, rules: ShelterRules, strips: Sequence[PanelStrip], top: Capacity
) -> None:
    """`strips` run across the shelter, one in each panel from the south."""
    sheet.heading(Text("Over the new walls", "Över de nya väggarna"))
    sheet.say(_MODEL, f"{SOURCE}; {_ROUNDING}")
    for situation in Situation:
        elastic = _elastic_moments(strips, situation)
        for at in range(1, len(strips)):
            if strips[at].panel.supports[0].name in rules.new_members:
                beside, further = strips[at - 1 : at + 1], (elastic[at - 1], elastic[at + 1])
                _check_support(sheet, rules, beside, further, top, situation)


def _elastic_moments(strips: Sequence[PanelStrip], situation: Situation) -> list[float]:
    """Hogging, at every wall, by the equation of three moments."""
    spans = np.array([magnitude(it.span) for it in strips])
    loaded = np.array([magnitude(it.effects[situation].load) for it in strips]) * spans**3 / 4
    between = np.diag(spans[1:-1], 1)
    matrix = np.diag(2 * (spans[:-1] + spans[1:])) + between + between.T
    return [0.0, *np.linalg.solve(matrix, loaded[:-1] + loaded[1:]).tolist(), 0.0]


def _check_support(
    sheet: Sheet,
    rules: ShelterRules,
    beside: Sequence[PanelStrip],
    further: Sequence[float],
    top: Capacity,
    situation: Situation,
) -> None:
    """`further` are the moments at the far ends of the two spans."""
    wall, strengths = beside[1].panel.supports[0], rules.situations[situation]
    own, name, depth = sheet.within(f"new_{wall.name}"), situation.key, top.placed.depth
    case = Text.joined([wall.label.lowered(), situation.label])
    sheet.say(case.capitalised().with_ending(":"))
    spans, loads = [it.span for it in beside], [it.effects[situation].load for it in beside]
    label, far = Text("Moment at the next wall", "Moment vid nästa vägg"), list[Value]()
    moment: Value = (loads[0] * spans[0] ** 3 + loads[1] * spans[1] ** 3) / 4
    for side, (span, there) in enumerate(zip(spans, further, strict=True), 1):
        key, basis = f"m_far{side}_{name}", [*spans, *loads]
        far.append(there and own.solved(key, f"m_{side}", there, KNM_PER_M, label, SOURCE, basis))
        moment = moment - far[-1] * span if there else moment
    label = Text("Elastic support moment", "Elastiskt stödmoment")
    moment = not_negative(moment / (2 * (spans[0] + spans[1])))
    elastic = own.line(f"m_elastic_{name}", "m_el", moment, KNM_PER_M, label, ec2("5.4"))

    at_centre = [
        load * span / 2 + (elastic - other if other else elastic) / span
        for span, load, other in zip(spans, loads, far, strict=True)
    ]
    label = Text("Elastic reaction", "Elastisk stödreaktion")
    reaction = not_negative(at_centre[0] + at_centre[1])
    reaction = own.line(f"r_{name}", "F_Ed,sup", reaction, KN_PER_M, label, ec2("5.4"))
    label = Text("Support moment, rounded off", "Stödmoment, avrundat")
    moment = not_negative(elastic - reaction * wall.thickness / 8)
    moment = own.line(f"m_{name}", "m_Ed", moment, KNM_PER_M, label, _ROUNDING)
    label = Text(
        "Old top bars over the new wall: {it}",
        "Gammal överkantsarmering över ny vägg: {it}",
        it=case,
    )
    own.check(f"bending_{name}", moment, top.moments[situation], label, SOURCE)

    reach = wall.thickness / 2 + depth
    shears = [it - load * reach for it, load in zip(at_centre, loads, strict=True)]
    label = Text("Elastic shear at d from the wall", "Elastisk tvärkraft d från väggen")
    shear = own.line(
        f"v_{name}", "v_Ed", not_negative(largest(*shears)), KN_PER_M, label, ec2("6.2.1")
    )
    label = Text("Shear at the new wall: {it}", "Tvärkraft vid ny vägg: {it}", it=case)
    own.check(f"shear_{name}", shear, top.shears[situation], label, rules.shear_clause(strengths))
