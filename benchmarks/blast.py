"""A pressure-impulse curve of 100 points, against ten histories by scipy's solve_ivp.

Run as `python -m benchmarks.blast`. The histories are loads on the curve, so each should peak at
the wall's limit. scipy gets the loosest tolerance at which all ten do so within 0.1 %.
"""

import sys

from benchmarks.timing import fastest, verdict
from calculations.blast.diagram import curve
from calculations.sheet import magnitude
from tests.calculations.blast.integration import integrated
from tests.calculations.blast.walls import B05, designed


def main() -> int:
    design = designed(B05)
    strip, limits = design.strip, design.limits
    period, limit = magnitude(strip.period), magnitude(limits.y_u)
    wall = (0.667 * magnitude(strip.mass), magnitude(strip.q), magnitude(strip.y_elastic))

    def points() -> list[tuple[float, float]]:
        return curve(strip, limits, period / 1e3, period * 1e3, 100)

    loads = [(pressure, 2 * impulse / pressure) for impulse, pressure in points()[::11]]

    def error(rtol: float) -> float:
        return max(abs(integrated(*wall, *load, rtol)[0] / limit - 1) for load in loads)

    rtol = next(10.0**-power for power in range(2, 12) if error(10.0**-power) <= 1e-3)
    ours, theirs = fastest(points, lambda: error(rtol))
    print(f"100 points {ours * 1e3:.2f} ms, within {error(1e-12):.0e} of a tight integration")
    print(
        f"{len(loads)} histories {theirs * 1e3:.1f} ms at rtol {rtol:g}, within {error(rtol):.0e}"
    )
    return 0 if verdict("curve over ten histories", ours / theirs, most=1) else 1


if __name__ == "__main__":
    sys.exit(main())
