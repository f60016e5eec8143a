"""A shelter on piles: their places and forces, the walls as deep beams, and the columns' caps."""
