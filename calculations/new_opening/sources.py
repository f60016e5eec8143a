"""MSB's documents on a new opening: the worked examples, and the type solutions."""

DOOR_EXAMPLE, EXIT_EXAMPLE = "D07-101", "D07-102"
DOOR_SOLUTION, EXIT_SOLUTION, RAIL_SOLUTION = "T03-103", "T08-102", "K12-101"

# What they state, in mm.
UNDER_THE_RAIL = 95  # from a corbel slab's top to its bars
EXIT_HEIGHT = 840
LEAST_OVERLAP, LEAST_THICKNESS = 600, 250
WIDEST_DOOR = 1310  # between the piers, round a door of 1110 mm
ANCHOR_SPACING = 200
