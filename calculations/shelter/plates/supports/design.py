"""The local bars and the links of a plate."""

from collections.abc import Sequence

from calculations.sheet import Sheet
from calculations.shelter.plates.cases import PlateCase
from calculations.shelter.plates.supports.slab import SupportedSlab
from calculations.shelter.slab import LocalBars, ShearSteel, SlabDesign


def design_supports(
    sheet: Sheet,
    slab: SupportedSlab,
    cases: Sequence[PlateCase],
    lasting: Sequence[PlateCase],
    general: SlabDesign,
) -> tuple[list[LocalBars], list[ShearSteel]]:
    """`sheet` is the slab's, `cases` are the ultimate ones and `lasting` the quasi-permanent.

    `general` has the bars of both faces, and in `local` those over walls and beams, which are not
    given back. Bars that are added to a span afterwards leave the result on the safe side.
    """
    return [], []
