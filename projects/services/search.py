"""Keeps the text that each calculation is searched by."""

import unicodedata
from collections import defaultdict
from collections.abc import Collection, Iterable

from django.db.models import Q, QuerySet

from projects.models import Calculation, Event, Project, Revision, SearchText, User
from projects.models.project import FACTS
from projects.sorting import alphabetical

_OWN = ("name", "document_number", "created_by__full_name", "updated_by__full_name")
# What an issued report says stays searchable when the project or a person is renamed.
_ON_COVER = (
    "project_name", "project_number", "client", "property_designation", "municipality",
    "subject", "designer", "note",
)  # fmt: skip
_BATCH = 500
_SAMPLE, _UNCOMMON = 300, 30  # of the newest calculations, fewer than so many
_SIGNS = str.maketrans(dict.fromkeys("\u2010\u2011\u2012\u2013\u2014\u2212", "-"))


def folded(text: str) -> str:
    """One spelling for Å, å and a with a loose ring. It stays another letter than a.

    Done here, since SQLite knows the case of ASCII letters only.
    """
    plain = unicodedata.normalize("NFKC", text).casefold().translate(_SIGNS)
    visible = (sign for sign in " ".join(plain.split()) if sign.isprintable())
    return "".join(visible)


def index_calculation(pk: int) -> None:
    _index([pk])


def index_calculations(calculations: QuerySet[Calculation]) -> None:
    keys = list(calculations.order_by("pk").values_list("pk", flat=True))
    for start in range(0, len(keys), _BATCH):
        _index(keys[start : start + _BATCH])


def index_work_of(user: User) -> None:
    touched = Event.objects.filter(user=user).values("calculation")
    index_calculations(Calculation.objects.filter(Q(pk__in=touched) | Q(updated_by=user)))


def empty_projects(projects: QuerySet[Project], terms: Iterable[str]) -> list[Project]:
    """Those that have the terms and no calculation to be found through. They are few."""
    empty = projects.filter(may_be_empty=True, calculations=None).select_related("created_by")

    def has_terms(project: Project) -> bool:
        text = _joined([*(getattr(project, fact) for fact in FACTS), project.created_by.full_name])
        return all(term in text for term in terms)

    return alphabetical(filter(has_terms, empty))


def are_uncommon(terms: Collection[str]) -> bool:
    """A guess, which decides only how fast a search is."""
    newest = SearchText.objects.order_by("-pk").values_list("text", flat=True)[:_SAMPLE]
    return sum(all(term in text for term in terms) for text in newest) < _UNCOMMON


def _index(keys: list[int]) -> None:
    parts: dict[int, list[str]] = defaultdict(list)
    own = Calculation.objects.filter(pk__in=keys)
    Project.objects.filter(pk__in=own.values("project"), may_be_empty=True).update(
        may_be_empty=False
    )
    for pk, *texts in own.values_list("pk", *_OWN, *(f"project__{fact}" for fact in FACTS)):
        parts[pk] += texts
    events = Event.objects.filter(calculation__in=keys).order_by()
    for pk, name in events.values_list("calculation", "user__full_name").distinct():
        parts[pk].append(name)
    revisions = Revision.objects.filter(calculation__in=keys)
    for pk, cover in revisions.values_list("calculation", "cover"):
        parts[pk] += (cover.get(fact, "") for fact in _ON_COVER)
    SearchText.objects.bulk_create(
        [SearchText(calculation_id=pk, text=_joined(texts)) for pk, texts in parts.items()],
        update_conflicts=True,
        update_fields=["text"],
        unique_fields=["calculation"],
    )


def _joined(texts: Iterable[str]) -> str:
    """A line each, so that a phrase is never found across two of them."""
    return "\n".join(folded(text) for text in dict.fromkeys(texts) if text)
