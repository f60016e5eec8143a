"""How the strip moves under one load, and the checks of that."""

import math
from dataclasses import dataclass

from calculations.analysis.statics import shear_at_depth
from calculations.blast.motion import Motion, motion
from calculations.blast.pulse import Pulse
from calculations.blast.sources import FKR, MOST_DISPLACEMENT, b05
from calculations.blast.strip import ELASTIC_MASS_FACTOR, PLASTIC_MASS_FACTOR, Limits, Strip
from calculations.concrete import shear
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, magnitude, smallest, sqrt
from calculations.sheet.numbers import NOISE
from calculations.sheet.units import KN_PER_M, KN_PER_M2, M_PER_S, MM, MS, ONE, Unit

# η up to each ratio of the natural period to the load's duration
MAGNIFICATIONS = ((10, 1.0), (20, 1.1), (40, 1.2), (80, 1.3), (math.inf, 1.35))
DISPLACEMENT = Text("Largest displacement", "Största förskjutning")
CAPACITY_SUM = Text("Capacity over load", "Bärförmåga genom last")

EQUATION = Text(
    "The strip moves as one mass on a spring: κ·m·u″ + R(u) = p(t), without damping. The "
    "resistance R rises linearly until the steel yields and is then constant. Each phase is "
    "solved in closed form, up to the first peak.",
    "Strimlan rör sig som en massa på en fjäder: κ·m·u″ + R(u) = p(t), utan dämpning. "
    "Mothållet R växer linjärt tills armeringen flyter och är sedan konstant. Varje fas löses "
    "i sluten form, fram till den första toppen.",
)
_PEAK = Text(
    "Largest displacement: first peak of the motion", "Största förskjutning: rörelsens första topp"
)
_AT_ONCE = Text(
    "For comparison, as if all the impulse came at once:",
    "Som jämförelse, om hela impulsen kom på en gång:",
)


@dataclass(slots=True)
class Response:
    pulse: Pulse
    motion: Motion
    u_max: Value
    v_ed: Value
    reaction: Value


def magnification(period_over_duration: float) -> float:
    return next(eta for most, eta in MAGNIFICATIONS if period_over_duration <= most * (1 + NOISE))


def write_response(sheet: Sheet, strip: Strip, pulse: Pulse) -> Response:
    history = sheet.under(pulse.own("history"))
    radian, y_elastic = magnitude(strip.period) / math.tau, magnitude(strip.y_elastic)
    moved = motion(
        magnitude(pulse.pressure) / magnitude(strip.q), magnitude(pulse.duration) / radian
    )
    based_on = (pulse.pressure, pulse.duration, strip.q, strip.y_elastic, strip.period)
    if sheet.is_traced:
        _write_phases(history, moved, radian, y_elastic, based_on)
    peak = moved.peak.displacement * y_elastic
    u_max = history.solved("u_max", "u_max", peak, MM, _PEAK, b05("(4.1)"), based_on)
    resistance = history.line(
        "r_max",
        "R_max",
        strip.q * smallest(u_max / strip.y_elastic, 1),
        KN_PER_M2,
        Text("Largest resistance reached", "Största uppnådda mothåll"),
        b05("5.2.2"),
    )
    force = shear_at_depth(resistance, strip.basis.span, strip.section.depth)
    label = Text("Shear at d from the support", "Tvärkraft på avståndet d från stödet")
    v_ed = history.line("v_ed", "V_Ed", force, KN_PER_M, label, b05("(5.23)"))
    label, force = (
        Text("Shear at the support", "Tvärkraft vid stödet"),
        resistance * strip.basis.span / 2,
    )
    reaction = history.line("v_support", "V_Ed,0", force, KN_PER_M, label, ec2("6.2.1"))
    if strip.basis.method == "MSB" and sheet.is_traced:
        _write_impulse_results(sheet.under(pulse.own("impulse")), strip, pulse.impulse)
    return Response(pulse, moved, u_max, v_ed, reaction)


