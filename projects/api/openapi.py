"""What the OpenAPI document says beyond what ninja reads from the routes."""

import json
from typing import Any

from ninja import NinjaAPI

from calculations.documents import examples, schema, to_data
from calculations.sheet.numbers import LANGUAGES
from projects.api.messages import JSON
from projects.api.schemas import Refusal
from projects.forms.archive import SearchForm
from projects.middleware import API_PREFIX

DESCRIPTION = """\
Make a token on your account's page, and send it as `Authorization: Bearer TOKEN`. To try a call
here, press **Authorize** and paste it.

A token sees and changes what its owner may. Issuing, signing and approving are done in the browser.
"""
TAKES_DOCUMENT = {
    "requestBody": {
        "required": True,
        "content": {
            JSON: {
                "schema": {"$ref": "#/components/schemas/Document"},
                "example": to_data(examples()["d03-101"].document),
            }
        },
    }
}
GIVES_FILE = {
    "responses": {
        200: {
            "description": "The file",
            "content": {"*/*": {"schema": {"type": "string", "format": "binary"}}},
        }
    }
}
_LANGUAGE = {
    "in": "query",
    "name": "language",
    "description": "Of labels, messages and files that are made now",
    "schema": {"type": "string", "enum": list(LANGUAGES), "default": "en"},
}
_REFUSED = {
    "description": "Refused, and nothing is changed. Each error names its field and the cause.",
    "content": {JSON: {"schema": {"$ref": "#/components/schemas/Refusal"}}},
}


def described(api: NinjaAPI) -> dict[str, Any]:
    found: dict[str, Any] = json.loads(json.dumps(api.get_openapi_schema(path_prefix=API_PREFIX)))
    for path in found["paths"].values():
        for operation in path.values():
            if operation["operationId"] == "search_archive":
                operation["parameters"] += _search_parameters()
            operation["parameters"].append(_LANGUAGE)
            operation["responses"]["4XX"] = _REFUSED
    found["components"]["schemas"] |= {
        **_components("Document", schema()),
        **_components("Refusal", Refusal.model_json_schema()),
    }
    return found


def _components(name: str, whole: dict[str, Any]) -> dict[str, Any]:
    """Its parts are named after it, since a document too has a `Project` or a `Result`."""
    moved = json.loads(json.dumps(whole).replace("#/$defs/", f"#/components/schemas/{name}."))
    moved.pop("$schema", None)
    parts = moved.pop("$defs")
    return {name: moved} | {f"{name}.{part}": each for part, each in parts.items()}


def _search_parameters() -> list[dict[str, Any]]:
    parameters = []
    for name, field in SearchForm.base_fields.items():
        choices = [str(value) for value, _label in getattr(field, "choices", ()) if value != ""]
        parameters.append(
            {
                "in": "query",
                "name": name,
                "description": f"{field.label}. {field.help_text}".strip(),
                "schema": {"type": "string"} | ({"enum": choices} if choices else {}),
            }
        )
    return parameters
