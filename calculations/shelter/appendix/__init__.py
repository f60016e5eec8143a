"""What goes to the building site: drawings, the bar schedule and the quantities."""

from calculations.shelter.appendix.sections import write_appendix

__all__ = ["write_appendix"]
