"""The links that hold the vertical bars of a heavily reinforced wall (9.6.4)."""

from calculations.building.basis import Basis
from calculations.building.layers import DIAMETERS, cover_needed
from calculations.concrete.bars import SPACING_STEP, Placed
from calculations.eurocode.detailing import maximum_column_link_spacing, minimum_column_link
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, magnitude
from calculations.sheet.units import MM


def design_links(sheet: Sheet, basis: Basis, vertical: Placed) -> None:
    label, clause = Text("Links", "Byglar"), ec2("9.5.3")
    sheet.heading(label)
    sheet.say(
        Text(
            "The vertical steel is above 2 % of the section, so it needs links as in a column. "
            "Within four thicknesses of a slab their spacing is 0.6 times this. No bar lies "
            "more than 150 mm from one that a link holds.",
            "Den vertikala armeringen överstiger 2 % av tvärsnittet och behöver byglar som i en "
            "pelare. Inom fyra tjocklekar från ett bjälklag är avståndet 0,6 gånger detta. Ingen "
            "stång ligger mer än 150 mm från en som hålls av en bygel.",
        ),
        ec2("9.6.4"),
    )
    text = Text("Minimum diameter of links", "Minsta bygeldiameter")
    least = minimum_column_link(vertical.diameter)
    least = sheet.line("link_diameter_min", "phi_w,min", least, MM, text, clause)
    text = Text("Widest spacing of links", "Största bygelavstånd")
    widest = maximum_column_link_spacing(vertical.diameter, basis.thickness)
    widest = sheet.line("link_spacing_max", "s_w,max", widest, MM, text, clause)
    diameter = next(each for each in DIAMETERS if each >= magnitude(least))
    sheet.bars(
        "links",
        label,
        diameter,
        magnitude(widest) // SPACING_STEP * SPACING_STEP,
        chosen=True,
        field="",
    )
    text = Text("Cover of the links", "Byglarnas täckskikt")
    cover = vertical.cover - basis.code.ribs * sheet.constant(diameter, MM, "phi_w")
    cover = sheet.line("link_cover", "c_w", cover, MM, text, ec2("4.4.1"))
    needed = cover_needed(sheet, basis, diameter)
    needed = sheet.line(
        "link_cover_min",
        "c_nom",
        needed,
        MM,
        Text("Minimum cover", "Minsta täckskikt"),
        ec2("4.4.1"),
    )
    sheet.at_least("link_cover", cover, needed, text, ec2("4.4.1"))
