"""From the design to what is built: one geometry, every bar in it, and the quantities."""

from calculations.shelter.construction.model import Model
from calculations.shelter.construction.quantities import Amount, Quantities, quantities_of

__all__ = ["Amount", "Model", "Quantities", "quantities_of"]
