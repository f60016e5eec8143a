"""Searches for the best design, and plots against an input. The worker makes both."""

import time
from collections.abc import Callable
from dataclasses import asdict
from datetime import timedelta
from typing import Any

from django.db import transaction
from django.utils import timezone

from calculations.documents import to_data, validate
from calculations.documents.validation import validate_group
from calculations.kinds import calculate
from calculations.optimise.found import Found, Tally
from calculations.optimise.prices import Prices
from calculations.optimise.search import find_best
from calculations.optimise.space import Brief, space_of
from calculations.optimise.sweep import Point, Use, sweep
from calculations.sheet import Refused, Text
from calculations.shelter.inputs import Shelter
from projects.models import Calculation, Job, Study, User
from projects.services import jobs, progress
from projects.services.calculations import save_inputs
from projects.services.prices import current_prices

JOB = "study"  # its subject is the study's id
_KEPT = timedelta(days=7)
_SECONDS_BETWEEN_REPORTS = 0.25


class NoLongerPasses(Exception):
    """The engine has changed since the search."""


def ask_for_search(calculation: Calculation, brief: Brief) -> Study:
    prices = current_prices()[0].model_dump(exclude_none=True)
    question = asdict(brief) | {"locked": sorted(brief.locked), "prices": prices}
    return _queued(calculation, Study.Kind.SEARCH, question)


def ask_for_plot(calculation: Calculation, question: dict[str, Any]) -> Study:
    """The question has `path`, `values` and `keep_bars`, and whatever else the form needs."""
    return _queued(calculation, Study.Kind.PLOT, question)


@transaction.atomic
def _queued(calculation: Calculation, kind: str, question: dict[str, Any]) -> Study:
    limit = timezone.now() - _KEPT
    Study.objects.filter(created_at__lt=limit).delete()
    Job.objects.filter(kind=JOB, created_at__lt=limit).delete()
    study = Study.objects.create(
        calculation=calculation,
        kind=kind,
        version=calculation.version,
        inputs=calculation.inputs,
        question=question,
    )
    jobs.enqueue(JOB, study.pk)
    return study


def progress_of(study: Study) -> progress.Progress:
    return progress.DONE if study.answer else progress.of_job(JOB, study.pk)


def work(attempt: jobs.Attempt) -> None:
    wanted = Study.objects.filter(pk=attempt.job.subject)
    if (study := wanted.first()) is None:  # its calculation was deleted
        return
    reported_at = 0.0

    def report(share: float) -> None:
        nonlocal reported_at
        if time.monotonic() - reported_at > _SECONDS_BETWEEN_REPORTS:
            attempt.report("", share)
            reported_at = time.monotonic()

    try:
        answer = (_search if study.kind == Study.Kind.SEARCH else _plot)(study, report)
    except Refused as refused:
        raise jobs.JobFailed(refused.problems[0].shown) from None
    with attempt.finishing():
        wanted.update(answer=answer)


def _search(study: Study, report: Callable[[float], None]) -> dict[str, Any]:
    brief = brief_of(study)
    space = space_of(shelter_of(study), brief)
    found = find_best(space, prices_of(study), brief.goal, report=report)
    return {
        "designs": [to_data(each) for each in found.designs],
        "tally": asdict(found.tally),
        "obstacle": _stored(found.obstacle),
    }


def shelter_of(study: Study) -> Shelter:
    """Like `found_by`, raises `Refused` for what only an earlier release took."""
    return validate_group(Shelter, study.inputs)


def brief_of(study: Study) -> Brief:
    asked = study.question
    return Brief(asked["goal"], frozenset(asked["locked"]), asked["places"], asked["step_mm"])


def prices_of(study: Study) -> Prices:
    return Prices.model_validate(study.question["prices"])


def found_by(study: Study) -> Found:
    answer = study.answer
    designs = [validate_group(Shelter, each) for each in answer["designs"]]
    obstacle = Text(*answer["obstacle"]) if answer["obstacle"] else None
    return Found(designs, Tally(**answer["tally"]), obstacle)


def apply_design(
    calculation: Calculation, user: User, study: Study, proposed: dict[str, Any]
) -> None:
    """Raises `StaleSave` if anything has been saved since the search was asked for."""
    try:
        design = validate(proposed)
        result = calculate(design)
    except Refused:
        raise NoLongerPasses from None
    if not result.passed:
        raise NoLongerPasses
    save_inputs(calculation, user, study.version, {}, design, result)


def _plot(study: Study, report: Callable[[float], None]) -> dict[str, Any]:
    asked, document = study.question, validate(study.inputs)
    points = sweep(
        document, asked["path"], asked["values"], keep_bars=asked["keep_bars"], report=report
    )
    return {"points": [_stored_point(point) for point in points]}


def _stored(text: Text | None) -> list[str] | None:
    return [text.to("en"), text.to("sv")] if text else None


def _stored_point(point: Point) -> list[Any]:
    """In lists, since PostgreSQL does not keep the order of keys."""
    uses = [
        [key, _stored(use.member), _stored(use.check), float(use.utilisation), bool(use.passed)]
        for key, use in point.uses.items()
    ]
    return [point.value, _stored(point.shown), uses, _stored(point.problem)]


def points_of(study: Study) -> list[Point]:
    return [
        Point(
            value,
            Text(*shown),
            {key: Use(Text(*member), Text(*check), *rest) for key, member, check, *rest in uses},
            Text(*problem) if problem else None,
        )
        for value, shown, uses, problem in study.answer["points"]
    ]
