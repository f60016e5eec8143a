"""Walls and buildings under air blast."""
