"""Whether a result is a complete submission, which is another question than whether it passes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from calculations.sheet.text import Text

COMPLETE = Text("The submission is complete.", "Handlingarna är kompletta.")
INCOMPLETE = Text("The submission is incomplete.", "Handlingarna är ofullständiga.")

State = Literal["met", "failed", "open", "not_applicable", "to_confirm", "confirmed"]
STATES: dict[State, Text] = {
    "failed": Text("Failed", "Ej uppfyllt"),
    "open": Text("Open", "Saknas"),
    "to_confirm": Text("To confirm", "Att bekräfta"),
    "confirmed": Text("Confirmed", "Bekräftat"),
    "met": Text("Met", "Uppfyllt"),
    "not_applicable": Text("Not applicable", "Ej aktuellt"),
}


@dataclass(frozen=True, slots=True)
class OpenItem:
    """Something that a submission needs, and that the document has not given."""

    key: str
    label: Text  # a word or two, as it reads inside a sentence
    message: Text
    field: str = ""  # the path of the field or group that closes it


@dataclass(frozen=True, slots=True)
class ChecklistRow:
    key: str
    part: Text  # the heading that it stands under
    number: str  # in the list that it comes from
    label: Text
    state: State
    reason: Text | None = None  # why it has that state, or what is left to the engineer
    sections: tuple[str, ...] = ()  # the numbers of those that show it
    field: str = ""  # the path of what closes an open row, or else of its confirmation
    note: str = ""  # the engineer's


@dataclass
class Submission:
    open_items: Sequence[OpenItem]
    make_checklist: Callable[[], Sequence[ChecklistRow]] = tuple  # called only for those who ask
    instead: Text | None = None  # what it is, where it is no submission though its kind may be

    @cached_property
    def checklist(self) -> Sequence[ChecklistRow]:
        return self.make_checklist()

    @property
    def is_complete(self) -> bool:
        return not self.open_items

    @property
    def to_confirm(self) -> int:
        return sum(row.state == "to_confirm" for row in self.checklist)

    @property
    def missing(self) -> Text:
        return Text.joined([item.label for item in self.open_items])

    @property
    def sentence(self) -> Text:
        """What stands beside a verdict."""
        if self.instead:
            return self.instead
        if self.is_complete:
            said = COMPLETE
        else:
            said = Text("{a} Open: {b}.", "{a} Saknas: {b}.", a=INCOMPLETE, b=self.missing)
        if not (count := self.to_confirm):
            return said
        return Text(
            "{said} Left for the engineer to confirm: {n}.",
            "{said} Kvar för konstruktören att bekräfta: {n}.",
            said=said,
            n=str(count),
        )


NOT_ASSESSED = OpenItem(
    "not_assessed",
    Text("all but the concrete structure", "allt utom betongstommen"),
    Text(
        "The program that made this result checked only the concrete structure: not closures, "
        "escape, access, radiation or fixings.",
        "Programmet som gav resultatet kontrollerade bara betongstommen: inte igensättningar, "
        "utrymning, inrymning, strålning eller infästningar.",
    ),
)
