"""The piles as a member: their forces, the equilibrium, and their resistance."""

import math
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import combinations

import numpy as np

from calculations.analysis.forces import Situation
from calculations.inputs.editing import Changes
from calculations.inputs.located import Located
from calculations.sheet import Check, Sheet, Text, Value, magnitude
from calculations.sheet.sheet import Entry
from calculations.sheet.units import KN, M3, MM, ONE
from calculations.shelter.foundations.piles.design import PilesDesign
from calculations.shelter.foundations.piles.figure import pile_plan
from calculations.shelter.foundations.piles.founding import Founded, Founding
from calculations.shelter.foundations.piles.head import check_head, head_resistance
from calculations.shelter.foundations.piles.loads import Array
from calculations.shelter.foundations.piles.pile import ACCIDENTAL_FACTOR, SPACING_IN_WIDTHS
from calculations.shelter.foundations.piles.sharing import walls_over
from calculations.shelter.foundations.whole_load import SOURCE
from calculations.shelter.inputs.piles import PILES
from calculations.shelter.member import Designer, Member, TrialsOf

_ROUND_OFF = 0.999
_MODEL = Text(
    "The piles are equal springs. Each wall is rigid in its plane, and walls that meet settle alike "
    "there. So the forces vary in a straight line along a wall, and are all equal where the load's "
    "centre is the piles'. A wall's pile lets go rather than pull more than it may. Each column has "
    "its own piles. The floor hangs in the walls and rests on the concrete columns' caps. The weapon "
    "load under it and the water would relieve the piles, and are left out against compression.",
    "Pålarna är lika styva fjädrar. Varje vägg är stel i sitt plan, och väggar som möts sätter sig "
    "lika där. Krafterna varierar därför rätlinjigt längs en vägg, och är alla lika när lastens "
    "tyngdpunkt är pålarnas. En väggs påle släpper hellre än att ta mer drag än den får. Varje pelare "
    "har egna pålar. Golvet hänger i väggarna och vilar på betongpelarnas fundament. Vapenlasten "
    "under det och vattnet skulle avlasta pålarna, och räknas inte med vid tryck.",
)
_PLACED = Text(
    "Piles are placed at corners, junctions and wall ends, and then between them, at least {n} widths "
    "apart and not under openings, until the piles and the walls pass.",
    "Pålar placeras i hörn, anslutningar och väggändar, och sedan mellan dem, minst {n} tvärmått isär "
    "och inte under öppningar, tills pålarna och väggarna håller.",
    n=SPACING_IN_WIDTHS,
)
_STRONGER = Text("Use more piles, or stronger ones.", "Använd fler eller starkare pålar.")
_HOLD_DOWN = Text(
    "Move the piles, or use piles that take tension.", "Flytta pålarna, eller använd dragpålar."
)


