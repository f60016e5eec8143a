"""The form of any kind of calculation, as a tree for the templates to walk."""

from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from itertools import permutations

from django.template import TemplateDoesNotExist
from django.template.loader import get_template, render_to_string
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from calculations.inputs.bar_sizes import sizes_sold
from calculations.inputs.fields import EXISTING, NOTES, Inputs, Spec, labels_along, specs
from calculations.sheet import Text
from calculations.sheet.numbers import Language
from projects.forms.conditions import WAY, applies, conditions_of, form_specs, option_text, written
from projects.forms.field_texts import (
    IS_EMPTY,
    Typed,
    choice_text,
    most_rows,
    number_text,
    rows_in,
    typed_from,
)

NEW_ROW = "#"  # stands for the index in the row that the page copies
OPEN_ROWS = 20  # of a list; the page adds the rest, folded, and builds each when it is wanted
_LONGEST_KEPT = 100  # characters in a field whose HTML is kept for the next page


@dataclass(slots=True)
class Fields:
    """The parts of a group or a row."""

    usual: list["Part"] = field(default_factory=list)
    advanced: list["Part"] = field(default_factory=list)
    nested: list["Part"] = field(default_factory=list)
    new_side: "Part | None" = None  # which the page copies for each side of an outline
    is_unfolded: bool = False  # something advanced has been given

    @property
    def headings(self) -> list["Part"]:
        """The groups and lists that always show."""
        return [part for part in self.nested if not part.when and not part.spec.ask.hidden]

    @property
    def has_advanced_that_applies(self) -> bool:
        return any(part.applies for part in self.advanced)


@dataclass(slots=True)
class Row:
    path: str
    number: int
    fields: Fields


@dataclass(slots=True)
class Part:
    """A field, a group or a list."""

    spec: Spec
    path: str
    label: str
    value: str
    applies: bool
    help: str
    when: str = ""  # its conditions, for the page
    twin: str = ""  # the path of the field that asks the same where this one does not apply
    placeholder: str = ""
    options: list[tuple[str, str]] = field(default_factory=list)
    suggested: list[str] = field(default_factory=list)
    fields: Fields | None = None
    item: str = ""
    rows: list[Row] = field(default_factory=list)
    new_row: Row | None = None
    row_count: int = 0
    most_rows: int = 0
    is_empty: bool = False  # a list is said to have no rows, or a layer no bars
    is_existing: bool = False

    @property
    def template(self) -> str:
        shape = self.spec.shape if self.spec.model else "field"
        return f"workbench/form/{shape}.html"

    @property
    def control(self) -> str:
        """A field with its label and help, as HTML."""
        render = _control if len(self.value) <= _LONGEST_KEPT else _control.__wrapped__
        return render(
            language=get_language(),
            path=self.path,
            shape=self.spec.shape,
            unit=self.spec.unit.shown,
            is_hidden=self.spec.ask.hidden,
            label=self.label,
            value=self.value,
            applies=self.applies,
            help=self.help,
            when=self.when,
            twin=self.twin,
            placeholder=self.placeholder,
            size=self.size,
            options=tuple(self.options),
            suggested=tuple(self.suggested),
            walls=self.walls,
            coordinates=self.coordinates,
        )

    @property
    def extras(self) -> str:
        """The template of what a field of this name adds to the form, if it has one."""
        return _extras(self.spec.name)

    @property
    def size(self) -> int:
        """In digits: room for a usual number, or for what an empty field means."""
        return max(len(self.placeholder) - 4, 2)

    @property
    def coordinates(self) -> tuple[tuple[str, str], ...]:
        """A point's x and y, each with its text."""
        x, _, y = self.value.partition(";")
        return (("x", x.strip()), ("y", y.strip())) if self.spec.shape == "point" else ()

    @property
    def walls(self) -> str:
        """Which walls it may name, if its choices are walls."""
        if not self.spec.ask.is_wall:
            return ""
        return "all" if any(str(it).startswith("inner") for it in self.spec.options) else "outer"

    @property
    def parent(self) -> str:
        return self.path.rpartition(".")[0]

    @property
    def empty_path(self) -> str:
        return self.path + IS_EMPTY

    @property
    def notation(self) -> str:
        """An example of how a drawing gives these bars."""
        return "φ12 c150" if self.spec.model and "spacing_mm" in specs(self.spec.model) else "4φ16"

    @property
    def is_full(self) -> bool:
        return self.row_count >= self.most_rows

    @property
    def open_rows(self) -> int:
        return OPEN_ROWS


def layout(model: type[Inputs], typed: Typed, language: Language, prefix: str = "") -> Fields:
    fields = Fields()
    if model.side_groups:
        side = specs(model)[model.side_groups[0]]
        starts = typed_from(side.model or model, None, language, f"{prefix}{side.name}.")
        fields.new_side = _part(model, side, starts, language, prefix)
    for spec in form_specs(model).values():
        if spec.ask.is_tick or spec.name in (NOTES, *model.side_groups):
            continue
        part = _part(model, spec, typed, language, prefix)
        if twin := _alternatives(model).get(spec.name):
            part.twin = prefix + twin
        if spec.ask.advanced:
            fields.advanced.append(part)
        else:
            (fields.nested if spec.model else fields.usual).append(part)
    fields.is_unfolded = any(map(_is_given, fields.advanced))
    return fields


