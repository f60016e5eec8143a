"""What the engineer confirms in the checklist: an optional group for each row that asks for it."""

from typing import TYPE_CHECKING, Annotated, Any

from pydantic import create_model

from calculations.inputs.fields import Ask, Inputs
from calculations.rules.checklist import ITEMS
from calculations.sheet import Text

LONGEST_NOTE = 300


class Confirmation(Inputs):
    note: Annotated[
        str,
        Ask(
            Text("Note", "Anteckning"),
            help=Text(
                "Such as the drawing that shows it.", "Till exempel ritningen som visar det."
            ),
            longest=LONGEST_NOTE,
        ),
    ] = ""


if TYPE_CHECKING:

    class Confirmations(Inputs): ...

else:
    # Not a list: two people who tick the same row must not make two entries.
    _FIELDS: dict[str, Any] = {
        item.key: (Annotated[Confirmation | None, Ask(item.label, is_tick=True)], None)
        for item in ITEMS
        if item.is_engineers
    }
    Confirmations = create_model("Confirmations", __base__=Inputs, __module__=__name__, **_FIELDS)

ASK_CONFIRMATIONS = Ask(
    Text("Confirmations", "Bekräftelser"),
    help=Text(
        "The rows of the checklist that the engineer has confirmed.",
        "De rader i checklistan som konstruktören har bekräftat.",
    ),
    hidden=True,
)
