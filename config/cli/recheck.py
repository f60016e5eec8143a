"""skyddsrum recheck [--json]"""

from __future__ import annotations

import json
from argparse import ArgumentParser, Namespace
from itertools import chain
from typing import TYPE_CHECKING, Any

from calculations.sheet import Language, Text
from calculations.sheet.numbers import LANGUAGES
from calculations.sheet.submission import INCOMPLETE
from config.cli.database import open_database
from config.cli.status import Status

if TYPE_CHECKING:
    from projects.services.recheck import Recheck

_MOST_SHOWN = 10


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--json", action="store_true", help="print a line of JSON for each that differs"
    )
    parser.add_argument("--language", choices=LANGUAGES, default="en", help="default: en")


def run(options: Namespace) -> Status:
    open_database()

    from projects.models import Revision
    from projects.services.recheck import Outcome, ever_approved, recheck_each

    checked = differing = 0
    told: dict[Outcome, list[str]] = {outcome: [] for outcome in Outcome}
    for found in recheck_each(ever_approved(Revision.objects.all())):
        checked += 1
        if found.outcome == Outcome.SAME:
            continue
        differing += 1
        if options.json:
            print(json.dumps(_data(found, options.language)), flush=True)
        else:
            told[found.outcome].append(_as_text(found, options.language))
    if not options.json:
        for paragraph in chain.from_iterable(told.values()):  # the gravest first
            print(paragraph)
        total = Text(
            "Approved revisions rechecked: {checked}. With other results today: {differing}.",
            "Omräknade godkända revisioner: {checked}. Med andra resultat i dag: {differing}.",
            checked=checked,
            differing=differing,
        )
        print(total.to(options.language))
    return Status.FAIL if differing else Status.PASS


def _data(found: Recheck, language: Language) -> dict[str, Any]:
    revision = found.revision
    return {
        "document_number": revision.cover["document_number"],
        "revision": revision.letter,
        "project": revision.calculation.project.name,
        "status": revision.status.value,
        "engine_version": revision.engine_version,
        "outcome": found.outcome.value,
        "causes": [cause.to(language) for cause in found.causes],
        "open_items": [item.key for item in found.open_items],
        "differences": [
            {
                "part": each.part,
                "key": each.key,
                "label": each.label.to(language),
                "approved": each.approved.to(language),
                "today": each.today.to(language),
            }
            for each in found.differences
        ],
    }


def _as_text(found: Recheck, language: Language) -> str:
    revision = found.revision
    lines = [f"{revision}, {revision.calculation.project}: {found.outcome.label.to(language)}"]
    lines += [INCOMPLETE.to(language)] if found.open_items else []
    lines += [cause.to(language) for cause in found.causes]
    lines += [
        f"{each.key}: {each.approved.to(language)} → {each.today.to(language)}"
        if each.key
        else f"{each.label.to(language)}: {each.today.to(language)}"
        for each in found.differences[:_MOST_SHOWN]
    ]
    if (rest := len(found.differences) - _MOST_SHOWN) > 0:
        more = Text("and {n} more; --json gives all", "och {n} till; --json ger alla", n=rest)
        lines.append(more.to(language))
    return "\n  ".join(lines) + "\n"
