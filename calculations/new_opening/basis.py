"""The sizes, loads and materials that every part of a new opening starts from."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from calculations.analysis.forces import Situation
from calculations.concrete.bars import Bars
from calculations.concrete.face_design import choose
from calculations.concrete.layers import Layer, add_depths_section, record
from calculations.inputs.fields import enter
from calculations.inputs.located import Located
from calculations.new_opening import sources
from calculations.new_opening.inputs import NewOpening
from calculations.rules.codes import CODES
from calculations.rules.editions import EDITIONS
from calculations.sheet import Sheet, Text, Traced, Value, untraced
from calculations.sheet.units import KN_PER_M, M2, MM
from calculations.shelter.materials import write_materials
from calculations.shelter.section_rules import ShelterRules

Part = TypeVar("Part")
Checked = TypeVar("Checked")


@dataclass(slots=True)
class Basis(Traced):
    given: NewOpening
    rules: ShelterRules
    source: str  # the worked example that it follows
    cut: Value
    clear: Value
    pier: Value
    thickness: Value
    height: Value
    old_wall: Value | None
    lost_area: Value
    factor: Value
    weapon: Value
    loads: list[Value]  # on the wall, by situation
    pier_loads: list[Value]

    def located(self, group: str) -> Located:
        """A part's bars, with the cover and the exposure of all."""
        return Located(getattr(self.given, group), group, Located(self.given, ""))


def write_basis(sheet: Sheet, given: NewOpening) -> Basis:
    source = sources.DOOR_EXAMPLE if given.offset else sources.EXIT_EXAMPLE
    edition = EDITIONS[given.rules.shelter]
    geometry = sheet.section("geometry", Text("Geometry", "Geometri")).under("opening")
    geometry.say(
        Text(
            "A hole is sawn in the old wall. A new pier is cast on each side of the opening, "
            "against the inside of that wall, and anchor rails tie the new concrete to the old.",
            "Ett hål sågas i den gamla väggen. En ny pelare gjuts på var sida om öppningen, mot "
            "väggens insida, och förankringsskenor förbinder den nya betongen med den gamla.",
        ),
        sources.DOOR_SOLUTION if given.offset else sources.EXIT_SOLUTION,
    )

    def size(name: str) -> Value:
        return enter(geometry, given, f"{name}_mm", "", name)

    cut, clear, pier = map(size, ("cut_width", "clear_width", "pier_width"))
    if given.overlap_mm is None:
        label = Text("Overlap on the old wall", "Omlottläggning mot gammal vägg")
        overlap = geometry.line("overlap", "D", pier - (cut - clear) / 2, MM, label, source)
    else:
        overlap = size("overlap")
    thickness, height = size("thickness"), size("height")
    old_wall = size("old_wall") if given.old_wall_mm else None
    label = Text("Floor that the new concrete takes", "Golvyta som den nya betongen tar")
    taken = 2 * pier if given.offset else 2 * pier + clear
    lost = geometry.line("lost_area", "A_lost", taken * thickness, M2, label, "SR 15 9:22")

    loads = sheet.section("loads", Text("Loads", "Laster")).under("opening")
    loads.say(
        Text(
            "The piers take all of the roof's load over the cut and the overlaps. The old wall "
            "beside them is not counted on.",
            "Pelarna tar hela takets last över hålet och omlottläggningarna. Den gamla väggen "
            "intill dem räknas inte med.",
        ),
        source,
    )
    if given.load_origin:
        loads.say(
            Text(
                "The loads are taken from {it}.",
                "Lasterna är hämtade från {it}.",
                it=given.load_origin,
            )
        )
    on_wall = [enter(loads, given, f"load_{it.key}_kn_m", "", f"load_{it.key}") for it in Situation]
    weapon = enter(loads, given, "weapon_kpa", "", "weapon")
    label = Text("Concentration of the load on a pier", "Förstoringsfaktor för lasten på en pelare")
    factor = loads.factor("factor", "f", (cut / 2 + overlap) / pier, label, source)
    on_pier = [
        loads.under("pier").line(
            f"n_{it.key}",
            f"N_Ed,{it.key[0]}",
            factor * on_wall[it],
            KN_PER_M,
            Text("Load on a pier, {case}", "Last på en pelare, {case}", case=it.label),
            source,
        )
        for it in Situation
    ]
    loads.say(
        Text(
            "In the checks of cracks, the peacetime design load stands for the quasi-permanent one, which is on the safe side.",
            "Vid kontroll av sprickor får den dimensionerande fredslasten stå för den kvasipermanenta, vilket är på säkra sidan.",
        )
    )
    loads.summary(Text("loads", "laster"), [*on_pier, weapon])

    materials = sheet.section("materials", Text("Material values", "Materialvärden"))
    materials = materials.member("material", Text("Materials", "Material"))
    rules = write_materials(materials, given.materials, edition, CODES[given.rules.code], "plain")
    add_depths_section(
        sheet,
        Text(
            "The vertical bars lie outermost in the piers, and the bars across in a slab or a footing.",
            "De vertikala stängerna ligger ytterst i pelarna, och stängerna tvärs i en platta eller sula.",
        ),
    )
    sizes = cut, clear, pier, thickness, height, old_wall, lost
    return Basis(given, rules, source, *sizes, factor, weapon, on_wall, on_pier)


def design_layer(
    sheet: Sheet,
    basis: Basis,
    layer: Layer,
    member: Text,
    part: Part,
    check: Callable[[Sheet, Basis, Part, Bars], Checked],
) -> Checked:
    """Chooses the bars that are not given, on plain numbers, and then writes their checks."""
    plain = untraced(basis), untraced(part)
    choice = choose(sheet, basis.rules, layer, lambda it, bars: check(it, *plain, bars))
    record(sheet, layer, choice, member)
    return check(sheet, basis, part, choice.bars)


def sections_of(sheet: Sheet, key: str, label: Text) -> tuple[Sheet, Sheet]:
    """A member's sections for its forces and for its design. `sheet` is the member's."""
    forces, design = (sheet.at(it).section(f"{it}.{key}", label) for it in ("forces", "design"))
    return forces, design
