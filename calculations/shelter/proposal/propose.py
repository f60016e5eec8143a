"""From the need to a shelter: a size, its openings, and then what advice says that it lacks."""

import re
from collections.abc import Iterator
from itertools import islice

from calculations.advice import mended
from calculations.inputs.editing import Changes, as_data, problems_between_fields
from calculations.inputs.proposal import Proposal
from calculations.sheet import Check, Language, Refused, Result, Text, refusal
from calculations.shelter.advice import Proposals
from calculations.shelter.calculate import work_out_shelter
from calculations.shelter.inputs import Shelter
from calculations.shelter.layout.access import LEGS
from calculations.shelter.proposal.assumed import assumptions, escape_slab, starting_data
from calculations.shelter.proposal.facts import facts_of
from calculations.shelter.proposal.need import Need
from calculations.shelter.proposal.sizes import sizes_for
from calculations.shelter.proposal.ways import needs_escape_slab, with_ways

_MOST_SIZES = 3
_OURS_TO_CHOOSE = re.compile(r"(thickness|offset|strip)_mm$|^materials\.|^roof\.(model|links)")


def propose_shelter(need: Need, language: Language) -> Proposal:
    """It has been calculated whole, and passes. Raises `Refused`, by the need's fields."""
    failures = []
    for start in islice(_starts(need, language), _MOST_SIZES):
        shelter, result = mended(start, work_out_shelter, _WithinTheNeed(work_out_shelter))
        if result.passed:
            facts, assumed = facts_of(shelter, result), assumptions(need, shelter)
            return Proposal(shelter, result, list(facts), list(assumed))
        failures.append(_why_not(need, result))
        if failures[-1].problems[0].field in LEGS:  # no other size shortens the way there
            break
    if failures:
        raise failures[0]
    text = Text(
        "Within these limits no shelter has room for its doors and exits, and for its zone.",
        "Inom dessa gränser har inget skyddsrum plats för dörrar och reservutgångar och sin zon.",
    )
    raise refusal(_limit(need) or "places", text)


class _WithinTheNeed(Proposals):
    """Advice that leaves the engineer's facts alone."""

    def __call__(self, shelter: Shelter, result: Result, check: Check) -> Iterator[Changes]:
        proposed = super().__call__(shelter, result, check)
        return (it for it in proposed if all(map(_OURS_TO_CHOOSE.search, it)))


def _starts(need: Need, language: Language) -> Iterator[Shelter]:
    """For each size that has room for its openings, with the thinnest members."""
    data = starting_data(need, language)
    for size in sizes_for(need):
        bare = Shelter.model_validate(data | size.data(need.inner_height_mm))
        if problem := next(problems_between_fields(bare), None):  # only the water can be wrong
            raise refusal("groundwater_mm", problem.message)
        try:
            shelter = with_ways(bare, need)
        except Refused:  # so long that its zone is too narrow
            continue
        if shelter:
            slabs = [
                escape_slab(need, number, language)
                for number, opening in enumerate(shelter.openings, 1)
                if needs_escape_slab(need, opening)
            ]
            yield Shelter.model_validate(
                as_data(shelter) | ({"escape_slabs": slabs} if slabs else {})
            )


def _limit(need: Need) -> str | None:
    return next((name for name in ("widest_mm", "longest_mm") if getattr(need, name)), None)


def _why_not(need: Need, result: Result) -> Refused:
    failing = [it for it in result.checks.values() if not it.passed]
    check = next((it for it in failing if it.member == "access"), failing[0])
    if check.member == "access":
        field = max(LEGS, key=lambda leg: getattr(need, leg))
        advice = Text("The way there is too long.", "Vägen dit är för lång.")
    elif check.member.endswith("footing"):
        field = "bearing_kpa"
        advice = Text(
            "The ground is too soft for strip footings under this load. It needs a raft or piles.",
            "Marken är för svag för grundsulor under denna last. Den kräver hel platta eller pålar.",
        )
    elif check.member in ("flotation", "groundwater"):
        field = "groundwater_mm"
        advice = Text("The water stands too high.", "Vattnet står för högt.")
    elif check.member == "floor":
        field = "ground_type"
        advice = Text(
            "No floor that was tried carries the load from this ground.",
            "Inget golv som prövades bär lasten från denna undergrund.",
        )
    else:
        load = "height_m" if need.height_m else "storeys"
        field = _limit(need) or (load if need.storeys_above else "inner_height_mm")
        advice = Text(
            "No thickness that was tried is enough.", "Ingen tjocklek som prövades räcker."
        )
    text = Text(
        "{advice} What fails: {member}, {check}.",
        "{advice} Det som inte klaras: {member}, {check}.",
        advice=advice,
        member=result.members[check.member].label.lowered(),
        check=check.label.lowered(),
    )
    return refusal(field, text)
