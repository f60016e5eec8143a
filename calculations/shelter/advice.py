"""What would make a failing member pass. Each piece of advice has been calculated."""

from collections.abc import Iterable

from calculations.inputs.concrete import GivenBars
from calculations.inputs.fields import Inputs
from calculations.sheet import Refused, Result, Sheet, Text, TracedSheet, passes
from calculations.shelter.conditions import write_conditions
from calculations.shelter.inputs import THICKEST_MM, Shelter
from calculations.shelter.members import MEMBERS, design_members

_FINE, _COARSE = 10, 50
_THICKER = {
    "roof": ("A roof of {h} mm passes", "En takplatta på {h} mm klarar kraven"),
    "wall": ("A wall of {h} mm passes", "En vägg på {h} mm klarar kraven"),
    "floor": ("A floor of {h} mm passes", "En golvplatta på {h} mm klarar kraven"),
    "footing": ("A footing of {h} mm passes", "En grundsula på {h} mm klarar kraven"),
}
_NOTHING = Text(
    "No thickness up to 2000 mm passes. Reduce the span or the load, or choose stronger concrete.",
    "Ingen tjocklek upp till 2000 mm räcker. Minska spännvidden eller lasten, eller välj starkare betong.",
)
_NO_FOOTING = Text(
    "No strip footing passes on this ground. Use a raft or piles.",
    "Ingen grundsula räcker på denna mark. Använd hel bottenplatta eller pålar.",
)


def advise(result: Result, shelter: Shelter) -> None:
    """Gives advice to each failing check that has none of its own."""
    for key in MEMBERS:
        unadvised = [each for each in result.checks_of(key) if not each.passed and not each.advice]
        if unadvised:
            advice = _advice(result, shelter, key)
            for check in unadvised:
                check.advice = advice


def _advice(result: Result, shelter: Shelter, key: str) -> Text:
    member: Inputs = getattr(shelter, key)
    freed = _with(shelter, key, _left_to_choose(member))
    parts = []
    if freed != shelter and _passes(freed, key):
        parts.append(_chosen_instead(result, freed, key))
    if thickness := _least_thickness(shelter, key):
        parts.append(Text(*_THICKER[key], h=thickness).with_ending("."))
    if not parts and freed != shelter and (thickness := _least_thickness(freed, key)):
        ending = Text(", with the rest left to be chosen.", ", om övrigt får väljas.")
        parts.append(Text(*_THICKER[key], h=thickness).with_ending(ending))
    if parts:
        return Text.joined(parts, " ")
    return _NO_FOOTING if key == "footing" else _NOTHING


def _left_to_choose(member: Inputs) -> dict[str, object]:
    layers = {name: GivenBars() for name, value in member if isinstance(value, GivenBars)}
    return layers | {name: None for name, _ in member if name in ("cover_mm", "width_mm")}


def _with(shelter: Shelter, key: str, changes: dict[str, object]) -> Shelter:
    return shelter.model_copy(update={key: getattr(shelter, key).model_copy(update=changes)})


def _passes(shelter: Shelter, key: str) -> bool:
    try:
        return passes(MEMBERS[key][1], write_conditions(Sheet(), shelter))
    except Refused:
        return False


def _least_thickness(shelter: Shelter, key: str) -> int | None:
    """In long steps first. Thicker is not always better: given bars fall below the least steel."""

    def first(thicknesses: Iterable[int]) -> int | None:
        trials = ((h, _with(shelter, key, {"thickness_mm": float(h)})) for h in thicknesses)
        return next((h for h, trial in trials if _passes(trial, key)), None)

    start = int(getattr(shelter, key).thickness_mm // _FINE + 1) * _FINE
    rough = first(range(start, THICKEST_MM + 1, _COARSE))
    if rough is None:
        return None
    return first(range(max(start, rough - _COARSE + _FINE), rough, _FINE)) or rough


def _chosen_instead(result: Result, freed: Shelter, key: str) -> Text:
    other = Result(result.title)
    sheet = TracedSheet(other)
    design_members(sheet, write_conditions(sheet, freed))
    changes = [
        Text(
            "{bars} ({layer})", "{bars} ({layer})", bars=layer.notation, layer=layer.label.lowered()
        )
        for layer in other.layers_of(key)
        if layer.notation != result.layers[layer.key].notation
    ]
    for name, words in (
        ("cover", ("a cover of {n} mm", "täckskiktet {n} mm")),
        ("width", ("a width of {n} mm", "bredden {n} mm")),
    ):
        given, chosen = result.lines.get(f"{key}.{name}"), other.lines.get(f"{key}.{name}")
        if (
            given is not None
            and chosen is not None
            and given.origin == "input"
            and given.value != chosen.value
        ):
            changes.append(Text(*words, n=chosen.number))
    return Text(
        "It passes with {changes}.", "Kraven klaras med {changes}.", changes=Text.joined(changes)
    )
