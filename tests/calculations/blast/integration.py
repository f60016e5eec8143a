"""The wall's motion by scipy, in SI units, sharing nothing with the engine."""

import math

from scipy.integrate import solve_ivp


def integrated(mass, resistance, y_elastic, pressure, duration, rtol=1e-9):
    """The first peak, and its time. The end of the pulse is a kink, so it parts two runs."""

    def slope(time, state):
        load = pressure * max(1 - time / duration, 0)
        return state[1], (load - resistance * min(state[0] / y_elastic, 1)) / mass

    def stops(time, state):
        return state[1] if time > 0 else 1

    stops.terminal, stops.direction = True, -1
    radian = math.sqrt(mass * y_elastic / resistance)
    speed = pressure * min(duration, radian) / mass
    tolerances = {"rtol": rtol, "atol": [1e-3 * rtol * speed * radian, 1e-3 * rtol * speed]}
    latest = duration * (1 + pressure / resistance) + 10 * radian
    state = (0.0, 0.0)
    for span in ((0, duration), (duration, latest)):
        run = solve_ivp(slope, span, state, events=stops, **tolerances)
        if run.t_events[0].size:
            return run.y_events[0][0][0], run.t_events[0][0]
        state = run.y[:, -1]
    raise AssertionError("the wall did not stop")
