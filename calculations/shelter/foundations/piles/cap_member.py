"""A pile cap as a member."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from calculations.analysis.forces import Situation
from calculations.concrete.layers import DEPTHS, record
from calculations.inputs.editing import Changes
from calculations.plan.shapes import Rect, X, Y
from calculations.sheet import Result, Sheet, Text, Value
from calculations.sheet.units import KN, MM
from calculations.shelter.detailing.checks import check_detailing
from calculations.shelter.foundations.piles.cap import SOURCE, check_cap, choose_cap_bars
from calculations.shelter.foundations.piles.design import CapDesign
from calculations.shelter.foundations.piles.founding import Founded, Founding
from calculations.shelter.member import Designer, Member, TrialsOf

CAPS = Text("Pile caps", "Pålfundament")
_MODEL = Text(
    "The cap is rigid, and lies under the floor. A strut runs from the column's quarter point to "
    "each pile. The bars are the same both ways, and are bent up at their ends. The piles' greater "
    "resistance under weapon and collapse load does not extend to the cap.",
    "Fundamentet är stelt och ligger under golvet. En trycksträva går från pelarens fjärdedelspunkt "
    "till varje påle. Armeringen är lika i båda riktningarna och bockas upp i ändarna. Pålarnas "
    "högre kapacitet vid vapenlast och raslast gäller inte fundamentet.",
)


class CapMember(Member[CapDesign]):
    group = CAPS

    def __init__(self, index: int, founding: Founding) -> None:
        self._column, self._founding = founding.site.box.plan.columns[index], founding
        self.key, self.given = f"cap{index + 1}", founding.site.caps[index]
        self.label = Text("Cap under {c}", "Pålfundament under {c}", c=self._column.label.lowered())

    @property
    def size(self) -> None:
        """It is not known before it is designed."""

    def design(self, sheet: Sheet, designer: Designer) -> CapDesign:
        founded, site, sheet = (
            designer.design(self._founding),
            self._founding.site,
            sheet.instead_of(DEPTHS),
        )
        (under, group), own = founded.columns[self._column.key], sheet.at(f"forces.{self.key}")
        plain, based_on = (
            under.cap(group),
            [*founded.based_on, self._column.width, self._column.depth],
        )
        placed = own.by(self.given.own_field("width_mm"))
        x, y = (
            placed.solved(
                f"side_{way}",
                f"w_{way}",
                side,
                MM,
                Text("Side along {w}", "Sidlängd längs {w}", w=way),
                SOURCE,
                based_on,
            )
            for way, side in zip("xy", group.sides, strict=True)
        )
        forces: list[Value] = []
        for situation, force in zip(Situation, under.largest(group), strict=True):
            label = Text(
                "Column, floor and cap, {case}",
                "Pelare, golv och fundament, {case}",
                case=situation.label,
            )
            forces.append(
                own.solved(
                    f"n_{situation.key}",
                    f"N_{situation.key[0]}",
                    force,
                    KN,
                    label,
                    SOURCE,
                    based_on,
                )
            )
        is_given = self.given["thickness_mm"] is not None
        if is_given:
            thickness = self.given.enter(own, "thickness_mm", "thickness")
        else:
            label = Text(
                "Thickness: the least, from the footings' and in steps of 50 mm, that passes",
                "Tjocklek: den minsta som räcker, från grundsulornas och i steg om 50 mm",
            )
            thickness = own.by("footing.thickness_mm").solved(
                "thickness", "h_p", group.thickness, MM, label, SOURCE, forces
            )
        c_x, c_y = (
            sheet.constant(it, MM, f"c_{way}") for way, it in zip("xy", under.loaded, strict=True)
        )
        cap = replace(
            plain,
            sides=(x, y),
            thickness=thickness,
            column=(c_x, c_y),
            pile=founded.lines[0],
            forces=forces,
        )
        sheet.say(_MODEL, f"{SOURCE}; {site.rules.clause('6:23')}")
        self._check_apart(sheet, founded)
        choice = choose_cap_bars(sheet, site.rules.plain, plain, for_shear=is_given)
        record(sheet, cap.face.main, choice._replace(set_by_shear=False), self.label)
        bottom = check_cap(sheet, site.rules, cap, choice.bars)
        check_detailing(sheet, site.rules, [bottom], None)
        sheet.summary(self.label.lowered(), [x, y, thickness])
        axis = site.box.plan.main_axis
        return CapDesign(
            self._column.at, (x, y), thickness, len(group.offsets), forces, bottom, axis
        )

    def _check_apart(self, sheet: Sheet, founded: Founded) -> None:
        half = founded.pile.width / 2
        rects = {
            key: Rect(it.column.at, it.column.at).grown(group.sides[X] / 2, group.sides[Y] / 2)
            for key, (it, group) in founded.columns.items()
        }
        own = rects.pop(self._column.key)
        heads = (
            Rect(at, at).grown(half, half)
            for at, key in zip(founded.places, founded.owners, strict=True)
            if not key
        )
        overlap = max(own.depth_in(it) for it in (*rects.values(), *heads))
        label = Text(
            "Overlap with another cap, or with a wall's pile",
            "Överlapp med ett annat fundament eller en väggs påle",
        )
        overlap_line = sheet.solved(
            "overlap", "o", max(overlap, 0), MM, label, SOURCE, [founded.count]
        )
        label = Text(
            "It is clear of the other caps and piles",
            "Det går fritt från övriga fundament och pålar",
        )
        advice = Text(
            "Use stronger piles, or move the column.",
            "Använd starkare pålar, eller flytta pelaren.",
        )
        sheet.at_most("apart", overlap_line, sheet.constant(0, MM), label, SOURCE, advice)

    def thicknesses(self) -> Iterator[tuple[str, float, int]]:
        if self.given["thickness_mm"] is not None:
            yield from super().thicknesses()

    def given_sizes(self) -> list[str]:
        sizes = (
            field for it in ("width_mm", "thickness_mm") for field in self.given.fields_giving(it)
        )
        return [*super().given_sizes(), *sizes]

    def other_places(self, trials_of: TrialsOf, result: Result) -> Iterable[Changes]:
        return self._founding.placed_anew()
