"""skyddsrum propose --places N --storeys N --ground-type N --bearing-kpa N ... -o FILE"""

from argparse import ArgumentParser, Namespace
from pathlib import Path
from typing import Any

from calculations.documents import parse_number, write_document
from calculations.documents.validation import validate_group
from calculations.inputs.fields import Spec, specs
from calculations.kinds import KINDS
from calculations.sheet import Refused, Text, refusal
from calculations.sheet.numbers import LANGUAGES
from config.cli.files import check_output, write_file
from config.cli.status import CommandFailed, Status
from config.cli.summary import listed, verdict_of

_PROPOSER = next(kind.proposer for kind in KINDS.values() if kind.proposer)
_ASSUMED = Text("Assumed, for you to check", "Antaget, för dig att kontrollera")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="FILE")
    parser.add_argument("--language", choices=LANGUAGES, default="en", help="default: en")
    for title, names in _PROPOSER.parts:
        group = parser.add_argument_group(title.to("en").lower())
        for name in names:
            group.add_argument(_flag(name), **_described(specs(_PROPOSER.need)[name]))


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _described(spec: Spec) -> dict[str, Any]:
    ask, is_name = spec.ask, spec.name == "name"
    words = [f"{ask.label}.", str(ask.help or "")]
    if spec.shape == "flag":
        return {"action": "store_true", "help": " ".join(words)}
    labels = {it: str(ask.choices[it]).removeprefix(f"{it}: ") for it in spec.options}
    words += [f"{it}: {label}." for it, label in labels.items()]
    if is_name or not spec.required:
        words.append(f"Default: {'from FILE' if is_name else ask.empty or spec.default}.")
    return {
        "help": " ".join(words).replace("%", "%%"),
        "required": spec.required and not is_name,
        "choices": [str(it) for it in spec.options] or None,
        "metavar": None if spec.options or is_name else "N",
    }


def run(options: Namespace) -> Status:
    language = options.language
    check_output(options.output, "")
    try:
        need = validate_group(_PROPOSER.need, {"name": options.output.stem} | _given(options))
        proposal = _PROPOSER.propose(need, language)
    except Refused as refused:
        causes = (f"{_flag(it.field)}: {it.message.to(language)}" for it in refused.problems)
        raise CommandFailed("\n".join(causes), Status.REFUSED) from None
    write_file(options.output, write_document(proposal.document))
    for label, text in proposal.facts:
        print(f"{label.to(language)}: {text.to(language)}")
    print("", *listed(_ASSUMED, list(proposal.assumptions), language), sep="\n")
    print(f"\n{verdict_of(proposal.result, language)}")
    return Status.PASS


def _given(options: Namespace) -> dict[str, Any]:
    given = {}
    for name, spec in specs(_PROPOSER.need).items():
        if (value := getattr(options, name)) is None:
            continue
        if spec.options:
            value = next(it for it in spec.options if str(it) == value)
        elif spec.shape in ("number", "integer"):
            try:
                value = parse_number(value, spec.unit)
            except Refused as refused:
                raise refusal(name, refused.problems[0].message) from None
        given[name] = value
    return given
