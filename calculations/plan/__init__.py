"""A plan: an outline with its walls and their openings, and the panels of slab between them.

Lengths are in mm. x runs east and y north.
"""
