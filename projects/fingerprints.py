"""Telling that two documents describe the same design."""

import json
from collections.abc import Mapping
from hashlib import sha256
from typing import Any

from calculations.inputs.editing import as_data
from calculations.inputs.fields import NOTES, Inputs, specs
from calculations.kinds import KINDS


def fingerprint(inputs: Mapping[str, Any]) -> str:
    """The same whatever things are called, their order in a list, and which defaults are given.

    Fingerprints are stored, so a change to this needs a migration.
    """
    design = _design(KINDS[inputs["kind"]].inputs, inputs)
    # A later release may have other rules as its default.
    whole = design | {"kind": inputs["kind"], "rules": inputs.get("rules")}
    return sha256(_as_json(whole).encode()).hexdigest()[:32]


def _design(model: type[Inputs], given: Mapping[str, Any]) -> dict[str, Any]:
    kept: dict[str, Any] = {}
    for name, spec in specs(model).items():
        value = given.get(name)
        if value is None or spec.shape == "text" or name == "site_plan":  # names and origins
            continue
        if (
            spec.ask.is_tick or name == NOTES
        ):  # or one tick or note would make a copy another design
            continue
        if spec.model and spec.shape == "group":
            # An optional group says something by being there.
            if (group := _design(spec.model, value)) or spec.nullable:
                kept[name] = group
        elif spec.model and value:
            kept[name] = sorted(_as_json(_design(spec.model, entry)) for entry in value)
        elif value != spec.default:
            kept[name] = value
    return kept


def _as_json(design: Mapping[str, Any]) -> str:
    return json.dumps(as_data(design), sort_keys=True)
