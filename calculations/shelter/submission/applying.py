"""The facts of a shelter that make a row of the checklist apply, and what is said without them."""

from collections.abc import Container

from calculations.rules.checklist import HIGHEST_DROP, TALLEST_SHAFT
from calculations.sheet import Text
from calculations.shelter.conditions import Conditions
from calculations.shelter.foundations.piles.beam_member import deep_beam_key
from calculations.shelter.inputs import Opening, Shelter
from calculations.shelter.inputs.common import OUTER_WALLS
from calculations.shelter.protection.radiation import is_buried

# None leaves the row out: it is another edition's.
LACKING: dict[str, Text | None] = {
    "since_2025": None,
    "before_2025": None,
    "building": Text("No building above or nearby", "Ingen byggnad ovanför eller nära"),
    "building_above": Text("No building above", "Ingen byggnad ovanför"),
    "neighbour": Text("None is given", "Ingen är angiven"),
    "protected_door": Text("No door relies on it", "Ingen dörr förutsätter det"),
    "class_b": Text("No route is of class B", "Ingen väg enligt alternativ B"),
    "shaft": Text("No shaft", "Inget stigschakt"),
    "low_shaft": Text("No shaft that low", "Inget så lågt stigschakt"),
    "tall_shaft": Text("No shaft that high", "Inget så högt stigschakt"),
    "high_sill": Text("The ground is higher than that", "Marken ligger högre än så"),
    "escape_slab": Text("No escape slab", "Inget förstärkt bjälklag"),
    "escape_structure": Text("There are none", "Sådana finns inte"),
    "fixing": Text("Nothing is fixed", "Inget är infäst"),
    "exposed": Text("Back-filled, under a building", "Motfyllt, under byggnad"),
    "wall": Text("No such wall", "Ingen sådan vägg"),
    "filled_wall": Text("No such wall", "Ingen sådan vägg"),
    "shared": Text("No such wall", "Ingen sådan vägg"),
    "inner": Text("No such wall", "Ingen sådan vägg"),
    "links": Text("No member has links", "Ingen del har byglar"),
    "punching": Text("No column or point load", "Ingen pelare eller punktlast"),
    "mountable": Text("There are none", "Sådana finns inte"),
    "shared_slab": Text("No such slab", "Inget sådant bjälklag"),
    # No document can have these.
    "storeys": Text("One storey", "En våning"),
    "existing": Text("All is designed as new", "Allt är dimensionerat som nytt"),
    "damping": Text("No such gain is counted", "Det tillgodoräknas inte"),
}


def roles_of(conditions: Conditions) -> dict[str, str]:
    """What the checklist calls each wall, footing and mountable column, by its member's key."""
    roles = {}
    for wall in conditions.box.wall_types:
        enclosing = "filled_wall" if wall.is_back_filled(conditions.box.height) else "wall"
        roles[wall.key] = enclosing if wall.role == "enclosing" else wall.role
        roles[wall.footing_key] = "footing"
    roles |= {deep_beam_key(it.name): "deep_beam" for it in conditions.box.plan.walls}
    return roles | {it.key: "mountable" for it in conditions.box.plan.columns if it.is_mountable}


def facts_of(conditions: Conditions, roles: dict[str, str], checked: Container[str]) -> set[str]:
    """`checked` holds the rows that some check belongs to."""
    shelter, routes = conditions.shelter, conditions.rules.edition.routes
    openings = shelter.openings
    shafts = [it.shaft.height_mm for it in openings if it.shaft]
    has_a_min = routes is not None and routes.two_apart is None
    facts: dict[str, object] = {
        "since_2025": has_a_min,
        "before_2025": not has_a_min,
        "building": shelter.building_above or shelter.neighbours,
        "building_above": shelter.building_above,
        "neighbour": shelter.neighbours,
        "protected_door": any(it.protected for it in openings),
        "class_b": any(it.escape == "B" for it in openings),
        "shaft": shafts,
        "low_shaft": any(height <= TALLEST_SHAFT for height in shafts),
        "tall_shaft": any(height > TALLEST_SHAFT for height in shafts),
        "high_sill": any(_may_need_landing(shelter, it) for it in openings),
        "escape_slab": shelter.escape_slabs,
        "escape_structure": shafts or shelter.escape_slabs,
        "fixing": shelter.fixings,
        "exposed": not is_buried(conditions.box, is_under_building=bool(shelter.building_above)),
        **{name: name in checked for name in ("links", "punching", "shared_slab")},
    }
    return {name for name, holds in facts.items() if holds} | set(roles.values())


def _may_need_landing(shelter: Shelter, opening: Opening) -> bool:
    """A ground level of 0 is the default, and so says nothing of a drop."""
    if opening.wall not in OUTER_WALLS or (opening.fitted and opening.fitted.kind == "plate"):
        return False
    ground = shelter.surroundings.ground_level(opening.wall) if shelter.surroundings else 0
    return not ground or opening.sill_mm - ground > HIGHEST_DROP
