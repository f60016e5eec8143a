"""The cover of a column and a beam, which share the room, and so the exposure, with the roof."""

from calculations.concrete.bars import minimum_cover
from calculations.inputs.fields import enter_inline
from calculations.inputs.located import Located
from calculations.sheet import Sheet, Value, largest


def cover_to_links(sheet: Sheet, roof: Located, bar: Value, link: Value) -> Value:
    """The roof's given cover, where that is enough for these bars and links."""
    least = minimum_cover(sheet, largest(link, bar - link), roof["exposure"], path=roof.path)
    if roof["cover_mm"] is None:
        return least
    return largest(least, enter_inline(sheet, roof.group, "cover_mm", roof.path, "c_r"))
