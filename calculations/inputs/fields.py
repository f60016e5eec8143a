"""An input's unit, range, default, label and help stand once, on its field.

Forms, the JSON Schema, error messages and the report's table of inputs all read them here.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from types import NoneType, UnionType
from typing import (
    Annotated,
    Any,
    ClassVar,
    Literal,
    NamedTuple,
    Self,
    TypeAlias,
    Union,
    cast,
    get_args,
    get_origin,
    get_type_hints,
)

from annotated_types import Ge, GroupedMetadata, Le, Len, MaxLen, MinLen
from pydantic import BaseModel, ConfigDict

from calculations.inputs.pictures import KEY, MOST_PICTURES, picture_in
from calculations.sheet import Problem, Refused, Sheet, Text, Value, units
from calculations.sheet.numbers import as_typed, localised
from calculations.sheet.units import Unit

EXISTING = "existing"  # the group of a document that describes what is already built
When: TypeAlias = tuple[str, tuple[Any, ...]]  # a sibling, and the values that it may have


@dataclass(frozen=True, eq=False)
class Ask(GroupedMetadata):
    """How a field is asked for. Its unit is the end of its name."""

    label: Text
    least: float | None = None
    most: float | None = None
    help: Text | None = None
    symbol: str = ""
    start: Any = None  # what a new form holds, where the document has no default
    empty: Text | None = None  # what leaving it empty means
    choices: Mapping[Any, Text] = field(default_factory=dict)  # labels of a Literal's values
    suggested: Sequence[float] = ()  # usual values, offered but not demanded
    sold: Sequence[float] = ()  # the bar sizes that can be bought; see inputs.bar_sizes
    when: When | None = None  # applies when this sibling has such a value
    also_with: str = ""  # it applies too where this sibling is given
    asked_when: When | None = None  # the same for the form alone; "/name" is the document's field
    is_wall: bool = False  # its choices are walls, and the form offers those that the plan has
    advanced: bool = False  # folded away until it is wanted
    hidden: bool = False  # the form keeps it, but nobody types it
    is_tick: bool = False  # an optional group that is ticked in the checklist, and is no design
    item: Text | None = None  # what one entry of a list is called
    shortest: int | None = None  # of a text or a list
    longest: int | None = None
    if_existing: tuple[float, float] | None = None  # a wider range; the document tests the other

    def __iter__(self) -> Iterator[object]:
        least, most = self.if_existing or (self.least, self.most)
        if least is not None:
            yield Ge(least)
        if most is not None:
            yield Le(most)
        if self.shortest is not None:
            yield MinLen(self.shortest)
        if self.longest is not None:
            yield MaxLen(self.longest)


class Way(NamedTuple):
    label: Text
    fields: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Ways:
    """Ways to give one thing. A document shows its way by the fields that it has; a form asks."""

    label: Text
    ways: Mapping[str, Way]  # the usual one comes first, and has the name ""
    help: Text | None = None
    when: When | None = None

    def way_with(self, field: str) -> str | None:
        return next((name for name, way in self.ways.items() if field in way.fields), None)

    def way_of(self, group: Inputs) -> str:
        if self.when and getattr(group, self.when[0]) not in self.when[1]:
            return ""
        given = (
            name
            for name, way in self.ways.items()
            if any(getattr(group, field) is not None for field in way.fields)
        )
        return next(given, "")


class Inputs(BaseModel):
    """A group of inputs."""

    model_config = ConfigDict(extra="forbid", strict=True, frozen=True, allow_inf_nan=False)

    ways: ClassVar[Ways | None] = None
    # Its groups for the sides of an outline. A form has them only where the plan has the side.
    side_groups: ClassVar[tuple[str, ...]] = ()
    # What it holds where a document says null: that a structure was built without it.
    when_absent: ClassVar[Mapping[str, Any] | None] = None

    @classmethod
    def absent(cls) -> Self:
        return cast("Self", cls.model_construct(set(), **(cls.when_absent or {})))

    @property
    def is_absent(self) -> bool:
        return self.when_absent is not None and self.when_absent.items() <= vars(self).items()

    def problems(self) -> Iterator[Problem]:
        """What is wrong between fields that are each valid. Paths start at this group."""
        yield from ()


NOTES = "notes"
MOST_NOTES, LONGEST_NOTE, LONGEST_CAPTION = 50, 4000, 200


class Note(Inputs):
    """The engineer's own text and picture under a section. No calculation reads it."""

    section: Annotated[
        str,
        Ask(
            Text("Section", "Avsnitt"),
            help=Text("Its key, such as design.roof.", "Dess nyckel, till exempel design.roof."),
            shortest=1,
            longest=100,
        ),
    ]
    heading: Annotated[str, Ask(Text("Written under", "Skriven under"), longest=300)] = ""
    about: Annotated[str, Ask(Text("The member's place", "Byggdelens läge"), longest=400)] = ""
    text: Annotated[str, Ask(Text("Text", "Text"), longest=LONGEST_NOTE)] = ""
    picture: Annotated[
        str,
        Ask(
            Text("Picture", "Bild"),
            help=Text("A PNG or JPEG as a data URL.", "En PNG- eller JPEG-bild som data-URL."),
            longest=6_000_000,  # any that a file has room for is told the limit in bytes
        ),
    ] = ""
    caption: Annotated[str, Ask(Text("Caption", "Bildtext"), longest=LONGEST_CAPTION)] = ""

    def problems(self) -> Iterator[Problem]:
        if self.picture and not self.caption.strip():
            yield Problem("caption", Text("Give the picture a caption.", "Ge bilden en bildtext."))
        if self.picture and not KEY.fullmatch(self.picture):
            try:
                picture_in(self.picture)
            except Refused as refused:
                yield Problem("picture", refused.problems[0].message)


