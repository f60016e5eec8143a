"""Trying every candidate, each on its own, with nothing shared and nothing bounded."""

from itertools import product

from calculations.optimise.space import candidate
from calculations.sheet import Refused, Sheet
from calculations.sheet.sheet import Rejected
from calculations.shelter.calculate import design_shelter
from calculations.shelter.construction.quantities import quantities_of


def passing(space):
    """Each that passes: what it has besides floor and footing, the shelter, and its quantities."""
    found = []
    numbered = enumerate(space.layouts)
    for (number, layout), concrete, *sizes in product(
        numbered, space.concretes, *space.thicknesses
    ):
        shelter = candidate(layout, concrete, *sizes)
        try:
            design = design_shelter(Sheet(fail_fast=True), shelter)
        except (Rejected, Refused):
            continue
        found.append(((number, concrete, *sizes[:2]), shelter, quantities_of(design).total))
    return found


def best_of(tried, prices, goal, count=3):
    def score(entry):
        _, shelter, amount = entry
        rates = prices.rates(goal, shelter.materials.concrete)
        return (
            rates.concrete * amount.concrete_m3
            + rates.steel * amount.steel_kg
            + rates.formwork * amount.formwork_m2
        )

    best = {}
    for frame, shelter, _ in sorted(tried, key=score):
        best.setdefault(frame, shelter)
    return list(best.values())[:count]
