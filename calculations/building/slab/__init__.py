"""A solid slab, spanning one way or two."""
