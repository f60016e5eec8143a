"""A small real analysis: a simply supported square plate, by finite differences."""

import numpy as np

from calculations.sheet import Text
from calculations.sheet.analysis import Mesh, Model
from calculations.sheet.numeric import NumericAnalysis, OnBothMeshes
from calculations.sheet.units import KN, KN_PER_M, KN_PER_M2, KNM_PER_M, M

POISSON = 0.3
WALLS = Text(
    "The walls hold the plate rigidly along their centre lines, up and down, and take no moment.",
    "Väggarna håller plattan stumt längs sina centrumlinjer, uppåt och nedåt, och tar inget moment.",
)
ELEMENT = Text(
    "A thin elastic plate, by finite differences on a square grid.",
    "En tunn elastisk platta, med finita differenser i ett kvadratiskt nät.",
)
ASSUMPTIONS = [
    Text("Poisson's ratio is {n}.", "Tvärkontraktionstalet är {n}.", n=POISSON),
    Text("The corners are held down.", "Hörnen är förankrade mot lyft."),
]


def solve(side, load, parts):
    """The mesh, the moment in the middle, the largest shear and the sum of the reactions."""
    step, inner = np.float64(side) / parts, np.int64(parts - 1)
    line = 2 * np.eye(inner) - np.eye(inner, k=1) - np.eye(inner, k=-1)
    grid = np.kron(line, np.eye(inner)) + np.kron(np.eye(inner), line)
    # (m_x + m_y) / (1 + ν) obeys Poisson's equation, and is zero on a simply supported edge.
    sums = np.linalg.solve(grid, np.full(inner**2, load * step**2)).reshape(inner, inner)
    on_edges = load * step**2 * (parts**2 - inner**2)
    return (
        Mesh(step, np.int64(parts**2), inner**2),
        sums[inner // 2, inner // 2] * (1 + POISSON) / 2,
        sums[0, inner // 2] / step + load * step / 2,
        sum(edge.sum() for edge in (sums[0], sums[-1], sums[:, 0], sums[:, -1])) + on_edges,
    )


def write_plate(sheet, parts=8, load_kpa=60, lost=0, support=WALLS):
    """`lost` is the share of the load that never reaches the solver."""
    sheet = sheet.at("forces").section("plate", Text("Roof as a plate", "Taket som platta"))
    side = sheet.given("side", "a", 6, M, Text("Span", "Spännvidd"), "side_m")
    load = sheet.given("q", "q_d", load_kpa, KN_PER_M2, Text("Load", "Last"), "load_kpa")
    solved = KN_PER_M2.to_base(load_kpa) * (1 - lost)
    mesh, moment, shear, reaction = solve(6000, solved, parts)
    halved, fine_moment, fine_shear, _ = solve(6000, solved, 2 * parts)
    title, model = Text("Plate analysis", "Plattanalys"), Model(ELEMENT, [support], ASSUMPTIONS)
    plate = NumericAnalysis(sheet, "plate", title, model, mesh, halved, "FDM")

    label = Text("Sum of the loads", "Summa laster")
    total = plate.sheet.line("load_total", "SigmaF", load * side**2, KN, label, "")
    label = Text("Sum of the reactions", "Summa reaktioner")
    reactions = plate.result("reaction_total", "SigmaR", reaction, KN, label, [load])
    plate.check_equilibrium("accidental", Text("Accidental load", "Olyckslast"), total, reactions)

    label = Text("Span moment", "Fältmoment")
    m = plate.result("m_x_span", "m_x", moment, KNM_PER_M, label, [side, load])
    label = Text("Largest shear force", "Största tvärkraft")
    v = plate.result("v", "v", shear, KN_PER_M, label, [side, load])
    both = [OnBothMeshes("m_x_span", m, fine_moment), OnBothMeshes("v", v, fine_shear)]
    plate.check_convergence("forces", Text("Section forces", "Snittkrafter"), both, 5)
    return plate
