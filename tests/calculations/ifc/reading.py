"""What another program finds in an IFC file. Sizes are taken from its geometry."""

import math

import ifcopenshell
import ifcopenshell.geom
import numpy as np
from ifcopenshell.util.element import get_pset
from ifcopenshell.util.placement import get_local_placement
from ifcopenshell.util.shape import get_volume


def opened(content):
    return ifcopenshell.file.from_string(content.decode("ascii"))


def facts(content):
    model = opened(content)
    return get_pset(model.by_type("IfcWall")[0], "Skyddsrum_Document")


def volume_m3(product):
    """Of its triangles, with the openings cut out."""
    shape = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), product)
    return get_volume(shape.geometry)


def disk_of(copy):
    [disk] = copy.MappingSource.MappedRepresentation.Items
    return disk


def copies_of(bars):
    return bars.Representation.Representations[0].Items


def length_mm(curve):
    points, length = curve.Points.CoordList, 0
    for segment in curve.Segments:
        start, *rest = (points[place - 1] for place in segment.wrappedValue)
        chord = math.dist(start, rest[-1])
        if segment.is_a("IfcArcIndex"):
            quarter = math.acos(chord / 2 / math.dist(start, rest[0]))  # of its angle
            chord *= 2 * quarter / math.sin(2 * quarter)
        length += chord
    return length


def points_mm(bars):
    """On the centre line of every bar in the set, on the shelter's axes."""
    copies, matrix = copies_of(bars), get_local_placement(bars.ObjectPlacement)
    line = np.array(disk_of(copies[0]).Directrix.Points.CoordList)
    shifts = np.array([it.MappingTarget.LocalOrigin.Coordinates for it in copies])
    return (line[None] + shifts[:, None]).reshape(-1, 3) @ matrix[:3, :3].T + matrix[:3, 3]
