import pytest


@pytest.fixture
def found(signed_in):
    """The calculations that a search of the archive lists."""
    return lambda q="", **filters: (
        signed_in.get("/archive/", {"q": q, **filters}).context["page"].rows
    )
