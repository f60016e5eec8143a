"""The archive at 100,000 calculations against itself at 10,000, on PostgreSQL.

Run as `python -m benchmarks.archive`. It starts its own server, with default memory settings, and
makes up both archives. Requests go through Django's whole stack, without a socket. They are timed
in turns by the wall clock, since the database is another process, and the least times compared.
The number of hits, which the browser fetches afterwards, is timed apart and has no target.
"""

import os
import random
import sys
import tempfile
import time
from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from typing import Any
from unittest.mock import patch

import django
from django.core.management import call_command
from django.db import connection, connections
from django.test import Client
from django.test.utils import CaptureQueriesContext

from benchmarks.live_edit import signed_in, visiting
from benchmarks.timing import fastest, verdict
from calculations.documents import examples, to_data
from scripts.postgres import temporary_postgres

SIZES = (10_000, 100_000)
MOST_RATIO = 2
A_PROJECT = 8  # calculations
MUNICIPALITIES = 290
QUERIES = {
    "First page": "",
    "A document number": "q=-004711",
    "A number and revision": "q=K-004712+A",
    "A municipality, 1 in 290": "q=ÅSBYHOLM",
    "A client, 1 in 40": "q=Beställare+Önnesjö",
    "A word in every calculation": "q=kvarteret",
    "A word in none": "q=järnväg",
    "A 6 m roof above 100 kN/m²": "span_from=5,8&span_to=6,2&load_from=100",
    "Words and filters": "q=önnesjö&status=approved&kind=shelter&load_from=60",
    "Words and filters that few meet": "q=önnesjö&status=approved&load_from=150",
    "The oldest year": "year=2001",
    "60 to 70 places on clay": "places_from=60&places_to=70&ground=3",
    "Places, span and ground": "places_from=60&places_to=70&span_from=5&span_to=6&ground=2",
    "A weapon load above 65 kN/m²": "weapon_from=65",
    "A roof load of 15 to 20 kN/m²": "case_on=roof&case_from=15&case_to=20",
    "Any area load above 40 kN/m²": "case_from=40",
    "A roof load that few have": "case_on=roof&case_from=40",
    "A wall load that none has": "case_on=wall_top&case_from=9000",
    "A ground type that none has": "ground=1",
    "A client and a roof load that few have": "q=önnesjö&case_on=roof&case_from=20",
    "Words, places and a load": "q=kvarteret&places_from=90&case_on=wall_face&case_from=20",
}
_FOUNDED = datetime(2001, 1, 1, tzinfo=UTC)
_SYLLABLES = ("ek", "björk", "sten", "lund", "vik", "näs", "torp", "berg", "dal", "ström", "hög")
# In SQL, since Python would take minutes over 600,000 load cases.
_SHELTERS = (
    """INSERT INTO projects_shelter (calculation_id, code, inner_width_mm, inner_length_mm,
        inner_height_mm, roof_thickness_mm, wall_thickness_mm, floor_thickness_mm, concrete,
        ground_type, places, weapon_load_kpa)
    SELECT id, 'EKS', 1000 * span_m - 350, 12000, 2500, 350, 350, 200, 'C25/30',
        2 + round(random() * 0.7), 30 + 90 * random(), greatest(50, 200 * random() - 130)
    FROM projects_calculation WHERE id > %s ORDER BY id""",
    """INSERT INTO projects_loadcase
        (shelter_id, position, name, "on", action, category, load_kpa, load_kn_m)
    SELECT calculation_id, position, 'Last', place, 'permanent', '',
        round(-kpa * ln(1 - random())), round(-kn_m * ln(1 - random()))
    FROM projects_shelter, (VALUES (0, 'roof', 5, NULL), (1, 'roof', 3, NULL), (2, 'floor', 3, NULL),
        (3, 'wall_face', 15, NULL), (4, 'wall_top', NULL, 100), (5, 'wall_top', NULL, 30)
    ) AS means (position, place, kpa, kn_m)
    WHERE calculation_id > %s ORDER BY calculation_id, position""",
)


def names(count: int, first: str) -> list[str]:
    chance = random.Random(first)
    return [first, *("".join(chance.sample(_SYLLABLES, 3)).title() for _ in range(count - 1))]


