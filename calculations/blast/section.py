"""What a wall's steel must meet, whatever the load."""

from calculations.blast.basis import Basis, Section
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, largest
from calculations.sheet.units import MM, MM2_PER_M, ONE, PERCENT

LEAST_AXIS_DISTANCE = 23  # the minimum cover of any exposure class, and half of a 6 mm bar
FKR_MOST_PERCENT, MOST_PERCENT = 0.5, 4

_LEAST = Text("Minimum reinforcement", "Minimiarmering")
_MOST = Text("Maximum reinforcement", "Maximiarmering")
_YIELDS = Text("The steel yields", "Armeringen flyter")
_TOO_THIN = Text(
    "The section is too thin for the steel to yield",
    "Tvärsnittet är för tunt för att armeringen ska flyta",
)
_AXIS = Text("From the bars' axis to the face", "Från stängernas centrum till ytan")
_COVER = Text("Room for the minimum cover", "Plats för minsta täckskikt")
_HALF = Text("Half the thickness", "Halva tjockleken")
_IN_TENSION = Text("The steel lies in the half in tension", "Armeringen ligger i den dragna halvan")
_COMPRESSED = Text("Compressed share of the depth", "Tryckzonens andel av effektiva höjden")
_HINGE = Text("A plastic hinge can form", "En flytled kan bildas")
_FKR_RANGE = Text(
    "FKR allows about 0.5 % of steel. That is taken of the thickness, as the memo does.",
    "FKR tillåter omkring 0,5 % armering. Det räknas på tjockleken, så som i PM:en.",
)


def check_section(sheet: Sheet, basis: Basis, section: Section, omega: Value) -> bool:
    """Whether the method holds for this section."""
    h, d = section.thickness, section.depth
    axis = sheet.line("steel_axis", "a_c", h - d, MM, _AXIS, ec2("4.4.1"))
    least = sheet.constant(LEAST_AXIS_DISTANCE, MM)
    held = [sheet.at_least("cover", axis, least, _COVER, ec2("4.4.1"))]
    half = sheet.line("half_thickness", "d_min", h / 2, MM, _HALF, ec2("6.1"))
    held.append(sheet.at_least("depth", d, half, _IN_TENSION, ec2("6.1")))
    held += _check_amounts(sheet, basis, section)
    label = _TOO_THIN if omega > basis.omega_limit else _YIELDS
    held.append(sheet.at_most("yield", omega, basis.omega_limit, label, ec2("6.1")))
    if basis.is_plastic:
        share = sheet.factor("compressed_share", "xi", omega / 0.8, _COMPRESSED, ec2("5.6.3"))
        held.append(sheet.at_most("hinge", share, sheet.constant(0.45, ONE), _HINGE, ec2("5.6.3")))
    return all(held)


def _check_amounts(sheet: Sheet, basis: Basis, section: Section) -> list[bool]:
    """A wall that mainly bends follows the rules for slabs (9.6.1)."""
    least = largest(0.26 * basis.f_ctm / basis.f_y, 0.0013) * section.depth
    least = sheet.line("as_min", "A_s,min", least, MM2_PER_M, _LEAST, ec2("(9.1N)"))
    has_least = sheet.at_least("least_steel", section.area, least, _LEAST, ec2("(9.1N)"))
    percent, source = float(MOST_PERCENT), ec2("9.2.1.1")
    if basis.method == "FKR":
        percent, source = FKR_MOST_PERCENT, "B06-201 4.1.4"
        sheet.say(_FKR_RANGE, source)
    share = sheet.constant(percent, PERCENT, "rho_max")
    most = sheet.line("as_max", "A_s,max", share * section.thickness, MM2_PER_M, _MOST, source)
    return [has_least, sheet.at_most("most_steel", section.area, most, _MOST, source)]
