"""What the form of a stored calculation holds.

A draft has what is `typed`, its rows' `keys`, the `editor` and `sequence` of the request that
saved it, the last sequence `heard` from each recent editor, and the latest `steps`: edits made from
other pages, for their author's page to undo.
"""

from datetime import timedelta
from functools import cache
from typing import Any

from django.utils import timezone

from calculations.documents import as_stored
from calculations.inputs.fields import Document, Inputs
from calculations.kinds import KINDS
from calculations.sheet.numbers import Language
from projects.forms.edit import Edit
from projects.forms.field_texts import Typed, means_the_same, typed_from
from projects.forms.layout import spec_at
from projects.forms.row_keys import Form, Keys, first_keys, indexed, inherited_keys, keyed
from projects.models import Calculation, User

_MOST_CARRIED = 10
_STEPS_LAST = timedelta(hours=8)


def typed_in(calculation: Calculation, language: Language) -> Typed:
    model = KINDS[calculation.kind].inputs
    if "typed" not in calculation.draft:
        return typed_from(model, as_stored(calculation.inputs), language)
    # A field that is newer than the draft gets its default.
    typed = {**_new_form(model, language), **calculation.draft["typed"]}
    if (written_in := calculation.draft.get("language", language)) != language:
        # What the program wrote, and nobody typed, takes the reader's decimal sign.
        document = as_stored(calculation.inputs)
        written, wanted = (typed_from(model, document, it) for it in (written_in, language))
        typed |= {path: wanted[path] for path, text in written.items() if typed.get(path) == text}
    return typed


@cache
def _new_form(model: type[Inputs], language: Language) -> Typed:
    return typed_from(model, None, language)


def form_in(calculation: Calculation, language: Language) -> Form:
    typed = typed_in(calculation, language)
    return keyed(typed, _keys_in(calculation, typed))


def _keys_in(calculation: Calculation, typed: Typed) -> Keys:
    return {
        **first_keys(KINDS[calculation.kind].inputs, typed),
        **calculation.draft.get("keys", {}),
    }


def keys_for(typed: Typed, calculation: Calculation, language: Language) -> Keys:
    old = typed_in(calculation, language)
    return inherited_keys(KINDS[calculation.kind].inputs, typed, old, _keys_in(calculation, old))


def is_up_to_date(edit: Edit, calculation: Calculation) -> bool:
    """Whether its page knew all that is saved. It did if the last save, unanswered, was its own."""
    draft = calculation.draft
    if draft.get("editor") == edit.editor:
        return bool(edit.sequence > draft["sequence"])
    return edit.version == calculation.version


def draft_of(edit: Edit, keys: Keys, calculation: Calculation) -> dict[str, Any]:
    request = {"editor": edit.editor, "sequence": edit.sequence}
    return {"typed": edit.typed, "keys": keys, **request, **_carried_over(calculation, edit.editor)}


def last_saved_sequence(editor: str, calculation: Calculation) -> int:
    """The page's last request that was saved. Its reply may have been lost."""
    return int(dict(_carried_over(calculation)["heard"]).get(editor, 0))


def draft_for_document(
    document: Document, calculation: Calculation, user: User, language: Language
) -> dict[str, Any]:
    """The form as if the user had typed only what it takes to make it this document."""
    model, before = type(document), form_in(calculation, language)
    whole = typed_from(model, document, language)
    keys = keys_for(whole, calculation, language)
    in_use = keyed(typed_from(model, document, language, only_in_use=True), keys)

    def stays(path: str, new: str | list[str]) -> bool:
        old = before.get(path)
        if not isinstance(old, str) or not isinstance(new, str):
            return False
        spec = spec_at(model, path)
        return path not in in_use or old == new or bool(spec and means_the_same(spec, old, new))

    after = {p: before[p] if stays(p, new) else new for p, new in keyed(whole, keys).items()}
    step = {
        "version": calculation.version + 1,
        "user": user.pk,
        "at": timezone.now().timestamp(),
        "before": {path: value for path, value in before.items() if after.get(path) != value},
        "after": {path: value for path, value in after.items() if before.get(path) != value},
    }
    carried = _carried_over(calculation)
    carried["steps"].append(step)
    return {"typed": indexed(after)[0], "keys": keys, "language": language, **carried}


def undo_steps_of(user: User, calculation: Calculation) -> list[dict[str, Any]]:
    return [step for step in _carried_over(calculation)["steps"] if step["user"] == user.pk]


def _carried_over(calculation: Calculation, editor: str = "") -> dict[str, Any]:
    """What passes from this draft to the next, which `editor` saves."""
    draft, oldest = calculation.draft, (timezone.now() - _STEPS_LAST).timestamp()
    last = [[draft["editor"], draft["sequence"]]] if "editor" in draft else []
    heard = [each for each in (*draft.get("heard", ()), *last) if each[0] != editor]
    steps = [step for step in draft.get("steps", ()) if step["at"] > oldest]
    return {"heard": heard[-_MOST_CARRIED:], "steps": steps[-_MOST_CARRIED:]}
