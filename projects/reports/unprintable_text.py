"""Warnings of what users have written that a report cannot print."""

from collections.abc import Iterable, Iterator

from calculations.documents import InputRow
from calculations.sheet import Text
from projects import fonts
from projects.reports.cover import LABELS, Cover

Written = Iterable[tuple[Text, str]]  # a field's label, and its text

_MOST_LETTERS = 8


def written_in(inputs: Iterable[InputRow], cover: Cover) -> Iterator[tuple[Text, str]]:
    """Every text of a report that a user gave. The cover's subject is the document's name."""
    for name, label in LABELS.items():
        yield label, getattr(cover, name)
    for row in inputs:
        yield Text("{a} › {b}", "{a} › {b}", a=row.group, b=row.label), str(row.value)


def borrowed_letters(written: Written) -> str:
    """Those that are printed in this machine's fonts."""
    letters = fonts.foreign_letters(" ".join(text for _, text in written))
    return "".join(filter(fonts.font_for, letters))


def unprintable_text(written: Written, borrowed: str | None = None) -> list[Text]:
    """By this machine's fonts, or by the letters that were `borrowed` when a report was made."""
    is_printed = fonts.font_for if borrowed is None else borrowed.count
    warnings = []
    for label, text in written:
        if lost := [letter for letter in fonts.foreign_letters(text) if not is_printed(letter)]:
            named = [
                f"{letter}\N{NO-BREAK SPACE}(U+{ord(letter):04X})"
                for letter in lost[:_MOST_LETTERS]
            ]
            warning = Text(
                "{field}: the report has no font for {letters}, and prints “?” instead.",
                "{field}: rapporten saknar typsnitt för {letters} och skriver ”?” i stället.",
                field=label,
                letters=", ".join(named + ["…"] * (len(lost) > _MOST_LETTERS)),
            )
            warnings.append(warning)
    return warnings
