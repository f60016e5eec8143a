"""Slabs and walls of the building around the shelter."""
