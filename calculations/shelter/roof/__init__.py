"""The roof slab."""