def _write_phases(
    sheet: Sheet, moved: Motion, radian: float, y_elastic: float, based_on: tuple[Value, ...]
) -> None:
    """The states between the phases, from which the peak can be checked by its energy."""

    def state(key: str, symbol: str, value: float, unit: Unit, label: Text) -> None:
        sheet.solved(key, symbol, value, unit, label, b05("(4.1)"), based_on)

    speed = y_elastic / radian
    if (end := moved.unloaded) is not None:
        label = Text("Displacement when the load ends", "Förskjutning när lasten upphör")
        state("u_end", "u_d", end.displacement * y_elastic, MM, label)
        label = Text("Velocity when the load ends", "Hastighet när lasten upphör")
        state("velocity_end", "v_d", end.velocity * speed, M_PER_S, label)
    if (yielding := moved.yielding) is not None:
        label = Text("Time when the steel yields", "Tid när armeringen flyter")
        state("t_yield", "t_y", yielding.time * radian, MS, label)
        label = Text("Velocity when the steel yields", "Hastighet när armeringen flyter")
        state("velocity_yield", "v_y", yielding.velocity * speed, M_PER_S, label)
    label = Text("Time when the wall stops", "Tid när väggen stannar")
    state("t_max", "t_max", moved.peak.time * radian, MS, label)


def _write_impulse_results(sheet: Sheet, strip: Strip, i: Value) -> None:
    m, q, y_elastic = strip.mass, strip.q, strip.y_elastic
    sheet.say(_AT_ONCE)
    cracked = i / sqrt(ELASTIC_MASS_FACTOR * m * q / y_elastic)
    label = Text("Displacement if wholly elastic", "Förskjutning vid helt elastisk respons")
    sheet.line("u_cracked", "u_II", cracked, MM, label, b05("(5.2)"))
    label = Text("Displacement if wholly plastic", "Förskjutning vid helt plastisk respons")
    rigid = i**2 / (2 * sheet.constant(PLASTIC_MASS_FACTOR, ONE) * m * q)
    rigid = sheet.line("u_rigid_plastic", "u_III", rigid, MM, label, b05("(5.5)"))
    label = Text("Displacement if elastic-plastic", "Förskjutning vid elastoplastisk respons")
    sheet.line("u_total", "u_tot", rigid + y_elastic / 2, MM, label, b05("5.2.7"))


def check_response(sheet: Sheet, strip: Strip, limits: Limits, response: Response) -> Value:
    """Gives what the method judges by: FKR's sum, or MSB's magnified displacement."""
    pulse = response.pulse
    sheet = sheet.under(pulse.own("strip"))
    if (fkr := limits.fkr) is not None:
        power = 1 / fkr.k
        ratios = (fkr.pressure / pulse.pressure) ** power + (fkr.impulse / pulse.impulse) ** power
        measure = sheet.factor("capacity_sum", "S", ratios, CAPACITY_SUM, FKR)
        label = Text("Pressure and impulse", "Tryck och impuls")
        sheet.check("capacity", sheet.constant(1, ONE), measure, label, FKR)
    else:
        demand = _write_magnification(sheet, strip, pulse) * response.u_max
        label = Text("Design displacement", "Dimensionerande förskjutning")
        measure = sheet.line("u_design", "u_Ed", demand, MM, label, b05("5.2.3"))
        label = Text("Deformation capacity", "Deformationsförmåga")
        sheet.check("capacity", measure, limits.y_u, label, b05("5.2.6"))
    label = Text(
        "Displacement within a tenth of the span", "Förskjutning inom en tiondel av spannet"
    )
    sheet.check("displacement", response.u_max, limits.y_most, label, MOST_DISPLACEMENT)
    if limits.v_rd is not None:
        label = Text("Shear", "Tvärkraft")
        sheet.check("shear", response.v_ed, limits.v_rd, label, shear.CLAUSE)
    if limits.v_rd_max is not None:
        label = Text("Crushing at the support", "Tryckbrott vid stöd")
        sheet.check("crushing", response.reaction, limits.v_rd_max, label, shear.CLAUSE)
    return measure


def _write_magnification(sheet: Sheet, strip: Strip, pulse: Pulse) -> Value:
    source = b05("tab. 5.3")
    if strip.basis.is_plastic:
        label = Text("Magnification, plastic response", "Förstoringsfaktor, plastisk respons")
        return sheet.tabled("eta", "eta", 1, ONE, label, source)
    label = Text("Natural period over duration", "Egensvängningstid genom varaktighet")
    ratio = sheet.factor("period_ratio", "r_T", strip.period / pulse.duration, label, source)
    label = Text("Magnification, elastic response", "Förstoringsfaktor, elastisk respons")
    return sheet.tabled("eta", "eta", magnification(magnitude(ratio)), ONE, label, source, [ratio])