def grow_to(size: int) -> None:
    """One project in twenty is restricted, and every other calculation has a revision."""
    from projects.models import Calculation, Project, User
    from projects.services.search import index_calculations

    chance, start = random.Random(size), Calculation.objects.count()
    pace = timedelta(days=25 * 365) / size
    towns, clients = names(MUNICIPALITIES, "Åsbyholm"), names(40, "Önnesjö")
    people = User.objects.bulk_create(
        User(email=f"{size}.{place}@example.com", full_name=f"Konstruktör {size + place}")
        for place in range(20)
    )
    for first in range(start, size, 2000):
        projects = Project.objects.bulk_create(
            Project(
                name=f"Kvarteret {chance.choice(_SYLLABLES).title()} {number}",
                number=f"P{number}",
                client=f"Beställare {chance.choice(clients)} AB",
                property_designation=f"{chance.choice(towns[1:])} {chance.randint(1, 99)}:{number}",
                municipality=chance.choice(towns),
                notes=" ".join(chance.choices(towns[1:], k=12)),
                is_restricted=number % 20 == 0,
                created_by=chance.choice(people),
            )
            for number in range(first // A_PROJECT, (first + 2000) // A_PROJECT)
        )
        with patch.object(Calculation._meta.get_field("created_at"), "auto_now_add", False):
            add_calculations(projects, first, pace, chance)
    with connection.cursor() as cursor:
        cursor.execute(
            "UPDATE projects_calculation SET created_at = %s::timestamptz + id * %s::interval "
            "WHERE id <= %s",
            [_FOUNDED, pace, start],
        )
        cursor.execute("SELECT setseed(0)")
        for statement in _SHELTERS:
            cursor.execute(statement, [start])
        cursor.execute("ANALYZE")  # or the indexing reads whole tables for each batch
        index_calculations(Calculation.objects.filter(search=None))
        cursor.execute("VACUUM ANALYZE")  # as autovacuum would have by then


def add_calculations(
    projects: list[Any], first: int, pace: timedelta, chance: random.Random
) -> None:
    from projects.models import Calculation, Review, Revision

    inputs = to_data(examples()["d03-101"].document)
    calculations = Calculation.objects.bulk_create(
        Calculation(
            project=project,
            kind="shelter",
            name=f"Skyddsrum {chance.choice(_SYLLABLES)}",
            document_number=f"K-{first + place:06}",
            inputs=inputs,
            edition="SR15-2025",
            verdict="pass",
            status="draft" if place % 2 else "approved",
            utilisation=chance.uniform(0.6, 1),
            span_m=chance.uniform(3, 8),
            collapse_load_kpa=50 + chance.expovariate(1 / 30),
            created_at=_FOUNDED + (first + place) * pace,
            created_by=project.created_by,
            updated_by=project.created_by,
        )
        for place, project in enumerate(each for each in projects for _ in range(A_PROJECT))
    )
    revisions = Revision.objects.bulk_create(
        Revision(
            calculation=each,
            number=1,
            calculation_version=1,
            passed=True,
            utilisation=each.utilisation,
            issued_by=each.created_by,
            cover={"note": "Bygghandling"},
        )
        for each in calculations[::2]
    )
    Review.objects.bulk_create(Review(revision=each, status="approved") for each in revisions)


def two_archives() -> tuple[Client, list[Any]]:
    """A signed-in client, and a connection to each archive."""
    call_command("migrate", verbosity=0)
    client, small = signed_in(), connections["default"]
    grow_to(SIZES[0])
    with small.cursor() as cursor:
        cursor.execute(f"CREATE DATABASE large TEMPLATE {small.settings_dict['NAME']}")
    large = connections["default"] = small.copy()
    large.settings_dict["NAME"] = "large"
    grow_to(SIZES[1])
    return client, [small, large]


def asking(
    client: Client, database: Any, query: str, path: str = "/archive/"
) -> Callable[[], None]:
    def ask() -> None:
        connections["default"] = database
        visiting(client, f"{path}?{query}")()

    return ask


def compare(name: str, client: Client, databases: list[Any]) -> bool:
    asks = [asking(client, database, QUERIES[name]) for database in databases]
    counts = []
    for ask, database in zip(asks, databases, strict=True):
        with CaptureQueriesContext(database) as queries:
            ask()
        counts.append(len(queries))
    small, large = fastest(*asks, rounds=30, clock=time.perf_counter)
    facts = f"{1000 * small:.0f} and {1000 * large:.0f} ms, {counts[0]} and {counts[1]} queries"
    return verdict(f"{name} ({facts})", large / small, most=MOST_RATIO) and counts[0] == counts[1]


def main() -> int:
    with temporary_postgres() as url, tempfile.TemporaryDirectory() as folder:
        os.environ.update(
            DJANGO_SETTINGS_MODULE="config.settings", DATABASE_URL=url, SKYDDSRUM_DATA=folder
        )
        django.setup()
        client, databases = two_archives()
        held = [compare(name, client, databases) for name in QUERIES]
        counting = (asking(client, each, "q=kvarteret", "/archive/count/") for each in databases)
        small, large = fastest(*counting, rounds=10, clock=time.perf_counter)
        print(f"Counting every calculation: {1000 * small:.0f} and {1000 * large:.0f} ms")
    return 0 if all(held) else 1


if __name__ == "__main__":
    sys.exit(main())
