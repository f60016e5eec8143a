"""A blast calculation is reported, reviewed and archived like any other."""

import pytest

from calculations.documents import examples
from calculations.kinds import calculate
from projects.services.calculations import create_calculation
from tests.projects.review_steps import approved, one_page_report  # noqa: F401


@pytest.mark.usefixtures("one_page_report")
@pytest.mark.parametrize("key", ["blast-wall-distances", "overturning-1-storey"])
def test_an_approved_revision_keeps_its_conclusion_and_figures(
    key, project, user, reviewer, signed_in
):
    document = examples()[key].document
    calculation = create_calculation(project, user, document)
    revision, result = approved(calculation, user, reviewer), calculate(document)
    assert revision.status == "approved"
    page = signed_in.get(revision.get_absolute_url()).text
    assert str(result.conclusion) in page
    for figure in result.figures.values():
        assert figure.draw().svg("en") in page
    found = signed_in.get("/archive/", {"kind": document.kind, "status": "approved"})
    assert len(found.context["page"].rows) == 1
