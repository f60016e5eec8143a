"""Minimum and maximum reinforcement, cover and clear distance. Areas are per unit of width."""

from calculations.sheet import Value, largest, number_in, smallest
from calculations.sheet.units import MM

MINIMUM_CLEAR_DISTANCE = 20  # mm: 8.2(2)


def nominal_cover(diameter: Value, durability: Value, floor: Value, allowance: Value) -> Value:
    """(4.1) and (4.2), for a bar of `diameter`. `floor` is the 10 mm that no cover is below."""
    return largest(diameter, durability, floor) + allowance


def closest_spacing(diameter: float) -> float:
    """8.2(2), in mm between centres: a clear distance of one diameter, and at least 20 mm."""
    return diameter + max(diameter, MINIMUM_CLEAR_DISTANCE)


def minimum_tension_reinforcement(depth: Value, f_ctm: Value, f_yk: Value) -> Value:
    """(9.1N), for bars at the effective `depth`."""
    return largest(0.26 * f_ctm / f_yk, 0.0013) * depth


def minimum_crack_reinforcement(thickness: Value, f_ctm: Value, f_yk: Value) -> Value:
    """(7.1) in pure bending: k_c is 0.4, half the `thickness` is in tension, and σ_s is f_yk."""
    k = largest(0.65, smallest(1 - 0.0007 * (number_in(thickness, MM) - 300), 1))
    return 0.4 * k * f_ctm * thickness / (2 * f_yk)


def minimum_bending_reinforcement(
    thickness: Value, depth: Value, f_ctm: Value, f_yk: Value
) -> Value:
    """The first term of (9.1N) and (7.1) as one, with k at its largest."""
    return largest(0.26 * depth, 0.2 * thickness) * f_ctm / f_yk


def maximum_reinforcement(thickness: Value) -> Value:
    """9.2.1.1(3), in tension or in compression, outside laps."""
    return 0.04 * thickness


def minimum_vertical_reinforcement(thickness: Value) -> Value:
    """9.6.2(1), in both faces of a wall together."""
    return 0.002 * thickness


def minimum_horizontal_reinforcement(thickness: Value, vertical: Value) -> Value:
    """9.6.3(1), in a face of a wall whose `vertical` bars have this area."""
    return largest(0.001 * thickness, 0.25 * vertical)
