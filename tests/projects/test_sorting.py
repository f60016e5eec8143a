import unicodedata

from projects.services import issuing
from projects.services.projects import create_project
from projects.sorting import alphabetical

NAMES = [f"{name} Ek" for name in "anna Bo Émile Eva Zorn åke Åsa Ängla örjan Östen".split()]  # noqa: SIM905


def test_the_swedish_order():
    ordered = [
        *("~", "2 hus", "af Ek", "Afzelius", "Hus 2", "hus 10", "Hus A", "Łukasz", "Lund"),
        *("Myhre", "Müller", "Mz", "Måne", "Mäster", "Mörk", "Vik", "Wall", "Zäta"),
        *(unicodedata.normalize("NFD", "Ås"), "Ærø", "Äst", "Øberg", "Öst"),
    ]
    assert alphabetical(sorted(ordered)) == alphabetical(ordered[::-1]) == ordered


def test_every_list_of_names_has_it(calculation, project, user, make_user, signed_in, restrict):
    people = [
        make_user(f"p{place}", full_name=name, is_reviewer=True)
        for place, name in enumerate(NAMES[::-1])
    ]
    for name in NAMES[::-1]:
        create_project(user, {"name": name})
    restrict(project, user, *people)
    revision = issuing.issue(calculation, user, version=1, language="sv")
    for path in (
        "/people/",
        project.get_absolute_url(),
        f"/projects/{project.pk}/access/",
        f"/calculations/{calculation.pk}/copy/",
        f"/revisions/{revision.pk}/submit/",
    ):
        page = signed_in.get(path).text.partition("<main")[2]
        assert sorted(NAMES, key=page.index) == NAMES, path
