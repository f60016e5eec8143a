"""What a document has taken from other calculations, and whether that was out of date.

A working copy only names its origins. A document that leaves it, as a file, a report or a revision,
has those that are out of date marked, so that all that is made from it says so.
"""

from collections.abc import Callable, Collection, Mapping
from typing import Any

from calculations.inputs.fields import Document
from calculations.sheet import Text

Data = Mapping[str, Any]

OUT_OF_DATE = Text("LOADS OUT OF DATE", "INAKTUELLA LASTER")
_MARK = " (out of date)"
ORIGIN_FIELDS = ("load_origin", "capacity_origin")  # of numbers that stand in the document itself


def origins_in(data: Data) -> list[str]:
    parts = [*data.get("load_cases", ()), data.get("site_plan") or {}]
    origins = [*(part.get("origin") for part in parts), *map(data.get, ORIGIN_FIELDS)]
    return list(dict.fromkeys(filter(None, origins)))


def marked(data: Data, out_of_date: Collection[str]) -> dict[str, Any]:
    return _renamed(data, lambda origin: origin + _MARK if origin in out_of_date else origin)


def unmarked(data: Data) -> dict[str, Any]:
    return _renamed(data, lambda origin: origin.removesuffix(_MARK))


def as_received(data: Data, linked: Collection[str] = ()) -> dict[str, Any]:
    """Of a copy, a file or a program's document, for a calculation that follows `linked`.

    The report says where the numbers of `ORIGIN_FIELDS` come from, and only a link keeps that true.
    """
    plain = unmarked(data)
    return {name: it for name, it in plain.items() if name not in ORIGIN_FIELDS or it in linked}


def _renamed(data: Data, rename: Callable[[str], str]) -> dict[str, Any]:
    def renamed(part: Data) -> Data:
        return {**part, "origin": rename(part["origin"])} if part.get("origin") else part

    changed = dict(data)
    if data.get("load_cases"):
        changed["load_cases"] = [renamed(case) for case in data["load_cases"]]
    if data.get("site_plan"):
        changed["site_plan"] = renamed(data["site_plan"])
    return changed | {it: rename(data[it]) for it in ORIGIN_FIELDS if data.get(it)}


def out_of_date_warning(document: Document) -> Text | None:
    parts = [*getattr(document, "load_cases", ()), getattr(document, "site_plan", None)]
    named = [getattr(part, "origin", None) for part in parts]
    named += [getattr(document, it, None) for it in ORIGIN_FIELDS]
    origins = dict.fromkeys(filter(None, named))
    names = [origin.removesuffix(_MARK) for origin in origins if origin.endswith(_MARK)]
    if not names:
        return None
    return Text(
        "The loads taken from {names} are out of date. The results use the old numbers.",
        "Lasterna som är hämtade från {names} är inaktuella. Resultaten bygger på de gamla talen.",
        names=", ".join(names),
    )