class Document(Inputs):
    """All the inputs of one calculation. Each kind adds its own `kind`."""

    format: Literal[1]
    kind: str
    name: Annotated[str, Ask(Text("Name", "Namn"), shortest=1, longest=200)]
    notes: Annotated[
        list[Note],
        Ask(Text("Notes", "Anteckningar"), item=Text("Note", "Anteckning"), longest=MOST_NOTES),
    ] = []

    def problems_of_notes(self) -> Iterator[Problem]:
        pictured = [index for index, note in enumerate(self.notes) if note.picture]
        for index in pictured[MOST_PICTURES : MOST_PICTURES + 1]:
            message = Text(
                "A calculation has at most {n} pictures.",
                "En beräkning får ha högst {n} bilder.",
                n=MOST_PICTURES,
            )
            yield Problem(f"{NOTES}.{index}.picture", message)

    @property
    def unused(self) -> list[str]:
        """The paths of groups whose defaults mean nothing in this document."""
        return []


Point = Annotated[list[float], Len(2, 2)]
Shape = Literal["number", "integer", "choice", "flag", "text", "group", "list", "point", "points"]


@dataclass(frozen=True, eq=False)
class Spec:
    """One field, as a form or a table needs it."""

    name: str
    shape: Shape
    ask: Ask
    unit: Unit
    required: bool
    nullable: bool  # may be left empty; a nullable group can be switched off
    default: Any
    options: tuple[Any, ...]  # of a choice
    model: type[Inputs] | None  # of a group, or of a list's entries

    @property
    def may_be_absent(self) -> bool:
        """In what is already built, null says that it is not there."""
        return bool(self.model and self.model.when_absent) and not self.nullable


YES_OR_NO = (True, False)
_UNIT_ENDINGS = {
    "_mm2_m": units.MM2_PER_M,
    "_kn_m3": units.KN_PER_M3,
    "_kg_m3": units.KG_PER_M3,
    "_kn_m": units.KN_PER_M,
    "_kg_m": units.KG_PER_M,
    "_kn": units.KN,
    "_kg": units.KG,
    "_deg": units.DEGREE,
    "_kpa_s": units.KPA_S,
    "_kpa": units.KN_PER_M2,
    "_mpa": units.MPA,
    "_gpa": units.GPA,
    "_percent": units.PERCENT,
    "_mrad": units.MRAD,
    "_ms": units.MS,
    "_mm": units.MM,
    "_m2": units.M2,
    "_m3": units.M3,
    "_m": units.M,
}


