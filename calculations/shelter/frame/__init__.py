"""The columns and beams that carry a roof."""
