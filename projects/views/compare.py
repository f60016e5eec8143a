"""Two revisions of a calculation, side by side."""

from itertools import groupby
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from calculations.inputs.rows import is_of_note
from calculations.sheet import Check, Line, Result, Text
from calculations.sheet.comparison import Comparison, Pair, T, compare, formula_differs
from calculations.sheet.locations import CHECK, INPUT, input_value, locations_in
from calculations.sheet.numbers import localised
from projects import access, typeset
from projects.language import current_language
from projects.models import Revision
from projects.services import reviews
from projects.views.notes import pictures_url
from projects.views.review_panel import panel

Row = dict[str, Any]


@require_safe
def side_by_side(request: HttpRequest, pk: int) -> HttpResponse:
    """With the revision named in `with`, or else the last that a reviewer answered on."""
    revision = access.revision(request, pk)
    others = list(revision.calculation.revisions.exclude(pk=pk).select_related("review"))
    answered = reviews.answered_letters(revision)
    if letter := request.GET.get("with"):
        other = next((each for each in others if each.letter == letter), None)
        if other is None:
            raise Http404
    else:
        earlier = [each for each in others if each.number < revision.number]
        reviewed = [each for each in earlier if each.letter in answered]
        other = next(iter(reviewed or earlier or others[::-1]), None)
        if other is None:
            return redirect(revision)
    old, new = sorted((other, revision), key=lambda each: each.number)
    context = {
        **panel(request, revision),
        **_Tables(old, new).context(),
        "calculation": revision.calculation,
        "old": old,
        "new": new,
        "is_old_reviewed": old.letter in answered,
        "others": others,
    }
    return render(request, "review/compare.html", context)


class _Tables:
    def __init__(self, old: Revision, new: Revision) -> None:
        self._old, self._new = old, new
        self._before, self._after = old.thawed(), new.thawed()
        self._locations = locations_in(self._before) | locations_in(self._after)
        self._language = current_language()
        self._found: Comparison = compare(
            self._before, old.input_rows(), self._after, new.input_rows()
        )

    def context(self) -> dict[str, Any]:
        found = self._found
        results = [pair for pair in found.lines if _latest(pair).origin != "input"]
        return {
            "inputs": self._inputs(),
            "cover": self._cover(),
            "new_verdicts": [self._check(pair) for pair in found.new_verdicts],
            "checks": [self._check(pair) for pair in found.checks],
            "layers": self._layers(),
            "sections": self._by_section(results),
            "result_count": len(results),
            "unchanged_count": found.unchanged_lines,
            "remarks": [
                (self._translated(old), self._translated(new)) for old, new in found.remarks
            ],
            "figures": self._figures(),
        }

    def _inputs(self) -> list[Row]:
        return [
            {
                "place": self._translated(_latest(pair).group),
                "label": self._translated(_latest(pair).label),
                "both": [self._translated(input_value(row)) if row else "" for row in pair],
                "anchor": INPUT + pair[1].path if pair[1] else "",
                "is_note": is_of_note(_latest(pair)),
                "pictures": _latest(pair).path.endswith(".picture")
                and pictures_url(self._new.calculation),
            }
            for pair in self._found.inputs
        ]

    def _cover(self) -> list[Row]:
        labels = {
            "project_name": _("Project name"),
            "project_number": _("Project number"),
            "client": _("Client"),
            "property_designation": _("Property designation"),
            "municipality": _("Municipality"),
            "firm_name": _("Name of the firm"),
            "designer": _("Issued by"),
            "language": _("Language of the report"),
            "version": _("Program version"),
        }
        old, new = (
            each.cover | {"language": each.get_language_display(), "version": each.engine_version}
            for each in (self._old, self._new)
        )
        return [
            {"label": label, "both": (old[name], new[name])}
            for name, label in labels.items()
            if old[name] != new[name]
        ]

    def _check(self, pair: Pair[Check]) -> Row:
        check = _latest(pair)
        return {
            "place": self._location(CHECK + check.key, self._member(check.member)),
            "label": self._translated(check.label),
            "both": [each and typeset.verdict(each, self._language) for each in pair],
            "anchor": CHECK + check.key if pair[1] else "",
            "fails": bool(pair[1] and not pair[1].passed),
        }

    def _layers(self) -> list[Row]:
        return [
            {
                "place": self._member(_latest(pair).member),
                "label": self._translated(_latest(pair).label),
                "both": [layer and layer.notation for layer in pair],
            }
            for pair in self._found.layers
        ]

    def _by_section(self, results: list[Pair[Line]]) -> list[tuple[str, list[Row]]]:
        def title(pair: Pair[Line]) -> str:
            return self._translated(self._locations[_latest(pair).key].section) or _(
                "Other results"
            )

        def order(pair: Pair[Line]) -> tuple[list[float], str]:
            number = title(pair).partition(" ")[0].split(".")
            return [float(part) if part.isdigit() else float("inf") for part in number], title(pair)

        return [
            (name, [self._line(pair) for pair in pairs])
            for name, pairs in groupby(sorted(results, key=order), title)
        ]

    def _line(self, pair: Pair[Line]) -> Row:
        (old, new), language = pair, self._language
        causes = [] if new is None else self._found.causes(new)
        row: Row = {
            "place": self._location(_latest(pair).key),
            "label": self._translated(_latest(pair).label),
            "symbol": typeset.symbol(_latest(pair).symbol),
            "both": [None if each is None else typeset.quantity(each, language) for each in pair],
            "anchor": "" if new is None else new.key,
            "causes": list(dict.fromkeys(typeset.symbol(each.symbol) for each in causes)),
        }
        if old is not None and new is not None:
            if old.value and old.unit is new.unit:
                row["change"] = self._percent((new.value - old.value) / abs(old.value))
            if formula_differs(old, new):
                row["formulas"] = [
                    typeset.expression(each.formula, language) if each.formula else "–"
                    for each in (old, new)
                ]
        return row

    def _percent(self, share: float) -> str:
        if share == 0:
            return ""
        size = f"{100 * abs(share):.1f}"
        sign = "+" if share > 0 else "−"
        if float(size) == 0:
            sign, size = "< ", "0.1"
        return f"{sign}{localised(size, self._language)}\N{NO-BREAK SPACE}%"

    def _figures(self) -> list[tuple[str, list[SafeString]]]:
        def drawn(result: Result, key: str) -> SafeString:
            figure = result.figures.get(key)
            return SafeString(figure.draw().svg(self._language) if figure else "")

        figures = self._before.figures | self._after.figures
        pairs = (
            (self._translated(figure.caption), [drawn(self._before, key), drawn(self._after, key)])
            for key, figure in figures.items()
        )
        return [(caption, both) for caption, both in pairs if both[0] != both[1]]

    def _location(self, anchor: str, member: str = "") -> str:
        """A row that stands under its section's title needs no `member`."""
        names = [member, *map(self._translated, self._locations[anchor].parts)]
        return " › ".join(dict.fromkeys(filter(None, names)))

    def _member(self, key: str) -> str:
        member = (self._before.members | self._after.members).get(key)
        return self._translated(member.label) if member else ""

    def _translated(self, text: Text | None) -> str:
        return text.to(self._language) if text else ""


def _latest(pair: Pair[T]) -> T:
    found = pair[0] if pair[1] is None else pair[1]
    assert found is not None
    return found
