"""The whole record as one file, and back again, on either database."""
