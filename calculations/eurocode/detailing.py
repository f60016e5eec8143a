"""Cover, clear distance, minimum and maximum reinforcement, and links (4.4, 8.2 and 9)."""

from calculations.eurocode.literals import literal
from calculations.eurocode.ranges import require
from calculations.sheet.functions import largest, number_in, smallest, sqrt
from calculations.sheet.quantity import Value
from calculations.sheet.units import MM, MPA

MINIMUM_CLEAR_DISTANCE = 20  # mm: 8.2(2)


def nominal_cover(diameter: Value, durability: Value, floor: Value, allowance: Value) -> Value:
    """(4.1) and (4.2): c_nom of a bar with this `diameter`, where `durability` is c_min,dur.

    `floor` is the 10 mm that no cover is below, and `allowance` is for deviation.
    Range: none is negative.
    """
    require(diameter >= 0, durability >= 0, floor >= 0, allowance >= 0)
    return largest(diameter, durability, floor) + allowance


def closest_spacing(diameter: float) -> float:
    """8.2(2), in mm between centres: a clear distance of one `diameter`, and at least 20 mm.

    Range: diameter > 0. The aggregate's size is not counted.
    """
    require(diameter > 0)
    return diameter + max(diameter, MINIMUM_CLEAR_DISTANCE)


def minimum_tension_reinforcement(depth: Value, f_ctm: Value, f_yk: Value) -> Value:
    """(9.1N): A_s,min at the effective `depth`.

    `f_ctm` is the concrete's tensile strength, and `f_yk` the steel's yield strength.
    Range: all are positive.
    """
    require(depth > 0, f_ctm > 0, f_yk > 0)
    return largest(0.26 * f_ctm / f_yk, 0.0013) * depth


def minimum_crack_reinforcement(thickness: Value, f_ctm: Value, f_yk: Value) -> Value:
    """(7.1) in pure bending: A_s,min with k_c = 0.4, and half the `thickness` in tension.

    The concrete cracks at `f_ctm`, and the steel may reach its yield strength `f_yk`.
    Range: all are positive.
    """
    require(thickness > 0, f_ctm > 0, f_yk > 0)
    k = largest(0.65, smallest(1 - 0.0007 * (number_in(thickness, MM) - 300), 1))
    return 0.4 * k * f_ctm * thickness / (2 * f_yk)


def minimum_bending_reinforcement(
    thickness: Value, depth: Value, f_ctm: Value, f_yk: Value
) -> Value:
    """(9.1N), by its first term, and (7.1) with k = 1: the larger A_s,min of the two.

    `thickness` is the section's, `depth` the effective depth, `f_ctm` the concrete's tensile
    strength, and `f_yk` the steel's yield strength.
    Range: all are positive.
    """
    require(thickness > 0, depth > 0, f_ctm > 0, f_yk > 0)
    return largest(0.26 * depth, 0.2 * thickness) * f_ctm / f_yk


def minimum_skin_reinforcement(area: Value, f_ctm: Value, f_yk: Value) -> Value:
    """7.3.3(3): A_s,min in each side of a beam with this `area`, evenly over its whole height.

    Half of each side's bars lie in tension, as does half the concrete; k_c = 0.4 and k = 0.5.
    The concrete cracks at `f_ctm`, and the steel may reach its yield strength `f_yk`.
    Range: all are positive.
    """
    require(area > 0, f_ctm > 0, f_yk > 0)
    return 0.1 * area * f_ctm / f_yk


def maximum_reinforcement(thickness: Value) -> Value:
    """9.2.1.1(3): A_s,max for this `thickness`, in tension or in compression, outside laps.

    Range: thickness > 0.
    """
    require(thickness > 0)
    return 0.04 * thickness


def minimum_vertical_reinforcement(thickness: Value) -> Value:
    """9.6.2(1): A_s,vmin in both faces together, of a wall with this `thickness`.

    Range: thickness > 0.
    """
    require(thickness > 0)
    return 0.002 * thickness


def minimum_horizontal_reinforcement(thickness: Value, vertical: Value) -> Value:
    """9.6.3(1): A_s,hmin in a face of a wall with this `thickness` and area of `vertical` bars.

    Range: thickness > 0 and vertical ≥ 0.
    """
    require(thickness > 0, vertical >= 0)
    return largest(0.001 * thickness, 0.25 * vertical)


def link_ratio(leg: Value, spacing: Value, width: Value) -> Value:
    """(9.4): ρ_w of vertical links at this `spacing`, each with two legs of the whole area `leg`.

    `width` is that of the concrete which one link has to itself.
    Range: all are positive.
    """
    require(leg > 0, spacing > 0, width > 0)
    return 2 * leg / (spacing * width)


def minimum_link_ratio(f_ck: Value, f_yk: Value) -> Value:
    """(9.5N): ρ_w,min, for the concrete's strength `f_ck` and the links' yield strength `f_yk`.

    Range: both are positive.
    """
    require(f_ck > 0, f_yk > 0)
    return 0.08 * sqrt(number_in(f_ck, MPA)) / number_in(f_yk, MPA)


def minimum_column_reinforcement(axial: Value, f_yd: Value, area: Value) -> Value:
    """(9.12N): A_s,min under the design `axial` force, in a column with this `area` of concrete.

    `f_yd` is the steel's design strength.
    Range: axial ≥ 0; the others are positive.
    """
    require(axial >= 0, f_yd > 0, area > 0)
    return largest(0.1 * axial / f_yd, 0.002 * area)


def minimum_column_link(diameter: Value) -> Value:
    """9.5.3(1): the smallest diameter of a link that holds compressed bars of this `diameter`.

    Range: diameter > 0.
    """
    require(diameter > 0)
    return largest(literal(6, MM, diameter), diameter / 4)


def maximum_column_link_spacing(diameter: Value, thickness: Value) -> Value:
    """9.5.3(3): s_cl,tmax around bars of this `diameter`, where `thickness` is the smaller side.

    Range: both are positive.
    """
    require(diameter > 0, thickness > 0)
    return smallest(20 * diameter, thickness, literal(400, MM, diameter))
