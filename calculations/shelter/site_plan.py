"""The buildings around a shelter, to be looked over before a site plan is taken."""

from calculations.collapse.site import Site
from calculations.collapse.taken import differences
from calculations.rules.editions import EDITIONS
from calculations.sheet import Text
from calculations.shelter.conditions import site_of
from calculations.shelter.inputs import Shelter


def site_with_warnings(shelter: Shelter) -> tuple[Site, list[Text]]:
    """The warnings say where the shelter differs from the source of its site plan."""
    site, edition = site_of(shelter), EDITIONS[shelter.rules.shelter]
    return site, differences(shelter.site_plan, site, edition) if shelter.site_plan else []
