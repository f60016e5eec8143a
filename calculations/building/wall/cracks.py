"""Crack width in a wall whose axial force lies far enough out to stretch the bars (7.3.4)."""

from calculations.building.basis import Basis
from calculations.building.wall.forces import Forces
from calculations.concrete.bars import Placed
from calculations.concrete.serviceability import crack_width_at
from calculations.eurocode import cracking
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, magnitude
from calculations.sheet.units import KN_PER_M, MM, MPA

_CLAUSE = ec2("7.3.4")
_CRACKS = Text("Crack width", "Sprickbredd")
_COMPRESSED = Text(
    "The force lies so near the middle that the bars of both faces stay compressed.",
    "Kraften ligger så nära mitten att armeringen förblir tryckt i båda sidor.",
)
_LASTING = Text(
    "The long-term share of the force acts at the larger end eccentricity. The bars of the "
    "compressed face are not counted.",
    "Kraftens långtidsandel verkar med den större ändexcentriciteten. Armeringen i den tryckta "
    "sidan räknas inte.",
)


def check_cracks(sheet: Sheet, basis: Basis, forces: Forces, share: Value, layer: Placed) -> None:
    """`share` is the quasi-permanent share of the design force."""
    h, d, properties = basis.thickness, layer.depth, basis.strengths.properties
    sheet.heading(_CRACKS)
    arm = forces.larger + d - h / 2
    if magnitude(arm) <= 2 * magnitude(d) / 3:
        sheet.say(_COMPRESSED, _CLAUSE)
        return
    sheet.say(_LASTING, _CLAUSE)
    label = Text("Quasi-permanent axial force", "Kvasipermanent normalkraft")
    force = sheet.line("n_quasi_permanent", "N_qp", share * forces.axial, KN_PER_M, label, _CLAUSE)
    label = Text("From the force to the bars in tension", "Från kraften till dragarmeringen")
    arm = sheet.line("crack_arm", "e_s", arm, MM, label, _CLAUSE)
    label = Text("Modular ratio with creep", "Styvhetskvot med krypning")
    ratio = cracking.modular_ratio(properties.e_s, properties.e_cm, basis.creep)
    ratio = sheet.factor("crack_modular_ratio", "alpha_ef", ratio, label, ec2("(7.20)"))
    label = Text(
        "Compressed depth of the cracked section, from equilibrium",
        "Tryckzonens höjd i sprucket tvärsnitt, ur jämvikt",
    )
    found = cracking.eccentric_compressed_depth(*map(magnitude, (d, arm, ratio * layer.area)))
    x = sheet.solved(
        "crack_neutral_axis", "x", found, MM, label, _CLAUSE, (arm, d, ratio, layer.area)
    )
    stress = cracking.eccentric_steel_stress(force, arm, ratio, d, x)
    stress = sheet.line(
        "crack_stress", "sigma_s", stress, MPA, Text("Steel stress", "Stålspänning"), _CLAUSE
    )
    width = crack_width_at(sheet, stress, x, h, layer, properties)
    sheet.check("cracks", width, sheet.constant(basis.crack_limit_mm, MM), _CRACKS, ec2("7.3.1"))
