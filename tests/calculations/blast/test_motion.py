import math

import numpy as np
import pytest
from hypothesis import given
from scipy.integrate import solve_ivp

from calculations.blast.motion import load_reaching, motion
from tests.calculations.blast.integration import integrated
from tests.calculations.blast.walls import B05, decades
from tests.calculations.results import failing, run, value, without_remedies

pytestmark = without_remedies


@pytest.mark.parametrize("periods", np.geomspace(1e-3, 1e3, 13).tolist())
@pytest.mark.parametrize("response", ["elastic", "plastic"])
def test_the_peak_agrees_with_numerical_integration(response, periods):
    wall = B05 | {"response": response}
    strip = run(wall)
    mass = {"elastic": 0.787, "plastic": 0.667}[response] * 2400 * 0.2
    q, y_elastic = value(strip, "strip.q_rd") * 1e3, value(strip, "strip.y_elastic") / 1e3
    duration = periods * math.tau * math.sqrt(mass * y_elastic / q)
    at_yield = q * (0.5 + 1 / (math.pi * periods))  # roughly
    for share in (0.3, 0.9, 1.1, 1.6, 2.1, 5, 30):
        pressure = share * at_yield
        load = {"pressure_kpa": pressure / 1e3, "duration_ms": duration * 1e3}
        result = run(wall | {"load": load})
        peak, time = integrated(mass, q, y_elastic, pressure, duration)
        assert value(result, "history.u_max") == pytest.approx(peak * 1e3, rel=1e-5)
        assert value(result, "history.t_max") == pytest.approx(time * 1e3, rel=1e-5)


@pytest.mark.parametrize(
    ("response", "impulse", "key"),
    [("elastic", 0.3, "impulse.u_cracked"), ("plastic", 0.97, "impulse.u_total")],
)
def test_a_short_pulse_gives_the_impulse_result(response, impulse, key):
    load = {"impulse_kpa_s": impulse, "duration_ms": 1e-5}
    result = run(B05 | {"response": response, "load": load})
    assert value(result, "history.u_max") == pytest.approx(value(result, key), rel=1e-9)


def test_a_long_elastic_pulse_gives_twice_the_static_deflection():
    result = run(B05 | {"response": "elastic", "load": {"pressure_kpa": 10, "duration_ms": 1e9}})
    static = value(result, "strip.y_elastic") * 10 / value(result, "strip.q_rd")
    assert value(result, "history.u_max") == pytest.approx(2 * static, rel=1e-6)


@pytest.mark.parametrize("method", ["FKR", "MSB"])
def test_a_lasting_pressure_over_the_resistance_fails(method):
    load = {"pressure_kpa": 40, "duration_ms": 1e12}
    result = run(B05 | {"method": method, "rupture_strain_percent": 3, "load": load})
    assert failing(result) == {"strip.capacity", "strip.displacement"}


@given(decades(-3, 3), decades(-7, 7))
def test_the_inverse_gives_the_peak_back(peak, duration):
    reached = motion(load_reaching(peak, duration), duration).peak.displacement
    assert reached == pytest.approx(peak, rel=1e-9)


@pytest.mark.parametrize(
    ("load", "duration"), [(0.4, 1), (0.4, 2.5), (0.4, 30), (5, 0.8), (3, 3), (0.8, 30), (1.3, 9)]
)
def test_the_drawn_history_agrees_with_numerical_integration(load, duration):
    moved = motion(load, duration)
    peak, top = integrated(1, 1, 1, load, duration)
    lasting = max(peak - 1, 0)

    def slope(time, state):
        resistance = min(state[0], 1) if time < top else state[0] - lasting
        return state[1], load * max(1 - time / duration, 0) - resistance

    times = np.linspace(0, top + math.pi / 2, 40)
    theirs = solve_ivp(slope, (0, times[-1]), (0, 0), t_eval=times, rtol=1e-9, atol=1e-11).y[0]
    assert [moved.displacement_at(time) for time in times] == pytest.approx(theirs, abs=1e-5)