class PilesMember(Member[PilesDesign]):
    key, label = "piles", PILES

    def __init__(self, founding: Founding) -> None:
        self.given, self._founding = Located(founding.site.given, "piles"), founding

    @property
    def size(self) -> Text:
        return Text("{b} mm", "{b} mm", b=self.given["width_mm"])

    def design(self, sheet: Sheet, designer: Designer) -> PilesDesign:
        forces, clause = sheet.at("forces.piles"), self._founding.site.rules.clause("6:23")
        founded = designer.design(self._founding)
        forces.say(_MODEL, clause)
        if not self.given["at_mm"]:
            forces.say(_PLACED)
        width, static, tension = founded.lines
        label = Text(
            "Resistance under weapon and collapse load", "Kapacitet vid vapenlast och raslast"
        )
        dynamic = sheet.constant(ACCIDENTAL_FACTOR, ONE) * static
        dynamic = sheet.line("resistance_accidental", "R_d,dyn", dynamic, KN, label, clause)
        largest = []
        for situation, most in zip(Situation, (static, dynamic), strict=True):
            name, case = situation.key, situation.label
            own = founded.forces[founded.loads.rows(situation)].max(axis=0)
            label = Text("Largest force in a pile, {case}", "Största pålkraft, {case}", case=case)
            largest.append(
                sheet.solved(
                    f"n_{name}", f"N_Ed,{name[0]}", own.max(), KN, label, clause, founded.based_on
                )
            )
            label = Text("Compression in a pile, {case}", "Tryck i påle, {case}", case=case)
            sheet.check(f"compression_{name}", largest[-1], most, label, clause, _STRONGER)
            self._check_heads(sheet, founded, situation, own)
        least = self._check_tension(sheet, founded)
        _check_spacing(sheet, founded, is_given=bool(self.given["at_mm"]))
        _check_equilibrium(forces, sheet, founded)
        if sheet.is_traced:
            self._tabulate(forces, founded, least)
        sheet.summary(PILES.lowered(), [founded.count, *largest])
        return PilesDesign(founded.places, width, largest, tension and founded.count * tension)

    def _check_heads(
        self, sheet: Sheet, founded: Founded, situation: Situation, forces: Array
    ) -> None:
        """Of the piles under the walls. Each cap checks its own."""
        strengths, name = self._founding.site.rules.situations[situation], situation.key
        forces, width = forces[[not key for key in founded.owners]], founded.pile.width
        areas = np.array([head_resistance(width, it, 1.0) for it in founded.spreads.tolist()])
        worst = (forces / areas.clip(1)).argmax()
        label = Text(
            "On the governing head under a wall", "På den dimensionerande påltoppen under en vägg"
        )
        force = sheet.solved(
            f"n_head_{name}", "N_h", forces[worst], KN, label, "", founded.based_on
        )
        label = Text(
            "Side that it spreads to in the floor", "Sida som kraften sprids till i golvet"
        )
        based_on = [founded.count, self._founding.site.box.floor]
        spread = sheet.solved(
            f"spread_{name}", "b_1", founded.spreads[worst], MM, label, "", based_on
        )
        check_head(sheet, force, founded.lines[0], spread, strengths)

    def _check_tension(self, sheet: Sheet, founded: Founded) -> Array:
        """Gives each pile's least force."""
        counted, clause = founded.forces.copy(), self._founding.site.rules.clause("6:13")
        is_accidental = founded.loads.rows(Situation.ACCIDENTAL)
        for key, (under, group) in founded.columns.items():
            is_lifted = is_accidental & (under.forces(group) < 0)
            counted[np.ix_(is_lifted, np.array([it == key for it in founded.owners]))] = 0
        text = Text(
            "Lifting under weapon and collapse load is not checked, of the shelter or of a column.",
            "Upplyft vid vapenlast och raslast kontrolleras inte, av skyddsrummet eller av en pelare.",
        )
        sheet.say(text, clause)
        label = Text("Largest tension in a pile", "Största dragkraft i en påle")
        pull = sheet.solved(
            "n_tension", "N_t", max(0, -counted.min()), KN, label, clause, founded.based_on
        )
        most = founded.lines[2] or sheet.by("piles.tension_kn").constant(0, KN, "R_t")
        sheet.at_most(
            "tension", pull, most, Text("Tension in a pile", "Drag i påle"), clause, _HOLD_DOWN
        )
        return np.asarray(counted.min(axis=0))

    def _tabulate(self, sheet: Sheet, founded: Founded, least: Array) -> None:
        plan, cases, pile = self._founding.site.box.plan, founded.loads.cases, founded.pile
        columns, rows = {it.key: it.label for it in plan.columns}, list[list[Entry]]()
        labels = [Text("Force, {case}", "Kraft, {case}", case=it.above.label) for it in cases]
        is_accidental = founded.loads.rows(Situation.ACCIDENTAL)
        shown = [n for n, it in enumerate(cases) if is_accidental[n] or it.is_under_water]
        in_peacetime = Text("Peacetime", "Fredslast")
        for n, (at, key) in enumerate(zip(founded.places, founded.owners, strict=True)):
            write = partial(
                sheet.unlisted().under(f"pile{n + 1}").solved, source="", based_on=[founded.count]
            )
            own = founded.forces[:, n]
            x, y = (
                write(way, way, it, MM, Text("Place, {w}", "Läge, {w}", w=way))
                for way, it in zip("xy", at, strict=True)
            )
            lines = [
                write(f"n_{it.above.name}", "N", force, KN, label)
                for it, force, label in zip(cases, own, labels, strict=True)
            ]
            peacetime = write("n_peacetime", "N_p", own[~is_accidental].max(), KN, in_peacetime)
            write(
                "n_accidental",
                "N_a",
                own[is_accidental].max(),
                KN,
                Situation.ACCIDENTAL.label.capitalised(),
            )
            under = (
                columns[key]
                if key
                else Text.joined([it.label for it in walls_over(plan.walls, at)])
            )
            rows.append(
                [Text.verbatim(str(n + 1)), under, x, y, peacetime, *(lines[it] for it in shown)]
            )
        head = [
            Text("Pile", "Påle"),
            Text("Under", "Under"),
            *map(Text.verbatim, "xy"),
            in_peacetime,
        ]
        head += [cases[it].above.label.capitalised() for it in shown]
        limits = pile.resistance * np.where(is_accidental, ACCIDENTAL_FACTOR, 1)[:, None]
        fail = (founded.forces > limits * (1 + 1e-9)).any(axis=0) | (least < -pile.tension - 1)
        title = Text("The piles and their forces", "Pålarna och deras krafter")
        draw = partial(
            pile_plan, title, plan, founded, founded.forces.max(axis=0).tolist(), fail.tolist()
        )
        sheet.figure("piles", title, draw, live=True)
        sheet.table(title, head, rows)

    def remedies_for(self, trials_of: TrialsOf, check: Check) -> Iterator[Changes]:
        name = check.key.partition(".")[2]
        yield from self._founding.placed_anew()
        if name.startswith("compression"):
            needed = check.demand.value / check.capacity.value * self.given["resistance_kn"]
            yield {"piles.resistance_kn": math.ceil(needed / 10) * 10}
        elif name == "tension":
            yield {"piles.tension_kn": math.ceil(KN.from_base(check.demand.value) / 10) * 10}
        elif name.startswith("head"):
            yield from _wider(trials_of, self.given["width_mm"])


