"""Footprints from a DXF drawing or a GeoJSON map, placed around the shelter."""

from calculations.collapse.importing.placing import MOST_BYTES, Imported, Placing, import_footprints

__all__ = ["MOST_BYTES", "Imported", "Placing", "import_footprints"]
