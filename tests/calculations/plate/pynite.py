"""The same plate in PyNiteFEA, with its own thin rectangles on our mesh."""

import numpy as np
from Pynite import FEModel3D

from tests.calculations.plate.plans import MODULUS, THICKNESS


def solved_by_pynite(mesh, pressure):
    """Under an even load. Every point support must stand on a node."""
    model, poisson = FEModel3D(), mesh.model.poisson
    model.add_material("concrete", MODULUS, MODULUS / (2 + 2 * poisson), poisson, 0)
    held = mesh.on_walls
    columns = {(mesh.nearest(0, x), mesh.nearest(1, y)) for x, y in mesh.support_points}
    for i, j in np.argwhere(mesh.elements_at_nodes > 0):
        name = model.add_node(f"{i},{j}", mesh.x[i], mesh.y[j], 0)
        is_held = bool(held[2 * i, 2 * j]) or (i, j) in columns
        about_x, about_y = bool(held[2 * i, 2 * j + 1]), bool(held[2 * i + 1, 2 * j])
        model.def_support(name, True, True, is_held, about_x, about_y, True)
    for i, j in np.argwhere(mesh.solid):
        corners = (f"{i + a},{j + b}" for a, b in ((0, 0), (1, 0), (1, 1), (0, 1)))
        name = model.add_plate(f"{i},{j}", *corners, THICKNESS, "concrete")
        model.add_plate_surface_pressure(name, pressure)
    model.analyze_linear(check_stability=False)
    return model


def their_reaction(model, mesh, support):
    x, y = mesh.support_points[mesh.supports[support]]
    return -model.nodes[f"{mesh.nearest(0, x)},{mesh.nearest(1, y)}"].RxnFZ["Combo 1"]
