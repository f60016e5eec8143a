"""The JSON Schema of the document, in English."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue, models_json_schema
from pydantic_core import core_schema

from calculations.inputs.bar_sizes import sizes_sold
from calculations.inputs.fields import Inputs, Spec, specs
from calculations.kinds import KINDS


def schema() -> dict[str, Any]:
    references, definitions = models_json_schema(
        [(kind.inputs, "validation") for kind in KINDS.values()], schema_generator=_Described
    )
    return {
        "$schema": _Described.schema_dialect,
        "title": "Skyddsrum calculation document",
        "type": "object",
        "required": ["format", "kind", "name"],
        "oneOf": list(references.values()),
        **definitions,
    }


class _Described(GenerateJsonSchema):
    def model_schema(self, schema: core_schema.ModelSchema) -> JsonSchemaValue:
        described = super().model_schema(schema)
        group: type[Inputs] = schema["cls"]
        for name, spec in specs(group).items():
            field = described["properties"][name]
            if spec.may_be_absent:
                field["anyOf"] = [{"$ref": field.pop("$ref")}, {"type": "null"}]
            field.update(_annotations(spec))
        return described


def _annotations(spec: Spec) -> dict[str, Any]:
    ask = spec.ask
    sentences = [str(ask.help)] if ask.help else []
    if ask.sold:
        sentences.append(f"{sizes_sold(spec)} Another size gives a warning.")
    if ask.empty:
        sentences.append(f"If left out: {ask.empty}.")
    if spec.may_be_absent:
        sentences.append("Only in an existing shelter, null says that there are none.")
    if ask.when:
        sentences.append(f"Applies when {ask.when[0]} is {' or '.join(map(str, ask.when[1]))}.")
    if ask.also_with:
        sentences.append(f"It also applies with {ask.also_with}.")
    found = {
        "title": str(ask.label),
        "description": " ".join(sentences),
        "x-unit": spec.unit.name,
        "examples": list(ask.suggested),
    }
    return {keyword: value for keyword, value in found.items() if value}
