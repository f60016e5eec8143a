"""The share of the radiation that gets through: SR 15 6:32, which is the same in every edition."""

WALL_HEIGHT = 2100  # in mm, whatever the room's
MOST_IN_A_PART, MOST_IN_THE_WHOLE = 0.050, 0.025
CONCRETE = ((400, 0.012), (350, 0.020), (300, 0.033), (200, 0.096))  # mm and d_k: table 6:32a
SHIELDING = {"concrete": 0.25, "masonry": 0.80, "none": 1.0}  # k_k: table 6:32b


def through_concrete(thickness_mm: float) -> float:
    """The row of the next thinner section. Below the table, nothing is stopped."""
    return next((d_k for least, d_k in CONCRETE if thickness_mm >= least), 1.0)