def label_at(model: type[Inputs], path: str, language: Language) -> str:
    """Such as "Load case 2 › Characteristic load"."""
    path = path.removesuffix(IS_EMPTY)
    labels = labels_along(model, path)
    if path.endswith(f".{WAY}") and (way := spec_at(model, path)):
        labels.append(way.ask.label)
    return Text.joined(labels, " › ").to(language) or _("Inputs")


@cache
def wall_labels(model: type[Inputs], language: Language) -> dict[str, str]:
    """Of every wall that a field of the form may name."""
    labels: dict[str, str] = {}
    for spec in specs(model).values():
        if spec.model or spec.ask.is_wall:
            own = wall_labels(spec.model, language) if spec.model else option_labels(spec, language)
            labels |= own
    return labels


def spec_at(model: type[Inputs], path: str) -> Spec | None:
    if path.endswith(IS_EMPTY) and (rows := spec_at(model, path.removesuffix(IS_EMPTY))):
        return replace(rows, shape="flag", model=None)
    spec = None
    for key in path.split("."):
        if not key.isdecimal():
            spec = form_specs(spec.model if spec and spec.model else model).get(key)
    return spec


def option_labels(spec: Spec, language: Language) -> dict[str, str]:
    return {
        choice_text(option): _translated(spec.ask.choices.get(option), language) or str(option)
        for option in spec.options
    }


def _part(model: type[Inputs], spec: Spec, typed: Typed, language: Language, prefix: str) -> Part:
    ask, path = spec.ask, prefix + spec.name
    label, value = ask.label.to(language), typed.get(path, "")
    part = Part(
        spec, path, label, value, applies(model, spec, typed, prefix), _help(spec, language)
    )
    part.when = written(conditions_of(model, spec), prefix)
    if spec.model is None:
        part.placeholder = _placeholder(spec, language)
        part.suggested = [number_text(n, spec.unit, language) for n in ask.suggested]
        if ask.is_wall:  # the page offers the others that the plan has
            part.options = (
                [(value, ask.choices[value].to(language))] if value in ask.choices else []
            )
        else:
            part.options = list(option_labels(spec, language).items())
        if spec.options and (spec.nullable or value not in dict(part.options)):
            part.options.insert(0, ("", part.placeholder or "–"))
    elif spec.shape == "group":
        part.fields = layout(spec.model, typed, language, f"{path}.")
        part.is_empty, part.is_existing = (
            bool(typed.get(part.empty_path)),
            bool(typed.get(EXISTING)),
        )
    else:
        part.item, part.most_rows = (ask.item or ask.label).to(language), most_rows(spec)
        part.row_count = rows_in(spec, typed, path)
        part.is_empty = bool(typed.get(part.empty_path))
        for index in range(min(part.row_count, OPEN_ROWS)):
            row = f"{path}.{index}"
            part.rows.append(Row(row, index + 1, layout(spec.model, typed, language, f"{row}.")))
        row = f"{path}.{NEW_ROW}"
        starts = typed_from(spec.model, None, language, f"{row}.")
        part.new_row = Row(row, 0, layout(spec.model, starts, language, f"{row}."))
    return part


@lru_cache(maxsize=4000)
def _control(**shown: object) -> str:
    """A form has hundreds of fields, and most look the same in every calculation."""
    return render_to_string("workbench/form/control.html", shown)


@cache
def _alternatives(model: type[Inputs]) -> dict[str, str]:
    """Fields of one label that a choice switches between, such as a load by area or by length."""
    asks = {
        name: (spec.ask.when[0], spec.ask.label.to("en"))
        for name, spec in specs(model).items()
        if spec.ask.when
    }
    return {name: other for name, other in permutations(asks, 2) if asks[name] == asks[other]}


@cache
def _extras(name: str) -> str:
    template = f"workbench/fields/{name}.html"
    try:
        get_template(template)
    except TemplateDoesNotExist:
        return ""
    return template


def _is_given(part: Part) -> bool:
    if not part.applies:
        return False
    if part.spec.model is None:
        return part.value not in ("", part.placeholder, option_text(part.spec.default))
    if part.spec.may_be_absent and part.is_empty:
        return True
    inner = part.fields
    if inner is None or part.spec.nullable:
        return bool(part.rows) or part.value not in ("", "0")
    return inner.is_unfolded or any(map(_is_given, inner.usual + inner.nested))


def _placeholder(spec: Spec, language: Language) -> str:
    """What an empty field means."""
    if spec.shape in ("number", "integer") and spec.default is not None:
        return number_text(spec.default, spec.unit, language)
    return _translated(spec.ask.empty, language)


def _help(spec: Spec, language: Language) -> str:
    ask = spec.ask
    sentences = [_translated(ask.help, language)]
    if spec.shape == "points":
        sentences.append(_("One point on each line, as x; y."))
    if ask.sold:
        sentences.append(sizes_sold(spec).to(language))
    elif ask.least is not None and ask.most is not None:
        least, most = (number_text(n, spec.unit, language) for n in (ask.least, ask.most))
        most = f"{most} {spec.unit.shown}".strip()
        sentences.append(_("From %(least)s to %(most)s.") % {"least": least, "most": most})
    if ask.empty:
        sentences.append(_("If empty: %(meaning)s.") % {"meaning": ask.empty.to(language)})
    return " ".join(filter(None, sentences))


def _translated(text: Text | None, language: Language) -> str:
    return text.to(language) if text else ""
