"""A pad as a member: its checks, and that it lies clear of the other footings."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from calculations.concrete.layers import DEPTHS, record
from calculations.inputs.editing import Changes
from calculations.plan.layout import Plan
from calculations.plan.shapes import Rect, point_on
from calculations.sheet import (
    Check,
    Sheet,
    Text,
    Value,
    magnitude,
)
from calculations.sheet.units import MM
from calculations.shelter.detailing.checks import check_detailing
from calculations.shelter.foundations.bearing import as_raft
from calculations.shelter.foundations.pad import PadDesign
from calculations.shelter.foundations.pad_section import (
    SOURCE,
    check_pad_bars,
    choose_pad_bars,
    write_section,
)
from calculations.shelter.foundations.pad_size import RAFT, OnPad, PadSize, check_pad_ground
from calculations.shelter.member import Designer, Member, Step, TrialsOf

PADS = Text("Pads", "Grundplattor")
_MODEL = Text(
    "The pad is square, and cantilevers from the column under an even ground pressure. It has the "
    "same bars both ways, and the upper layer is checked with the longer overhang.",
    "Grundplattan är kvadratisk och kragar ut från pelaren under ett jämnt grundtryck. Den har "
    "samma armering i båda riktningarna, och det övre lagret kontrolleras med största utkragning.",
)
_AS_GROUP = Text(
    "Give mountable columns that stand close as one, with their number, so that they share a pad. "
    "Or use a raft or piles.",
    "Ange monterbara pelare som står tätt som en enda, med sitt antal, så att de delar grundplatta. "
    "Eller använd hel bottenplatta eller pålar.",
)


class PadMember(Member[PadDesign]):
    group = PADS

    def __init__(
        self, own: PadSize, pads: Sequence[PadSize], strips: Mapping[str, Step[float]], plan: Plan
    ) -> None:
        """`strips` are the widths of the strip footings, by their walls' keys."""
        self.key, self.given = own.key, own.given
        self.label = Text("Pad under {c}", "Grundplatta under {c}", c=own.column.label.lowered())
        self._own, self._pads, self._strips, self._plan = own, pads, strips, plan

    @property
    def size(self) -> None:
        """It is not known before it is designed."""

    def design(self, sheet: Sheet, designer: Designer) -> PadDesign:
        own, rules, sheet = self._own, self._own.site.rules, sheet.instead_of(DEPTHS)
        forces, size = sheet.at(f"forces.{self.key}"), designer.design(own)
        on_pad = own.write_loads(forces, designer.design(own.column), own.floor_area(designer))
        label = Text(
            "Thickness: the least, from the strip footings' and in steps of 50 mm, that passes",
            "Tjocklek: den minsta som räcker, från grundsulornas och i steg om 50 mm",
        )
        thickness = self._write_size(
            forces.by(own.site.footing.field("thickness_mm")),
            "thickness",
            "h_p",
            size.thickness,
            label,
            on_pad,
        )
        label = Text(
            "Side: the least multiple of 100 mm that the ground carries",
            "Sidlängd: minsta multipel av 100 mm som marken bär",
        )
        width = self._write_size(
            forces.by(own.site.ground.field("bearing_kpa")),
            "width",
            "w_p",
            size.width,
            label,
            on_pad,
        )
        sheet.say(_MODEL, SOURCE)
        loads = check_pad_ground(sheet, self.key, own.site, on_pad, width, thickness)
        self._check_apart(sheet, designer, width)
        if self.given["width_mm"] is not None:
            label = Text("As wide as the column", "Minst pelarens bredd")
            sheet.at_least(
                "least_width", width, max(on_pad.pressed.sides, key=magnitude), label, SOURCE
            )
        section = write_section(
            sheet, self.key, rules, self.given, on_pad.pressed, width, thickness
        )
        choice = choose_pad_bars(
            sheet, rules, section, for_punching=self.given["thickness_mm"] is not None
        )
        record(sheet, section.strip.layer, choice._replace(set_by_shear=False), self.label)
        bottom = check_pad_bars(sheet, rules, section, choice.bars)
        check_detailing(sheet, rules, [bottom], None)
        sheet.summary(self.label.lowered(), [width, thickness])
        return PadDesign(width, thickness, bottom, self._plan.main_axis, loads)

    def _write_size(
        self, sheet: Sheet, name: str, symbol: str, size: float, label: Text, on_pad: OnPad
    ) -> Value:
        if self.given[f"{name}_mm"] is not None:
            return self.given.enter(sheet.by(), f"{name}_mm", name)
        return sheet.solved(name, symbol, size, MM, label, SOURCE, on_pad.pressed.forces)

    def _check_apart(self, sheet: Sheet, designer: Designer, width: Value) -> None:
        """Two pads that overlap fail alike."""
        at, others = self._own.column.column.place.at, list[tuple[Text, Rect]]()
        for wall in self._plan.walls:
            half = designer.design(self._strips[wall.member]) / 2
            label = Text("the footing of {it}", "grundsulan under {it}", it=wall.label.lowered())
            ends = 0 if wall.is_inner else half
            others.append(
                (label, Rect.around(wall.centre_line).grown(*point_on(wall.axis, ends, half)))
            )
        mountable: list[Rect] = []
        for pad in (it for it in self._pads if it is not self._own):
            half, centre = designer.design(pad).width / 2, pad.column.column.place.at
            label = Text(
                "the pad of {it}", "grundplattan under {it}", it=pad.column.label.lowered()
            )
            others.append((label, Rect(centre, centre).grown(half, half)))
            mountable += [others[-1][1]] * pad.column.column.place.is_mountable
        name, nearest = max(others, key=lambda it: it[1].depth_in(Rect(at, at)))
        label = Text("Side at which it meets {it}", "Sidlängd då den möter {it}", it=name)
        room = max(-2 * nearest.depth_in(Rect(at, at)), 0.0)
        placed = sheet.by(self._own.column.given.field("at_mm"))
        widest = placed.solved("width_max", "w_max", room, MM, label, SOURCE)
        label = Text("It is clear of the other footings", "Den går fri från övriga fundament")
        is_group = self._own.column.column.place.is_mountable and nearest in mountable
        sheet.at_most("apart", width, widest, label, SOURCE, _AS_GROUP if is_group else RAFT)

    def thicknesses(self) -> Iterator[tuple[str, float, int]]:
        if self.given["thickness_mm"] is not None:
            yield from super().thicknesses()

    def given_sizes(self) -> list[str]:
        sizes = (
            field for it in ("width_mm", "thickness_mm") for field in self.given.fields_giving(it)
        )
        return [*super().given_sizes(), *sizes]

    def remedies_for(self, trials_of: TrialsOf, check: Check) -> Iterable[Changes] | None:
        is_crowded = check.key.partition(".")[2].startswith(("ground", "apart"))
        if not is_crowded or self.given["width_mm"] is not None:
            return None
        return as_raft(self._own.site.ground)
