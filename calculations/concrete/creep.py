"""The final creep coefficient, by EN 1992-1-1 annex B."""

from calculations.inputs.concrete import Materials
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value, largest, number_in, sqrt
from calculations.sheet.units import MM, MPA, ONE

_CEMENT_EXPONENT = {"S": -1, "N": 0, "R": 1}


def creep_coefficient(
    sheet: Sheet,
    materials: Materials,
    f_ck: Value,
    thickness: Value,
    given: float | None = None,
    field: str = "",
) -> Value:
    """A slab or wall that dries through both faces has its thickness as its notional size."""
    label = Text("Creep coefficient", "Kryptal")
    if given is not None:
        return sheet.given("creep_coefficient", "phi_cr", given, ONE, label, field)
    f_cm = number_in(f_ck + sheet.constant(8, MPA), MPA)
    humidity = sheet.by("materials.humidity_percent").constant(
        materials.humidity_percent, ONE, "RH"
    )
    drying = (1 - humidity / 100) / (0.1 * number_in(thickness, MM) ** (sheet.constant(1, ONE) / 3))
    phi_rh = sheet.factor(
        "creep_humidity",
        "phi_RH",
        1 + drying if f_cm <= 35 else (1 + drying * (35 / f_cm) ** 0.7) * (35 / f_cm) ** 0.2,
        Text("Creep: effect of humidity", "Krypning: luftfuktighetens inverkan"),
        ec2("(B.3)"),
    )
    age = sheet.by("materials.loading_age_days").constant(materials.loading_age_days, ONE, "t_0")
    if exponent := _CEMENT_EXPONENT[materials.cement]:
        hardening = 9 / (2 + age**1.2) + 1
        age = sheet.factor(
            "creep_age",
            "t_0,c",
            largest(age * hardening if exponent > 0 else age / hardening, 0.5),
            Text(
                "Age in days, for cement class {c}",
                "Ålder i dygn, för cementklass {c}",
                c=materials.cement,
            ),
            ec2("(B.9)"),
        )
    creep = phi_rh * 16.8 / (sqrt(f_cm) * (0.1 + age**0.2))
    return sheet.by("materials.cement").factor(
        "creep_coefficient", "phi_cr", creep, label, ec2("(B.2)")
    )
