"""The formulas of EN 1992-1-1, a function to an equation."""
