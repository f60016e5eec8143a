"""Taking a calculation through its review."""

import pytest

from projects import reports
from projects.models import Calculation, Revision
from projects.services import issuing, reviews, worker
from tests.projects.signing import samples


@pytest.fixture
def one_page_report(monkeypatch):
    """Stands in for the real report, which is slow to render. The signatures are real."""
    rendered = reports.Rendered(samples.rendered(), samples.BOXES, 1)
    monkeypatch.setattr(reports, "render_report", lambda *_: rendered)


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
