"""The documents that the blast calculations follow."""

FKR = "FKR 2011"
MOST_DISPLACEMENT = "SR 15 6:11"
REFLECTION = "Rankine–Hugoniot"


def b05(clause: str) -> str:
    return f"B05-101 {clause}"
