"""A change in words. They are made from the change itself, in the terms of its fields."""

from collections.abc import Mapping
from itertools import zip_longest
from typing import Any

from calculations.inputs.editing import Changes, as_data
from calculations.inputs.fields import Inputs, Spec, specs, typed_number, typed_point
from calculations.sheet import Text
from calculations.sheet.result import bar_notation
from calculations.sheet.units import MM

_MOST_POINTS = 4  # of a footprint; an outline is given whole, since any corner may have moved


def in_words(model: type[Inputs], changes: Changes) -> Text:
    """Such as "thickness 450 mm (roof slab) and width 900 mm (strip footing)"."""
    *others, last = (_change(model, path, value) for path, value in changes.items())
    if not others:
        return last
    return Text("{a} and {b}", "{a} och {b}", a=Text.joined(others), b=last)


def by_entry(document: Inputs, changes: Changes) -> Changes:
    """For the words alone: of a list that grows, only what is new or altered in it."""
    found: dict[str, Any] = {}
    for path, value in changes.items():
        before = as_data(getattr(document, path, None))
        if not (before and isinstance(before, list) and len(value or ()) > len(before)):
            found[path] = value
            continue
        for index, (old, new) in enumerate(zip_longest(before, value)):
            if old is None:
                found[f"{path}.{index}"] = new
            else:
                altered = (name for name in old | new if old.get(name) != new.get(name))
                found |= {f"{path}.{index}.{name}": new.get(name) for name in altered}
    return found


def _change(model: type[Inputs], path: str, value: Any) -> Text:
    *steps, name = path.split(".")
    places: list[Text] = []
    for step, after in zip(steps, [*steps[1:], name], strict=True) if steps else ():
        if not step.isdecimal():
            spec = specs(model)[step]
            model, place = spec.model or model, spec.ask.label
            if after.isdecimal():
                item = spec.ask.item or place
                place = Text("{item} {n}", "{item} {n}", item=item, n=int(after) + 1)
            places.append(place.lowered())
    if name.isdecimal():
        return Text("new {it} {value}", "ny {it} {value}", it=places[-1], value=_value(spec, value))
    spec = specs(model)[name]
    if _are_bars(value):
        what, places = _bars(value), [*places, spec.ask.label.lowered()]
    elif value is None and spec.model and not spec.nullable and "diameter_mm" in specs(spec.model):
        what = Text("bars left to be chosen", "armering som får väljas")
        places = [*places, spec.ask.label.lowered()]
    else:
        what = _field(spec, value)
    if not places:
        return what
    return Text("{what} ({where})", "{what} ({where})", what=what, where=Text.joined(places, ": "))


def _are_bars(value: Any) -> bool:
    return isinstance(value, Mapping) and set(value) in (
        {"diameter_mm", "spacing_mm"},
        {"diameter_mm", "count"},
    )


def _bars(sizes: Mapping[str, Any]) -> Text:
    notation = bar_notation(sizes["diameter_mm"], sizes.get("spacing_mm"), sizes.get("count"))
    return Text.verbatim(notation)


def _field(spec: Spec, value: Any) -> Text:
    label = spec.ask.label.lowered()
    if value is None:
        return Text("{label} left empty", "tomt fält för {label}", label=label)
    if value == {}:
        return label
    return Text("{label} {value}", "{label} {value}", label=label, value=_value(spec, value))


def _value(spec: Spec, value: Any) -> Text:
    if spec.model and isinstance(value, list):
        return Text.joined([_value(spec, entry) for entry in value], " ")
    if spec.model:
        fields = [_field(specs(spec.model)[name], entry) for name, entry in value.items()]
        return Text("[{all}]", "[{all}]", all=Text.joined(fields))
    if spec.shape == "point":
        return typed_point(value)
    if spec.shape == "points":
        shown = [typed_point(it) for it in (value if spec.unit == MM else value[:_MOST_POINTS])]
        return Text.joined(shown, " ").with_ending(" …" if len(value) > len(shown) else "")
    if spec.shape == "flag":
        return Text("ticked", "ikryssat") if value else Text("not ticked", "inte ikryssat")
    if spec.shape == "choice":
        choice = spec.ask.choices.get(value)
        return Text("“{it}”", "”{it}”", it=choice) if choice else Text.verbatim(str(value))
    return typed_number(value, spec.unit)
