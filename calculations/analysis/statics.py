"""Section forces in a simply supported strip."""

from calculations.sheet import Value, sqrt
from calculations.sheet.functions import not_negative


def span_moment(load: Value, span: Value) -> Value:
    return load * span**2 / 8


def shear_at_depth(load: Value, clear_span: Value, depth: Value) -> Value:
    """At d from the face of the support."""
    return load * not_negative(clear_span / 2 - depth)


def place_of_largest_moment(first: Value, last: Value, span: Value) -> Value:
    """From the first support, under a load that varies linearly and is not zero everywhere."""
    return span * (2 * first + last) / (3 * first + sqrt(3 * (first**2 + first * last + last**2)))


def varying_moment(first: Value, last: Value, span: Value, x: Value) -> Value:
    return x * (span - x) * (first * (2 * span - x) + last * (span + x)) / (6 * span)


def varying_shear(first: Value, last: Value, span: Value, depth: Value) -> Value:
    """At d from the more heavily loaded support."""
    low, high = (first, last) if first <= last else (last, first)
    reaction = span * (low + 2 * high) / 6
    return not_negative(reaction - high * depth + (high - low) * depth**2 / (2 * span))
