"""When a form asks for a field: by what is chosen beside it, and by the way that is chosen."""

from collections.abc import Mapping
from functools import cache
from typing import TypeAlias

from calculations.inputs.fields import Ask, Inputs, Spec, When, specs
from calculations.sheet.units import ONE

ON = "on"
WAY = "way"  # the name of the choice between a group's `ways`, which only the form has

_ROOT = "/"
# Any one of these will do, and in it each field must have one of its texts.
Conditions: TypeAlias = tuple[Mapping[str, tuple[str, ...]], ...]


def option_text(option: object) -> str:
    if option is None or isinstance(option, bool):
        return ON if option else ""
    return str(option)


@cache
def form_specs(model: type[Inputs]) -> Mapping[str, Spec]:
    """The fields, with the choice of way before the first that depends on it."""
    if (ways := model.ways) is None:
        return specs(model)
    labels = {name: way.label for name, way in ways.ways.items()}
    ask = Ask(ways.label, help=ways.help, choices=labels, when=ways.when)
    choice = Spec(WAY, "choice", ask, ONE, False, False, "", tuple(labels), None)
    fields = list(specs(model).values())
    first = next(n for n, spec in enumerate(fields) if ways.way_with(spec.name) is not None)
    return {spec.name: spec for spec in (*fields[:first], choice, *fields[first:])}


@cache
def conditions_of(model: type[Inputs], spec: Spec) -> Conditions:
    """Empty for a field that is always asked for."""
    own, ways = _texts(spec.ask.when) | _texts(spec.ask.asked_when), model.ways
    if ways is None or (way := ways.way_with(spec.name)) is None:
        return (own,) if own else ()
    has_ways = _texts(ways.when)
    elsewhere = {
        name: tuple(text for text in texts if text not in has_ways.get(name, ()))
        for name, texts in own.items()
    }
    in_its_way = has_ways | {WAY: (way,)}
    return (in_its_way, elsewhere) if has_ways and all(elsewhere.values()) else (in_its_way,)


def applies(model: type[Inputs], spec: Spec, typed: Mapping[str, str], prefix: str) -> bool:
    conditions = conditions_of(model, spec)
    return not conditions or any(
        all(typed.get(_path(name, prefix), "") in texts for name, texts in each.items())
        for each in conditions
    )


def is_in_use(group: Inputs, spec: Spec) -> bool:
    """The same of a document's group, which does not know what is chosen outside it."""
    conditions = conditions_of(type(group), spec)
    return not conditions or any(
        all(
            name.startswith(_ROOT) or option_text(value_in(group, name)) in texts
            for name, texts in each.items()
        )
        for each in conditions
    )


def value_in(group: Inputs, name: str) -> object:
    return group.ways.way_of(group) if group.ways and name == WAY else getattr(group, name)


def written(conditions: Conditions, prefix: str) -> str:
    """For the page, such as "on=floor,wall_face|on=roof;way=line"."""
    return "|".join(
        ";".join(f"{_path(name, prefix)}={','.join(texts)}" for name, texts in each.items())
        for each in conditions
    )


def _path(name: str, prefix: str) -> str:
    return name[1:] if name[0] == _ROOT else prefix + name


def _texts(when: When | None) -> dict[str, tuple[str, ...]]:
    return {when[0]: tuple(map(option_text, when[1]))} if when else {}
