"""The parts of a new opening, each after those that load it."""

from dataclasses import dataclass

from calculations.new_opening.anchors import check_anchors
from calculations.new_opening.basis import Basis, write_basis
from calculations.new_opening.corbel import CorbelDesign, design_corbel
from calculations.new_opening.footing import FootingDesign, design_footing
from calculations.new_opening.inputs import NewOpening
from calculations.new_opening.lintel import LintelDesign, design_lintel
from calculations.new_opening.pier import PierDesign, design_pier
from calculations.sheet import Sheet, Traced


@dataclass(slots=True)
class Design(Traced):
    basis: Basis
    corbel: CorbelDesign | None
    pier: PierDesign
    lintel: LintelDesign
    footing: FootingDesign | None


def design_opening(sheet: Sheet, given: NewOpening) -> Design:
    basis = write_basis(sheet, given)
    corbel = design_corbel(sheet, basis) if given.offset else None
    pier = design_pier(sheet, basis, corbel)
    lintel = design_lintel(sheet, basis, pier.bars, corbel)
    footing = design_footing(sheet, basis, corbel, given.footing) if given.footing else None
    check_anchors(sheet, basis, pier.reaction)
    return Design(basis, corbel, pier, lintel, footing)
