"""What the walls and columns take from a plate that another shelter stands on."""

from dataclasses import replace

from calculations.sheet import Value, magnitude
from calculations.shelter.loads.slabs import RoofLoads
from calculations.shelter.plates.cases import Characteristic, PlateCase, RoofForces


def on_supports(forces: RoofForces, roof: RoofLoads) -> RoofForces:
    """The upper roof has this one's loads. Only one of the two takes the accidental load."""
    if not roof.is_shared:
        return forces

    def doubled(case: PlateCase, once: Value = 0.0) -> PlateCase:
        field = (
            2 * case.field - magnitude(once) * forces.unit_accidental if once else 2 * case.field
        )
        placed = {key: 2 * load for key, load in case.placed.items()}
        return replace(case, field=field, placed=placed)

    permanent, variable = forces.characteristic
    collapse = doubled(forces.collapse_unreduced, roof.collapse.unreduced)
    return replace(
        forces,
        peacetime=[doubled(case) for case in forces.peacetime],
        permanent=doubled(forces.permanent),
        quasi_permanent=doubled(forces.quasi_permanent),
        weapon=doubled(forces.weapon, roof.weapon),
        collapse=collapse,
        collapse_unreduced=collapse,
        characteristic=Characteristic(
            2 * permanent, tuple(it._replace(field=2 * it.field) for it in variable)
        ),
    )
