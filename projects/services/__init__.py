"""Everything that writes to the record."""
