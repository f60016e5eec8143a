"""The tie around a floor's edge (9.10.2.2). Its force and area are whole, not per width."""

from calculations.eurocode.literals import literal
from calculations.eurocode.ranges import require
from calculations.sheet.functions import largest, smallest
from calculations.sheet.quantity import Value
from calculations.sheet.units import MM


def peripheral_tie_force(span: Value, q_1: Value, q_2: Value) -> Value:
    """(9.15): F_tie,per, for the end `span`. `q_1` is the force per length, and `q_2` the minimum.

    Range: all are positive.
    """
    require(span > 0, q_1 > 0, q_2 > 0)
    return largest(q_1 * span, q_2)


def tie_reinforcement(force: Value, f_yk: Value) -> Value:
    """9.10.1(4): A_s that carries the tie's `force` at the characteristic strength `f_yk`.

    Range: both are positive.
    """
    require(force > 0, f_yk > 0)
    return force / f_yk


def peripheral_tie_band(span: Value) -> Value:
    """9.10.2.2(1): the width along the edge in which the tie lies, at most half the short `span`.

    Range: span > 0.
    """
    require(span > 0)
    return smallest(literal(1200, MM, span), span / 2)
