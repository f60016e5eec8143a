"""From the design to what is built: one geometry, every bar in it, and the quantities."""

from calculations.shelter.construction.as_built import as_built
from calculations.shelter.construction.quantities import Amount, Quantities, quantities_of

__all__ = ["Amount", "Quantities", "as_built", "quantities_of"]
