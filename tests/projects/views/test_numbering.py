import re

import pytest
from django.utils import timezone

from projects.models import Firm
from projects.services.calculations import create_calculation, delete_calculation
from projects.services.projects import create_project


@pytest.fixture
def numbered(project, user, document):
    return lambda within=project: create_calculation(within, user, document)


def renumber(client, pattern, digits=3, start=""):
    given = {"form": "numbering", "pattern": pattern, "digits": digits, "next_number": start}
    return client.post("/firm/", given, follow=True).text


def test_the_firm_chooses_its_pattern_and_where_to_go_on(signed_in, numbered):
    expected = f"SR/{timezone.localdate().year}.042"
    assert f"gets {expected}" in renumber(signed_in, "SR/{year}.{number}", start=42)
    assert numbered().document_number == expected


@pytest.mark.parametrize("pattern", ["K", "{number}{number}", "{number}-{month}", "<{number}>"])
def test_a_bad_pattern_is_refused(signed_in, pattern):
    assert "id_pattern_error" in renumber(signed_in, pattern)
    assert Firm.load().number_pattern == "K-{year}-{number}"


def test_no_number_comes_back(signed_in, numbered, user):
    renumber(signed_in, "{number}", start=2)
    _kept, deleted = numbered(), numbered()
    delete_calculation(deleted, user)
    assert "003 has been used" in renumber(signed_in, "{number}", start=3)
    renumber(signed_in, "{number}", start=1)
    assert [numbered().document_number for _ in range(2)] == ["001", "004"]


def test_a_restricted_project_leaves_no_gap_in_the_firms_numbers(numbered, user):
    secret = create_project(user, {"name": "Secret"}, is_restricted=True)
    first, hidden, more, second = numbered(), numbered(secret), numbered(secret), numbered()
    assert (first.document_number[-5:], second.document_number[-5:]) == ("-0001", "-0002")
    assert re.fullmatch(r"K-\d{4}-[A-Z]{5}-0001", hidden.document_number)
    assert more.document_number == hidden.document_number[:-1] + "2"
