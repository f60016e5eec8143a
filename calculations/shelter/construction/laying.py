"""Every bar of the shelter. The figures, the schedule and the quantities all read these."""

from calculations.shelter.construction.bar_sets import BarSet
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.escape_bars import lay_escape_slab, lay_shaft
from calculations.shelter.construction.footing_bars import lay_footing, lay_pad
from calculations.shelter.construction.frame_bars import lay_beam, lay_column
from calculations.shelter.construction.opening_bars import lay_opening
from calculations.shelter.construction.pile_bars import lay_cap, lay_ties
from calculations.shelter.construction.slab_bars import lay_slab
from calculations.shelter.construction.wall_bars import lay_wall


def lay_bars(built: Built) -> list[BarSet]:
    sets: list[BarSet] = []
    if built.new is None:
        lay_slab(sets, built, built.roof)
        lay_slab(sets, built, built.floor)
    for wall in (it for it in built.walls if not built.is_old(it.member)):
        lay_wall(sets, built, wall)
        lay_footing(sets, built, wall)
        lay_ties(sets, built, wall)
        for opening in wall.openings:
            lay_opening(sets, built, wall, opening)
    for beam in (it for it in built.beams if not built.is_old(it.key)):
        lay_beam(sets, built, beam)
    for column in (it for it in built.columns if not built.is_old(it.key)):
        lay_column(sets, built, column)
        lay_pad(sets, built, column)
    for cap in built.caps:
        lay_cap(sets, built, cap)
    for shaft in built.shafts:
        lay_shaft(sets, built, shaft)
    for slab in built.escape_slabs:
        lay_escape_slab(sets, built.bond, slab)
    return sets
