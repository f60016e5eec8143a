import pytest

from tests.calculations.results import no_search_for_remedies


@pytest.fixture
def without_remedies():
    with no_search_for_remedies():
        yield