def _wider(trials_of: TrialsOf, width: float) -> Iterable[Changes]:
    trials = trials_of("piles")
    wider = trials.first_passing(
        {"piles.width_mm": math.ceil(width / 10) * 10 + it} for it in (30, 80, 150)
    )
    return filter(None, [wider, trials.stronger_concrete(trials.document.materials.concrete)])


def _check_spacing(sheet: Sheet, founded: Founded, *, is_given: bool) -> None:
    places = founded.places
    if not sheet.is_traced and is_given:
        return
    distance, first, second = min(
        (math.dist(places[a], places[b]), a, b) for a, b in combinations(range(len(places)), 2)
    )
    label = Text("Least distance between two piles", "Minsta avstånd mellan två pålar")
    least = sheet.solved("spacing", "s_p", distance, MM, label, "", [founded.count])
    if not is_given:  # given piles that overlap are refused
        label = Text("The piles are clear of each other", "Pålarna går fria från varandra")
        sheet.at_least("apart", least, founded.lines[0], label, "")
    if distance < founded.pile.spacing - 10:
        text = Text(
            "Piles {a} and {b} stand closer than {n} widths. Check that their resistance holds for that.",
            "Påle {a} och {b} står närmare än {n} tvärmått. Kontrollera att bärförmågan gäller för det.",
            a=first + 1,
            b=second + 1,
            n=SPACING_IN_WIDTHS,
        )
        sheet.warn(text)


def _check_equilibrium(forces: Sheet, sheet: Sheet, founded: Founded) -> None:
    """The loads are summed from the inputs, and the reactions from the piles."""
    loads, table, rows = founded.loads, forces.unlisted(), list[list[Entry]]()
    volume: Value = sum(group.volume for _, group in founded.columns.values())
    if volume:
        label = Text("Volume of the caps", "Pålfundamentens volym")
        volume = forces.solved(
            "cap_volume", "V_f", magnitude(volume), M3, label, "", [founded.count]
        )
    whole, summed = (
        Text("All load on the piles", "All last på pålarna"),
        Text("Sum of the piles' forces", "Summa pålkrafter"),
    )
    governing, name = founded.governing
    for row, case in enumerate(loads.cases):
        load = case.above.total + case.on_floor * loads.area
        load = load + case.weight_of_caps(forces, volume) if volume else load
        own, key = (forces, "total") if row == governing else (table, case.above.name)
        labels = (Text("{a}, {b}", "{a}, {b}", a=it, b=case.above.label) for it in (whole, summed))
        load = own.line(f"load_{key}", "F_tot", load, KN, next(labels), SOURCE)
        reaction = own.solved(
            f"reaction_{key}",
            "R_tot",
            founded.forces[row].sum(),
            KN,
            next(labels),
            SOURCE,
            [founded.count],
        )
        rows.append(
            [case.above.label.capitalised(), case.above.total, case.on_floor, load, reaction]
        )
        if row == governing:
            label = Text("No load is lost, {case}", "Ingen last går förlorad, {case}", case=name)
            least = sheet.unlisted().line(
                "least_total", "F_min", _ROUND_OFF * load, KN, label, SOURCE
            )
            sheet.at_least("equilibrium", reaction, least, label, SOURCE)
    head = [
        Text("Case", "Lastfall"),
        Text("Above the floor", "Över golvet"),
        Text("On the floor", "På golvet"),
        whole,
        summed,
    ]
    forces.table(Text("Loads against pile forces", "Laster mot pålkrafter"), head, rows)
