"""Designed bars, traced or plain, as the plain numbers that are built."""

from calculations.concrete.bars import Placed
from calculations.concrete.groups import Group
from calculations.concrete.layers import Reinforced
from calculations.concrete.links import PlacedLinks
from calculations.sheet import Value, magnitude
from calculations.shelter.construction.parts import Counted, Footing, Mesh, Rebar
from calculations.shelter.walls.steel import Joint


def spaced(bars: Placed | PlacedLinks | Joint, inset: float = 0) -> Rebar:
    return Rebar(magnitude(bars.diameter), magnitude(bars.spacing), inset)


def counted(group: Group) -> Counted:
    return Counted(magnitude(group.diameter), whole(group.count))


def whole(count: Value) -> int:
    return round(magnitude(count))


def mesh_of(bars: Reinforced) -> Mesh:
    thickness = magnitude(bars.face.thickness)
    main, cross = (spaced(it, thickness - magnitude(it.depth)) for it in (bars.main, bars.cross))
    return Mesh(main, cross, magnitude(bars.main.cover))


def footing_of(bottom: Reinforced, width: Value) -> Footing:
    face = bottom.face
    return Footing(face.member, magnitude(width), magnitude(face.thickness), mesh_of(bottom))
