"""Openings in the walls."""
