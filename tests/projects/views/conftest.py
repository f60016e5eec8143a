import pytest

from projects.views import drawings


@pytest.fixture
def found(signed_in):
    """The calculations that a search of the archive lists."""
    return lambda q="", **filters: (
        signed_in.get("/archive/", {"q": q, **filters}).context["page"].rows
    )


@pytest.fixture
def drawn_once(monkeypatch):
    """For tests that ask for the same drawings again and again, and do not read them."""
    files, pages = {}, []
    file_of, pages_of = drawings.file_of, drawings.pages_of

    def first_file(extension, *arguments):
        if extension not in files:
            files[extension] = file_of(extension, *arguments)
        return files[extension]

    def first_pages(*arguments):
        pages[:] = pages or pages_of(*arguments)
        return pages

    monkeypatch.setattr(drawings, "file_of", first_file)
    monkeypatch.setattr(drawings, "pages_of", first_pages)
