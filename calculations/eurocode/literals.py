"""Numbers that an equation states, such as 20 mm or the 1 of ⅓."""

from calculations.sheet.quantity import Quantity, Value, exact
from calculations.sheet.units import Unit


def literal(number: float, unit: Unit, beside: Value) -> Value:
    """Traced if the value `beside` it is, so that it prints as the equation has it."""
    return exact(number, unit) if isinstance(beside, Quantity) else unit.to_base(number)
