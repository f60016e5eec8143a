"""Columns that are alike, and pads: they share their drawings and their marks in the schedule."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import groupby

from calculations.sheet import Text
from calculations.shelter.construction.built import Built
from calculations.shelter.construction.parts import Cap, Column
from calculations.shelter.construction.spans import size


def _grouped(columns: Iterable[Column], kind: Callable[[Column], Hashable]) -> list[list[Column]]:
    groups: dict[Hashable, list[Column]] = {}
    for column in columns:
        groups.setdefault(kind(column), []).append(column)
    return list(groups.values())


def alike_columns(built: Built) -> list[list[Column]]:
    return _grouped(
        (it for it in built.columns if not built.is_old(it.key)),
        lambda it: (it.sizes, it.height, it.bars, it.mountable, len(it.places)),
    )


def on_alike_pads(built: Built) -> list[list[Column]]:
    on_pads = (column for column in built.columns if column.pad and not built.is_old(column.key))
    return _grouped(on_pads, lambda it: it.pad and (it.pad.width, it.pad.thickness, it.pad.bars))


def alike_caps(built: Built) -> list[list[Cap]]:
    groups: dict[Hashable, list[Cap]] = {}
    for cap in built.caps:
        kind = *map(size, cap.rect), cap.footing.thickness, cap.footing.bars
        groups.setdefault(kind, []).append(cap)
    return list(groups.values())


def name_of(built: Built, columns: Sequence[Column]) -> Text:
    """Such as "Columns 1–3, 5"."""
    if len(columns) == 1:
        return built.members[columns[0].key]
    numbers = [built.columns.index(column) + 1 for column in columns]
    runs = (list(run) for _, run in groupby(numbers, lambda it: it - numbers.index(it)))
    listed = ", ".join(f"{run[0]}–{run[-1]}" if run[1:] else str(run[0]) for run in runs)
    return Text("Columns {n}", "Pelare {n}", n=listed)


def listed_together(built: Built) -> dict[str, tuple[str, Text]]:
    """By a member's key: the key that its bars are listed under, and the name of them all."""
    together: dict[str, tuple[str, Text]] = {}
    for columns in alike_columns(built):
        together |= dict.fromkeys(
            (it.key for it in columns), (columns[0].key, name_of(built, columns))
        )
    for columns in (each for each in on_alike_pads(built) if each[1:]):
        keys, names = [it.pad.key for it in columns if it.pad], name_of(built, columns).lowered()
        together |= dict.fromkeys(
            keys, (keys[0], Text("Pads under {it}", "Grundplattor under {it}", it=names))
        )
    for caps in (each for each in alike_caps(built) if each[1:]):
        columns = [built.columns[built.caps.index(cap)] for cap in caps]
        keys, names = [cap.footing.key for cap in caps], name_of(built, columns).lowered()
        together |= dict.fromkeys(
            keys, (keys[0], Text("Caps under {it}", "Pålfundament under {it}", it=names))
        )
    return together