@cache
def specs(model: type[Inputs]) -> Mapping[str, Spec]:
    """The fields that are asked for, in order; `format` and `kind` are not."""
    hints = get_type_hints(model, include_extras=True)
    found = {}
    for name, info in model.model_fields.items():
        ask = next((each for each in get_args(hints[name]) if isinstance(each, Ask)), None)
        if ask is None:
            continue
        annotation, nullable = _without_none(info.annotation)
        shape, inner = _shape(annotation)
        unit = next((u for end, u in _UNIT_ENDINGS.items() if name.endswith(end)), units.ONE)
        required = info.is_required()
        default = None if required else info.get_default(call_default_factory=True)
        options = get_args(annotation) if shape == "choice" else ()
        if shape == "flag" and nullable:  # a box to tick cannot be left empty
            shape, options = "choice", YES_OR_NO
        found[name] = Spec(name, shape, ask, unit, required, nullable, default, options, inner)
    return found


def _without_none(annotation: Any) -> tuple[Any, bool]:
    if get_origin(annotation) not in (Union, UnionType):
        return annotation, False
    (only,) = (each for each in get_args(annotation) if each is not NoneType)
    return only, True


def _shape(annotation: Any) -> tuple[Shape, type[Inputs] | None]:
    if get_origin(annotation) is Literal:
        return "choice", None
    if annotation in (Point, list[float]):
        return "point", None
    if get_origin(annotation) is list:
        (entry,) = get_args(annotation)
        is_group = isinstance(entry, type) and issubclass(entry, Inputs)
        return ("list", entry) if is_group else ("points", None)
    if issubclass(annotation, Inputs):
        return "group", annotation
    shapes: dict[type, Shape] = {float: "number", int: "integer", bool: "flag", str: "text"}
    return shapes[annotation], None


def is_existing(document: Inputs) -> bool:
    return vars(document).get(EXISTING) is not None


def applies_in(group: Inputs, spec: Spec) -> bool:
    if spec.ask.when is None or getattr(group, spec.ask.when[0]) in spec.ask.when[1]:
        return True
    return getattr(group, spec.ask.also_with, None) is not None


def labels_along(model: type[Inputs], path: str) -> list[Text]:
    """Such as "Load case 2" and "Characteristic load". An unknown key has none."""
    labels: list[Text] = []
    spec = None
    for key in path.split("."):
        if key.isdecimal() and spec and spec.shape == "list":
            item = spec.ask.item or spec.ask.label
            labels[-1] = Text("{item} {n}", "{item} {n}", item=item, n=str(int(key) + 1))
        elif spec := specs(model).get(key):
            labels.append(spec.ask.label)
            model = spec.model or model
    return labels


def enter(sheet: Sheet, group: Inputs, name: str, path: str, key: str, symbol: str = "") -> Value:
    """Writes a field on the sheet as an input line. `path` is the group's, in the document."""
    spec = specs(type(group))[name]
    symbol, label = symbol or spec.ask.symbol, spec.ask.label
    field_path = f"{path}.{name}" if path else name
    return sheet.given(key, symbol, getattr(group, name), spec.unit, label, field_path)


def enter_inline(sheet: Sheet, group: Inputs, name: str, path: str, symbol: str) -> Value:
    """A field as a number inside a formula, with no line of its own."""
    unit = specs(type(group))[name].unit
    return sheet.by(*fields_of(path, name)).constant(getattr(group, name), unit, symbol)


def fields_of(path: str, *names: str) -> list[str]:
    return [f"{path}.{name}" if path else name for name in names]


def label_of(group: Inputs, name: str) -> Text:
    """The label of the choice made in a field."""
    value = getattr(group, name)
    return specs(type(group))[name].ask.choices.get(value) or Text.verbatim(str(value))


def typed_number(number: float, unit: Unit | None = None) -> Text:
    """Every digit of the number, with each language's decimal sign."""
    digits, ending = as_typed(number), f" {unit.shown}" if unit and unit.shown else ""
    return Text(localised(digits, "en") + ending, localised(digits, "sv") + ending)


def typed_point(point: Sequence[float]) -> Text:
    x, y = map(typed_number, point)
    return Text("({x}; {y})", "({x}; {y})", x=x, y=y)
