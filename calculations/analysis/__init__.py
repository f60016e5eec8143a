"""Loads in, forces out. Nothing here knows of bars or strengths."""
