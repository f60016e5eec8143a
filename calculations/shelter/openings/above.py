"""The extra bars above an opening. They lie one over the other, inside the beam's links."""

from dataclasses import dataclass

from calculations.concrete.groups import Count, Group, check_room, choose_group, place_group
from calculations.concrete.layers import Reinforced
from calculations.rules.sources import d07, ec2
from calculations.sheet import Sheet, Text, Traced, Value, magnitude, untraced
from calculations.sheet.units import MM, MM2
from calculations.shelter.detailing.checks import check_face_cover
from calculations.shelter.openings.lintel import Lintel
from calculations.shelter.openings.placement import Hole
from calculations.shelter.section_rules import ShelterRules
from calculations.shelter.walls.member import WallDesign

_SOURCE = d07("2.5")


@dataclass(slots=True)
class _Above(Traced):
    hole: Hole
    wall: Reinforced
    lintel: Lintel
    required: Value
    room: Value


def design_above(
    sheet: Sheet,
    rules: ShelterRules,
    hole: Hole,
    wall: WallDesign,
    lintel: Lintel,
    strip_width: Value,
) -> Group:
    room = lintel.height - 2 * (lintel.cover + lintel.links.diameter) - lintel.bars.diameter
    above = _Above(hole, wall.bars, lintel, wall.cut_off * hole.width / 4, room)
    plain = untraced(above)
    count = choose_group(
        sheet,
        rules,
        hole.given.above,
        min(magnitude(strip_width), magnitude(room)),
        above.required,
        lambda trial, count: _check(trial, rules.plain, plain, count),
    )
    return _check(sheet, rules, above, count)


def _check(sheet: Sheet, rules: ShelterRules, above: _Above, count: Count) -> Group:
    own, face, main = sheet.within("above"), above.wall.face, above.wall.main
    bars = place_group(sheet, rules, above.hole.given, "above", count)
    label = Text(
        "Steel required above, on top of the ordinary bars",
        "Erforderlig armering ovanför, utöver den vanliga",
    )
    required = sheet.line("as_above", "A_s,o", above.required, MM2, label, _SOURCE)
    own.at_least(
        "steel", bars.area, required, Text("Extra steel above", "Extra armering ovanför"), _SOURCE
    )
    label = Text("Height inside the links", "Höjd innanför byglarna")
    room = own.line("inside", "h_i", above.room, MM, label, ec2("8.2"))
    check_room(
        sheet, "above", bars, room, Text("Room above the opening", "Plats ovanför öppningen")
    )
    label, clause = Text("With the beam's bars", "Med balkens stänger"), rules.clause("6:25")
    whole = above.lintel.bars.area + (bars.area if face.is_central else 2 * bars.area)
    whole = own.line("as_total", "A_s,tot", whole, MM2, label, clause)
    label = Text("Maximum reinforcement above the opening", "Maximiarmering ovanför öppningen")
    own.at_most("most_steel", whole, above.lintel.maximum, label, clause)
    if bars.diameter > above.wall.cross.diameter:  # they lie with the horizontal bars
        label = Text("Cover to the bars above", "Täckskikt till stängerna ovanför")
        cover = main.cover - bars.diameter if face.is_central else main.cover + main.diameter
        check_face_cover(
            own,
            face,
            own.line("cover", "c_2", cover, MM, label, ec2("4.4.1")),
            bars.diameter,
            label,
        )
    return bars
