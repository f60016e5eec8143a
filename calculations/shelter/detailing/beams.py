"""The limits on a beam's bars and links."""

from calculations.concrete.links import ALONG_THE_SPAN, PlacedLinks
from calculations.rules import editions
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, smallest
from calculations.sheet.units import MM, MM2
from calculations.shelter.section_rules import ShelterRules


def check_beam_steel(
    sheet: Sheet,
    rules: ShelterRules,
    area: Value,
    width: Value,
    depth: Value,
    links: PlacedLinks,
    link_height: Value,
    where: Text,
) -> Value:
    """Gives the maximum reinforcement."""
    clause = rules.clause("6:25")
    label = Text("Minimum reinforcement {where}", "Minimiarmering {where}", where=where)
    least = sheet.line("as_min", "A_s,min", rules.minimum_ratio * width * depth, MM2, label, clause)
    sheet.at_least("least_steel", area, least, label, clause)
    most = rules.write_link_factor(sheet, links, link_height, depth) * rules.maximum_ratio
    label = Text("Maximum reinforcement {where}", "Maximiarmering {where}", where=where)
    most = sheet.line("as_max", "A_s,max", most * width * depth, MM2, label, clause)
    sheet.at_most("most_steel", area, most, label, clause)
    return most


def check_link_spacing(sheet: Sheet, links: PlacedLinks, depth: Value) -> None:
    label = Text("Widest spacing of links", "Största bygelavstånd")
    widest = smallest(ALONG_THE_SPAN * depth, sheet.constant(editions.WIDEST_SPACING, MM))
    widest = sheet.line("link_spacing_max", "s_v,max", widest, MM, label, ec2("(9.6N)"))
    sheet.at_most("link_spacing", links.spacing, widest, label, ec2("(9.6N)"))
