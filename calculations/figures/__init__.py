"""Drawings as plain geometry in millimetres, charts, and the SVG that shows them."""
