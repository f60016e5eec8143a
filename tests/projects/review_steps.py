"""Taking a calculation through its review."""

from datetime import timedelta

import pytest
from django.db.models.functions import Now

from calculations.documents import validate
from calculations.kinds import calculate
from projects import reports
from projects.models import Calculation, Job, Revision
from projects.services import issuing, reviews, worker
from projects.services.calculations import save_inputs
from tests.projects.signing import samples

WEAK_ROOF = {"bottom_main": {"diameter_mm": 10, "spacing_mm": 200}}


@pytest.fixture
def one_page_report(monkeypatch, request):
    """The signatures are real. The pages and the stamps' lettering, which are slow, are not."""
    if "lettered_stamps" not in request.fixturenames:
        monkeypatch.setattr("projects.signing.stamp._Stamp._render_inner_content", lambda _: [])
    rendered = reports.Rendered(samples.rendered(), samples.BOXES, 1)
    monkeypatch.setattr(reports, "render_report", lambda *_: rendered)


@pytest.fixture
def lettered_stamps():
    """Ask for it beside `one_page_report`, to read the stamps."""


def edit(calculation, user, **groups):
    """Changes some fields of each group, as a save from the workbench does."""
    calculation = Calculation.objects.get(pk=calculation.pk)
    inputs = calculation.inputs
    document = validate(inputs | {name: inputs[name] | groups[name] for name in groups})
    save_inputs(calculation, user, calculation.version, {}, document, calculate(document))


def let_time_pass():
    """Until every lease and every wait has ended."""
    Job.objects.update(due_at=Now() - timedelta(seconds=1))


def anew(revision):
    return Revision.objects.get(pk=revision.pk)


def issued(calculation, designer, note=""):
    version = Calculation.objects.get(pk=calculation.pk).version
    revision = issuing.issue(calculation, designer, version=version, language="en", note=note)
    worker.run_pending()
    return anew(revision)


def submitted(calculation, designer, note=""):
    revision = issued(calculation, designer, note)
    reviews.submit(revision, designer)
    return anew(revision)


def approved(calculation, designer, reviewer, note=""):
    revision = submitted(calculation, designer, note)
    reviews.approve(revision, reviewer, as_finding=not revision.passed)
    worker.run_pending()
    return anew(revision)
