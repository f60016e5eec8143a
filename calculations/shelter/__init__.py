"""The shelter: a concrete box designed by SR 15."""
