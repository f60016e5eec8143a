"""The final creep coefficient, by EN 1992-1-1 annex B."""

from calculations.eurocode import creep
from calculations.eurocode.materials import mean_compressive_strength
from calculations.inputs.concrete import Materials
from calculations.rules.sources import ec2
from calculations.sheet import Sheet, Text, Value
from calculations.sheet.units import ONE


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
    f_cm = mean_compressive_strength(f_ck)
    humidity = sheet.by("materials.humidity_percent").constant(
        materials.humidity_percent, ONE, "RH"
    )
    phi_rh = sheet.factor(
        "creep_humidity",
        "phi_RH",
        creep.humidity_factor(humidity, thickness, f_cm),
        Text("Creep: effect of humidity", "Krypning: luftfuktighetens inverkan"),
        ec2("(B.3)"),
    )
    age = sheet.by("materials.loading_age_days").constant(materials.loading_age_days, ONE, "t_0")
    if exponent := creep.CEMENT_EXPONENT[materials.cement]:
        age = sheet.factor(
            "creep_age",
            "t_0,c",
            creep.adjusted_age(age, exponent),
            Text(
                "Age in days, for cement class {c}",
                "Ålder i dygn, för cementklass {c}",
                c=materials.cement,
            ),
            ec2("(B.9)"),
        )
    final = creep.notional_creep(phi_rh, f_cm, age)
    return sheet.by("materials.cement").factor(
        "creep_coefficient", "phi_cr", final, label, ec2("(B.2)")
    )
