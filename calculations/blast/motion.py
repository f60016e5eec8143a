"""An elastic-plastic oscillator under a triangular pulse, in closed form.

Everything is without dimension: displacement in yield displacements, force in yield resistances,
and time in radians of the natural vibration. Then u'' + min(u, 1) = load · (1 − t / duration).
Only the moment of yielding needs a root finder.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

_PRECISION = 1e-15
_MOST_STEPS = 200


class State(NamedTuple):
    time: float
    displacement: float
    velocity: float


class Motion(NamedTuple):
    """The states that part the phases, up to the first peak."""

    load: float
    duration: float
    yielding: State | None  # None if it stays elastic
    unloaded: State | None  # when the pulse ends; None if the peak comes first
    peak: State

    def displacement_at(self, time: float) -> float:
        """Holds until half a period after the peak, from which the wall swings back elastically."""
        if time > self.peak.time:
            return self._swinging_back(time)
        yielding, unloaded = self.yielding, self.unloaded
        if yielding is None or time <= yielding.time:
            if unloaded is None or time <= unloaded.time:
                return self.load * _from_rest(time, self.duration).displacement
            return _elastic(unloaded, 0, 0, time).displacement
        if unloaded is None or time <= unloaded.time:
            return _plastic(yielding, self.load, self.duration, time).displacement
        return self.peak.displacement - (self.peak.time - time) ** 2 / 2

    def _swinging_back(self, time: float) -> float:
        lasting = max(self.peak.displacement - 1, 0)
        state = self.peak._replace(displacement=min(self.peak.displacement, 1))
        if self.unloaded is None:
            fall = self.load / self.duration
            state = _elastic(state, self.load - fall * state.time, fall, min(time, self.duration))
        return lasting + _elastic(state, 0, 0, time).displacement


def motion(load: float, duration: float) -> Motion:
    last = _last_rising_under_load(duration)
    if load * last.displacement > 1:
        time = _root(lambda t: load * _from_rest(t, duration).displacement - 1, 0, last.time)
        yielding = State(time, 1, load * _from_rest(time, duration).velocity)
        return _yielding_under_load(yielding, load, duration)
    state = State(last.time, load * last.displacement, load * last.velocity)
    if last.time < duration:
        return Motion(load, duration, None, None, state._replace(velocity=0))
    amplitude = math.hypot(state.displacement, state.velocity)
    top = duration + math.atan2(state.velocity, state.displacement)
    if amplitude <= 1:
        return Motion(load, duration, None, state, State(top, amplitude, 0))
    yielding = State(top - math.acos(1 / amplitude), 1, math.sqrt(amplitude**2 - 1))
    return Motion(load, duration, yielding, state, _coasted(yielding))


def load_reaching(peak: float, duration: float) -> float:
    """The inverse of `motion`: the load whose first peak is this."""
    last = _last_rising_under_load(duration)
    amplitude = math.hypot(last.displacement, last.velocity)
    if peak <= 1:
        return peak / amplitude
    by_energy = math.sqrt(2 * peak - 1) / amplitude
    if by_energy * last.displacement <= 1:
        return by_energy  # it yields after the pulse

    # The moment of yielding gives the load directly, so one root is found, not one within another.
    def shortfall(time: float) -> float:
        if time == 0:
            return -1
        state = _from_rest(time, duration)
        load = 1 / state.displacement
        reached = _yielding_under_load(State(time, 1, load * state.velocity), load, duration).peak
        return peak / reached.displacement - 1

    return 1 / _from_rest(_root(shortfall, 0, last.time), duration).displacement


def _from_rest(time: float, duration: float) -> State:
    """Elastic, under a load of 1. Written so that a short pulse loses no digits."""
    sine, versine = math.sin(time), 2 * math.sin(time / 2) ** 2
    square = time * time
    if time < 0.05:
        lag = time * square / 6 * (1 - square / 20 * (1 - square / 42 * (1 - square / 72)))
    else:
        lag = time - sine
    return State(time, versine - lag / duration, sine - versine / duration)


def _last_rising_under_load(duration: float) -> State:
    """The elastic peak, or the end of the pulse if that comes first."""
    return _from_rest(min(2 * math.atan(duration), duration), duration)


def _elastic(start: State, load: float, fall: float, time: float) -> State:
    """Under a load that has this value at the start and falls at this rate."""
    passed = time - start.time
    cosine, sine = math.cos(passed), math.sin(passed)
    offset, speed = start.displacement - load, start.velocity + fall
    displacement = load - fall * passed + offset * cosine + speed * sine
    return State(time, displacement, speed * cosine - offset * sine - fall)


def _plastic(start: State, load: float, duration: float, time: float) -> State:
    passed, fall = time - start.time, load / duration
    push = load - fall * start.time - 1
    travel = passed * (start.velocity + passed * (push / 2 - fall * passed / 6))
    velocity = start.velocity + passed * (push - fall * passed / 2)
    return State(time, start.displacement + travel, velocity)


def _yielding_under_load(yielding: State, load: float, duration: float) -> Motion:
    fall, velocity = load / duration, max(yielding.velocity, 0)
    push = load - fall * yielding.time - 1
    radical = math.sqrt(push**2 + 2 * fall * velocity)
    stop = yielding.time + (
        (push + radical) / fall if push >= 0 else 2 * velocity / (radical - push)
    )
    state = _plastic(yielding, load, duration, min(stop, duration))
    if stop <= duration:
        return Motion(load, duration, yielding, None, State(stop, state.displacement, 0))
    return Motion(load, duration, yielding, state, _coasted(state))


def _coasted(start: State) -> State:
    """Braked to a stop by the yield resistance alone."""
    return State(start.time + start.velocity, start.displacement + start.velocity**2 / 2, 0)


def _root(function: Callable[[float], float], a: float, b: float) -> float:
    """Of a rising function, by Chandrupatla's method: interpolate where safe, else bisect."""
    at_a, at_b, share = function(a), function(b), 0.5
    if at_b <= 0:
        return b  # the root is the end itself, but for rounding
    for _ in range(_MOST_STEPS):
        x = a + share * (b - a)
        at_x = function(x)
        if (at_x > 0) == (at_a > 0):
            c, at_c = a, at_a
        else:
            c, at_c, b, at_b = b, at_b, a, at_a
        a, at_a = x, at_x
        least = 2 * _PRECISION * a / abs(b - a)
        if least > 0.5 or abs(at_a) < _PRECISION:
            break
        xi, phi = (a - b) / (c - b), (at_a - at_b) / (at_c - at_b)
        share = 0.5
        if phi**2 < xi and (1 - phi) ** 2 < 1 - xi:
            share = at_a / (at_b - at_a) * at_c / (at_b - at_c)
            share += (c - a) / (b - a) * at_a / (at_c - at_a) * at_b / (at_c - at_b)
        share = min(max(share, least), 1 - least)
    return a
