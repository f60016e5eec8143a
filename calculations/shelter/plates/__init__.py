"""The roof and the floor as plates: their load cases, their forces and their bars."""
